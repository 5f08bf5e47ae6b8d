using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.TakingOver;

/// <summary>
/// What a service point does with usage, invoices and cancels for the time that another system billed.
/// </summary>
public static class OldBilling
{
    private const string BilledBefore = "billed-before";

    /// <summary>The source of what came in a table, and not in a transaction.</summary>
    public static readonly Source NoSource = new(0);

    private const char RepeatMark = '~';

    public static ServicePoint OldUntil(this ServicePoint point, LocalDate? end) =>
        end is null || point.OldThrough >= end ? point : point with { OldThrough = end };

    public static Service ServiceOf(ServicePoint point, PastBill bill) =>
        point.Services.LastOrDefault(s => s.Account == bill.Account && s.Start < bill.EndDate)
        ?? point.Services.First(s => s.Account == bill.Account);

    /// <summary>
    /// Keeps usage that the other system has dealt with as void, under an id of its own. False if it is not such.
    /// </summary>
    public static bool SetsAside(ServicePoint point, MeterUsage usage, Decision decision)
    {
        if (!(usage.Start < point.OldThrough))
            return false;
        var bills = Over(point, usage.Start, usage.End, decision);
        var repeats =
            bills.Length == 0
                ? usage.End <= BilledThrough(point, usage.Start)
                : bills.Any(b =>
                    b.Usage is null
                        ? b.Cancelled is null
                            && (b.StartDate, b.EndDate, b.Quantity) == (usage.Start, usage.End, usage.Quantity)
                        : b.Usage == usage.Reference
                );
        if (repeats && UsageRow.Of(point.Id, new WaitingUsage(usage, decision.Today), Standing.Void) is var row)
            decision.Write(row with { Id = $"{row.Id}{RepeatMark}{row.TransactionId}" });
        return repeats;
    }

    /// <inheritdoc cref="SetsAside(ServicePoint, MeterUsage, Decision)"/>
    public static bool SetsAside(ServicePoint point, DeliveryInvoice invoice, Decision decision)
    {
        var repeats =
            invoice.Date <= point.OldInvoicesThrough
            && decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(point.Id, invoice.Number))
                is [{ TransactionId: 0 }];
        if (!repeats && invoice is { PairsWithUsage: true, Start: { } start } && start < point.OldThrough)
        {
            // The invoice of usage that waits here is a replacement's, whatever its date.
            var replaces = point.Usages.Any(waiting => waiting.Usage.Reference == invoice.Usage);
            var bills = Over(point, start, invoice.End, decision);
            repeats =
                bills.Length == 0
                    ? invoice.End <= BilledThrough(point, start)
                    : bills.Any(b =>
                        b.Invoice is null
                            ? b.Cancelled is null
                                && invoice.Date <= b.Date
                                && (b.Usage ?? invoice.Usage) == invoice.Usage
                                && !replaces
                            : b.Invoice == invoice.Number
                    );
        }

        if (repeats && InvoiceRow.Of(point.Id, new WaitingInvoice(invoice, decision.Today), Standing.Void) is var row)
            decision.Write(row with { Id = $"{row.Id}{RepeatMark}{row.TransactionId}" });
        return repeats;
    }

    /// <summary>
    /// Why usage that is no mere repeat cannot be billed, or null.
    /// A replacement that has overtaken its cancel waits here.
    /// </summary>
    public static HoldReason? ReasonNotToBill(ServicePoint point, MeterUsage usage, Decision decision)
    {
        if (!(usage.Start < point.OldThrough))
            return null;
        var bills = Over(point, usage.Start, usage.End, decision);
        return bills.FirstOrDefault(b => b.Cancelled is null) is { } bill
                ? new(
                    BilledBefore,
                    $"The old system billed {bill.StartDate.Iso()} to {bill.EndDate.Iso()} on bill {bill.Number}, and no cancel of that has come."
                )
            : bills.Length == 0 && BilledThrough(point, usage.Start) is { } through && usage.Start < through
                ? new(
                    BilledBefore,
                    $"The old system billed through {through.Iso()}, and this usage starts on {usage.Start.Iso()}."
                )
            : null;
    }

    /// <summary>A fee from the old system's time is probably on one of its bills.</summary>
    public static IEnumerable<HoldReason> ReasonsToHold(DeliveryInvoice invoice, Service service) =>
        !invoice.PairsWithUsage && invoice.Date < service.BilledThrough
            ?
            [
                new(
                    "period-overlap",
                    $"Invoice {invoice.Number} is dated before {service.BilledThrough?.Iso()}, through which the old system billed."
                ),
            ]
            : [];

    /// <summary>Applies a cancel of something that only the other system had. Null if it is not such.</summary>
    /// <param name="total">
    /// Of a cancelled invoice, which is taken to have been paid unless it was listed as unpaid.
    /// </param>
    public static ServicePoint? Cancel(ServicePoint point, EarlyCancel cancel, Money? total, Decision decision)
    {
        var carried =
            cancel is { OfInvoice: true, Original: { } number } && point.OldInvoicesThrough is not null
                ? decision
                    .Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(point.Id, number))
                    .FirstOrDefault(row => row.TransactionId == 0)
                : null;
        if (point.OldThrough is null && carried is null)
            return null;

        var bills = decision
            .Read<PastBill>(nameof(PastBill.Esiid), point.Id.Text)
            .OrderBy(b => b.Cancelled is not null)
            .ToArray();
        string? ReferenceOf(PastBill bill) => cancel.OfInvoice ? bill.Invoice : bill.Usage;
        var bill = bills.FirstOrDefault(b => cancel.Original is not null && ReferenceOf(b) == cancel.Original)
            ?? bills.FirstOrDefault(b =>
                (cancel.Original is null || ReferenceOf(b) is null)
                && (b.StartDate, b.EndDate) == (cancel.Start, cancel.End)
            );
        if (
            bill is null
            && carried is null
            && !(
                cancel is { Start: { } start, End: { } end }
                && end <= BilledThrough(point, start)
                && !bills.Any(b => b.Overlaps(start, end))
            )
        )
            return null;

        if (cancel.OfInvoice)
            point = OldInvoices.TakeBack(point, carried, cancel, total, decision);
        if (bill is null)
        {
            var reason =
                $"{(cancel.OfInvoice ? "Invoice" : "Usage")} {cancel.Original} from the old system's time is cancelled, and no past bill carries it. Adjust the account by hand.";
            decision.Raise(
                new WorkItem("cancel-of-old-bill", Worklists.Billing, cancel.Subject, reason)
                {
                    EsiId = point.Id,
                    Account = point.Services.LastOrDefault()?.Account,
                    Transaction = cancel.Source.Transaction,
                }
            );
        }

        return bill is { Cancelled: null } ? Reopen(point, bill, cancel, decision) : point;
    }

    private static ServicePoint Reopen(ServicePoint point, PastBill bill, EarlyCancel cancel, Decision decision)
    {
        var service = ServiceOf(point, bill);
        var final = service.Status == ServiceStatus.Closed && service.End == bill.EndDate;
        bill = bill with
        {
            Cancelled = decision.Today,
            Usage = bill.Usage ?? (cancel.OfInvoice ? cancel.Usage : cancel.Original),
            Invoice = bill.Invoice ?? (cancel.OfInvoice ? cancel.Original : null),
        };
        decision.Write(bill);
        decision.Send(bill.Account, new PastBillCancelled(bill, service.Number));
        point = point with { Past = point.Past.RemoveAll(p => p.Reference is null && p.Start == bill.StartDate) };
        if (cancel.OfInvoice)
        {
            // The usage stands, and waits for a new invoice.
            var usage = new MeterUsage(
                bill.Usage ?? $"before-{bill.EndDate.Iso()}",
                bill.StartDate,
                bill.EndDate,
                bill.Quantity,
                NoSource
            )
            {
                PeakKw = bill.Demand,
                Exported = bill.Exported,
                Final = final,
                Unit = (point.Premise.UtilityAccount?.Commodity ?? default).Unit(),
                BillModel = point.Premise.UtilityAccount?.BillModel,
            };
            return Await(point, usage, decision);
        }

        // A replacement with the same quantity that came first was taken for a repeat.
        foreach (
            var early in decision
                .Read<UsageRow>(nameof(UsageRow.Esiid), point.Id.Text)
                .Where(r =>
                    r.Id.Contains(RepeatMark)
                    && r.StartDate == bill.StartDate
                    && cancel.Original is not null
                    && r.Usage.Reference != cancel.Original
                )
        )
            point = Await(point, early.Usage, decision);
        return final ? point.With(service with { EndInDoubt = true }, decision) : point;
    }

    private static ServicePoint Await(ServicePoint point, MeterUsage usage, Decision decision)
    {
        var waiting = new WaitingUsage(usage, decision.Today);
        decision.Write(UsageRow.Of(point.Id, waiting, Standing.Waiting));
        return point with { Usages = point.Usages.Add(waiting) };
    }

    private static PastBill[] Over(ServicePoint point, LocalDate start, LocalDate? end, Decision decision) =>
        [.. decision.Read<PastBill>(nameof(PastBill.Esiid), point.Id.Text).Where(bill => bill.Overlaps(start, end))];

    // The old system may have billed the point before the oldest service that it handed over.
    private static LocalDate? BilledThrough(ServicePoint point, LocalDate start) =>
        (
            point.Services.LastOrDefault(s => s.HasBegun && s.Start <= start) ?? point.Services.FirstOrDefault()
        )?.BilledThrough;
}
