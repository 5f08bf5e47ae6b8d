using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <param name="Start">Of the period that moved the bank.</param>
[StoredAsRow(nameof(Number), nameof(Start))]
public sealed record BankBill(BillNumber Number, LocalDate Start);

[Table("export_banks", Write.Upsert, Keys = 2)]
public sealed record ExportBankRow(EsiId Esiid, int Number, AccountNumber Account, Money Balance) : Row;

/// <summary>
/// Keeps each bank in step with its bills. Each bill starts from what the one before it left, so periods are billed in
/// order, and a bill cannot be cancelled without those after it.
/// </summary>
internal static class ExportBanks
{
    public const string WaitCode = "bank-waits";

    public static IEnumerable<Row> Listed(Customer customer) =>
        customer
            .Supplies.Where(supply => supply.Bank is not null)
            .Select(supply => new ExportBankRow(supply.EsiId, supply.Number, customer.Account, supply.Bank!.Balance));

    /// <summary>What lapses is no line of the bill. It goes from the liability to revenue.</summary>
    public static IEnumerable<Posting> Lapse(IEnumerable<BillSection> sections)
    {
        var lapsed = sections.Sum(section => section.Bank?.Lapsed ?? Money.Zero);
        return lapsed == Money.Zero
            ? []
            : [new(Ledger.ExportBanks, "", lapsed), new(Ledger.Revenue, "export-lapsed", -lapsed)];
    }

    /// <summary>Under an earlier plan, whose periods may not all be billed yet.</summary>
    public static bool MayHaveOne(Supply supply, RatingResult rated, Catalog catalogue) =>
        rated.Lines.Exists(line => line.IsBanked)
        || supply.Contracts.SkipLast(1).Any(contract => contract.Version(catalogue)?.BankedExport is not null);

    public static Supply Billed(Supply supply, Draft draft, BillNumber number) =>
        draft.Section.Bank is { } onBill
            ? supply with
            {
                Bank = onBill.IsIdle ? supply.Bank ?? ExportBank.Empty : draft.BankAfter,
                BankBills = [.. supply.BankBills.Add(new(number, draft.Section.Start)).OrderBy(bill => bill.Start)],
            }
            : supply;

    /// <summary>Cancels, latest first, the bills that drew on a bank after some day.</summary>
    public static Customer CancelAfter(Customer customer, Supply supply, LocalDate start, Decision decision)
    {
        while (
            customer.Supply(supply.EsiId, supply.Number).BankBills.LastOrDefault(bill => bill.Start > start)
                is { } later
        )
            customer = WithOthers(
                Cancelling.Cancel(customer, later.Number, "An earlier period has changed its solar bank.", decision),
                later.Number
            );
        return customer;
    }

    public static Customer WithOthers(Customer customer, BillNumber cancelled) =>
        customer with
        {
            CancelledBills = customer.CancelledBills.Change(
                bill => bill.Number == cancelled,
                bill => bill with { WithOthers = true }
            ),
        };

    /// <summary>Before a bill is cancelled: puts each of its banks back as the bill found it.</summary>
    public static Customer Undo(Customer customer, BillRow bill, Decision decision)
    {
        var sections = bill
            .Bill.Sections.Where(section => section.Bank is not null)
            .OrderByDescending(section => section.Start)
            .ToList();
        // It leaves every list first, or a later bill of two meters could lead back to it.
        foreach (var section in sections)
        {
            var supply = customer.Supply(section.EsiId, section.Service);
            customer = customer.With(
                supply with
                {
                    BankBills = supply.BankBills.RemoveAll(each => each.Number == bill.Number),
                }
            );
        }

        foreach (var section in sections.Where(each => !each.Bank!.IsIdle))
        {
            customer = CancelAfter(customer, customer.Supply(section.EsiId, section.Service), section.Start, decision);
            customer = customer.With(
                customer.Supply(section.EsiId, section.Service) with
                {
                    Bank = section.Bank!.Before,
                }
            );
        }

        return customer;
    }

    /// <summary>A period's bank as it stood before the bills of later periods. Null if there are none.</summary>
    public static ExportBank? BeforeLaterBills(Customer customer, BillablePeriod period, Decision decision)
    {
        var supply = customer.Supply(period.EsiId, period.Service);
        if (supply.BankBills.FirstOrDefault(bill => bill.Start > period.Usage.Start) is not { } later)
            return null;

        var sections = decision.Read<BillRow>(nameof(BillRow.Number), later.Number)[0].Bill.Sections;
        return sections
            .First(section =>
                supply.Is(section.EsiId, section.Service) && section.Start == later.Start && section.Bank is not null
            )
            .Bank!.Before;
    }

    /// <summary>The earlier periods of the same bank that are ready and not billed.</summary>
    public static IEnumerable<BillablePeriod> Awaited(
        Customer customer,
        BillablePeriod period,
        IEnumerable<Draft> drawn,
        Decision decision
    )
    {
        if (customer.Periods.Length == 1 || period.Usage.BulkAdjustment)
            return [];

        var supply = customer.Supply(period.EsiId, period.Service);
        var hasBank = supply.Bank?.Balance > Money.Zero;
        return customer
            .Periods.Where(other =>
                other is { Ready: true, Usage.BulkAdjustment: false } && supply.Is(other.EsiId, other.Service)
            )
            .Where(other =>
                other.Usage.Start < period.Usage.Start && !drawn.Any(draft => draft.Billable?.Id == other.Id)
            )
            .Where(other => hasBank || EarnsForBank(customer, supply, other.Usage, decision.Catalogue));
    }

    public static void HoldWaiting(Customer customer, Decision decision)
    {
        foreach (var period in customer.Periods.Where(each => each.Ready))
        {
            if (Awaited(customer, period, [], decision).MinBy(each => each.Usage.Start) is not { } earlier)
                continue;

            var reason = $"The solar bank is not known until {earlier.Usage.Period} is billed or written off.";
            decision.Hold(
                new WorkItem(WaitCode, Worklists.Billing, period.Id, reason)
                {
                    Account = customer.Account,
                    EsiId = period.EsiId,
                    Transaction = period.Usage.Source.Transaction,
                }
            );
        }
    }

    /// <summary>On any of its days, since the plan may change in the middle of a period.</summary>
    private static bool EarnsForBank(Customer customer, Supply supply, MeterUsage usage, Catalog catalogue) =>
        usage.Period is { } period
        && period.Dates.Any(day => customer.PlanOn(supply, day, period.Start, catalogue)?.BankedExport is not null);
}
