using System.Collections.Immutable;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <param name="Contract">The first day of its contract or add-on.</param>
/// <param name="Period">The first day of the period that it is billed with.</param>
public sealed record CreditGiven(string Product, LocalDate Contract, int OnBill, LocalDate Period);

/// <summary>Finds the credits whose bill a period is.</summary>
internal static class OneTimeCredits
{
    private const decimal DaysInCycle = 30.4m;

    public static List<(BillCredit Credit, CreditGiven Given)> Due(
        Customer customer,
        Supply supply,
        BillablePeriod billable,
        Decision decision
    )
    {
        var due = new List<(BillCredit, CreditGiven)>();
        if (billable.Usage.BulkAdjustment)
            return due;

        var period = billable.Usage.Period!;
        var lastDay = period.End.PlusDays(-1);
        var addOns = customer.AddOnsOn(supply, lastDay).Select(addOn => addOn.AsContract);
        foreach (var contract in addOns.Prepend(supply.ContractOn(lastDay)!))
        {
            foreach (var credit in contract.Version(decision.Catalogue)?.Components.OfType<BillCredit>() ?? [])
            {
                var given = new CreditGiven(contract.Product, contract.From, credit.OnBill, period.Start);
                var wasGiven = supply.CreditsGiven.Any(earlier =>
                    earlier.Period != period.Start && earlier with { Period = period.Start } == given
                );
                if (!wasGiven && PlaceIn(contract, billable, decision) == credit.OnBill)
                    due.Add((credit, given));
            }
        }

        return due;
    }

    /// <summary>
    /// Counts reads and not bills, so that a hold or a cancel moves nothing. Days with no read, as before the book was
    /// taken over, count as whole cycles.
    /// </summary>
    private static int PlaceIn(Contract contract, BillablePeriod billable, Decision decision)
    {
        var start = billable.Usage.Start;
        if (start <= contract.From)
            return 1;

        var earlier = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), billable.EsiId.Text)
            .Where(row => row is { Standing: not Standing.Void, Usage: { BulkAdjustment: false, Period: not null } })
            .Where(row => row.EndDate > contract.From && row.EndDate <= start)
            .ToList();
        var daysRead = earlier.Sum(row => row.EndDate.DaysSince(LocalDate.Max(row.StartDate, contract.From)));
        var daysUnread = Math.Max(start.DaysSince(contract.From) - daysRead, 0);
        return 1 + earlier.Count + (int)Math.Round(daysUnread / DaysInCycle);
    }
}
