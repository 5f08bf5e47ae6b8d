using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

// Each of these is null in a market with no utility accounts, so that it adds nothing to what is stored.
public sealed partial record MeterUsage
{
    public const string Therms = "therms";
    public const string Ccf = "CCF";

    public BillModel? BillModel { get; init; }

    public BillWindow? Window { get; init; }

    /// <summary>Whether it is for an unmetered service, such as a yard light.</summary>
    [OmitWhenFalse]
    public bool Unmetered { get; init; }

    /// <summary>Why its quantity cannot be billed at all.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether a register counts what is billed. A gas meter counts volume.</summary>
    public bool IsCountedBy(MeterRead meter) => meter.Unit == Unit || meter.Unit == Ccf;
}

/// <summary>
/// Usage of a utility account. The bill model that it names holds for its period, and otherwise the account's does.
/// </summary>
/// <param name="Sent">The utility's own date on it.</param>
[StoredAs("AccountUsageCame")]
public sealed record AccountUsageReceived(MeterUsage Usage, LocalDate? Sent) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var enrolled = state.Premise.UtilityAccount?.BillModel ?? BillModel.Dual;
        var model = Usage.BillModel ?? enrolled;
        if (model != enrolled)
        {
            decision.Raise(
                new WorkItem(
                    "bill-model-differs",
                    Worklists.Billing,
                    Usage.Reference,
                    $"Usage {Usage.Reference} is billed as {model.Phrase()}, which is what it says. The account is {enrolled.Phrase()}."
                )
                {
                    Account = state.Services.LastOrDefault()?.Account,
                    EsiId = state.Id,
                    Transaction = Usage.Source.Transaction,
                    Cause = state.Premise.Tdsp,
                }
            );
        }

        var window =
            model == BillModel.BillReady
                ? BillWindow.Opening(Usage.Reference, Sent >= Usage.End ? Sent : null, state.Premise.Rules, decision)
                : null;
        return new UsageReceived(Usage with { BillModel = model, Window = window }).Apply(state, decision);
    }
}

/// <summary>
/// A cancel that goes by its read dates.
/// The reference that it may carry only chooses among periods with the same dates.
/// </summary>
public sealed record PeriodCancelled(string? Original, LocalDate Start, LocalDate End, decimal Quantity, Source Source)
    : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var dated = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), state.Id.Text)
            .Where(r => r.StartDate == Start && r.EndDate == End)
            .OrderBy(r => r.TransactionId)
            .ToList();

        // A replacement can overtake both its original and the cancel. Its other quantity gives it away.
        var row = dated.Find(r => r.Usage.Reference == Original)
            ?? dated.Find(r => r.Standing != Standing.Void && Math.Abs(r.Quantity) == Math.Abs(Quantity))
            ?? dated.Find(r => r.Standing != Standing.Void && (Original is null || Quantity == 0));
        return new UsageCancelled(row?.Usage.Reference ?? Original, Start, End, Source).Apply(state, decision);
    }
}

/// <summary>
/// A utility's 810: its delivery charges for a single retailer, or its working of ours for a rate-ready account.
/// </summary>
[StoredAs("AccountInvoiceCame")]
public sealed record AccountInvoiceReceived(DeliveryInvoice Invoice, BillModel? Model) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var model = Model ?? state.Premise.UtilityAccount?.BillModel;
        if (model.AwaitsInvoice())
            return new InvoiceReceived(Invoice with { OfOurCharges = model == BillModel.RateReady }).Apply(
                state,
                decision
            );
        decision.Raise(
            new WorkItem(
                "unexpected-invoice",
                Worklists.Billing,
                Invoice.Number,
                $"Invoice {Invoice.Number} is not billed or owed: a {model!.Value.Phrase()} account gets none from its utility."
            )
            {
                Account = state.Services.LastOrDefault()?.Account,
                EsiId = state.Id,
                Transaction = Invoice.Source.Transaction,
                Amount = Invoice.Total,
                Cause = Invoice.Tdsp,
            }
        );
        return state;
    }
}

/// <summary>The utility bills between two reads. There is no usage, and that is not a zero.</summary>
[StoredAs("InterimNoticeCame")]
public sealed record InterimNoticeReceived(string Reference, BillModel? Model, LocalDate? Sent, long Transaction)
    : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (
            (Model ?? state.Premise.UtilityAccount?.BillModel) == BillModel.BillReady
            && state.Services.LastOrDefault(s => s.IsRunning) is { } service
        )
        {
            decision.Send(
                service.Account,
                new InterimWindowOpened(
                    state.Id,
                    service.Number,
                    BillWindow.Opening(Reference, Sent, state.Premise.Rules, decision)
                )
            );
            return state with { ExpectsUsageFrom = decision.Today };
        }

        decision.Raise(
            new WorkItem(
                "unexpected-interim-notice",
                Worklists.Billing,
                Reference,
                $"Interim bill notice {Reference} came, and {state.Id} has no bill-ready service running."
            )
            {
                Account = state.Services.LastOrDefault()?.Account,
                EsiId = state.Id,
                Transaction = Transaction,
                Cause = state.Premise.Tdsp,
            }
        );
        return state;
    }
}

/// <summary>Staff say that usage which came with no marker is a bulk adjustment.</summary>
public sealed record MarkBulkAdjustment(string Reference) : Message<ServicePoint>
{
    public const string Hint = " It may be a bulk adjustment.";

    public static string HintFor(HoldReason hold, ServicePoint point) =>
        hold.Code is "period-overlap" or "negative-usage" && point.Premise.Rules.HasBulkAdjustments ? Hint : "";

    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state with
        {
            Usages = state.Usages.Change(
                u => u.Usage.Reference == Reference,
                u => u with { Usage = u.Usage with { BulkAdjustment = true, Final = false }, ShownTo = null }
            ),
        };
}

internal static class UnmeteredServices
{
    /// <summary>
    /// Beside a meter, unmetered usage is priced as a bulk adjustment is: for its energy alone, and as no period of its
    /// own.
    /// </summary>
    public static ServicePoint SetApart(ServicePoint point, Decision decision)
    {
        static bool IsUnmetered(WaitingUsage waiting) => waiting.Usage is { Unmetered: true, BulkAdjustment: false };
        if (!point.Usages.Any(IsUnmetered))
            return point;

        var known = decision.Read<UsageRow>(nameof(UsageRow.Esiid), point.Id.Text);
        if (
            !known.Any(row =>
                row is { Standing: not Standing.Void, Usage: { Unmetered: false, BulkAdjustment: false } }
            )
        )
            return point;

        foreach (var waiting in point.Usages.Where(IsUnmetered))
            point = new MarkBulkAdjustment(waiting.Usage.Reference).Apply(point, decision);
        return point;
    }
}
