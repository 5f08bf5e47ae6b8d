using Rep.Domain.Customers;

namespace Rep.Domain.Billing;

/// <summary>What a cancelled bill had charged for one period.</summary>
public sealed record ReversedPeriod(
    BillNumber Bill,
    LocalDate BillDate,
    EsiId EsiId,
    LocalDate Start,
    LocalDate End,
    decimal Quantity,
    Money Total
)
{
    [OmitWhenFalse]
    public bool Bulk { get; init; }

    /// <summary>A rebill is priced on these, and not on the customer's choices today.</summary>
    public BillChoices? Choices { get; init; }

    public bool IsRebilledBy(BillablePeriod billable) =>
        EsiId == billable.EsiId
        && (Bulk) == billable.Usage.BulkAdjustment
        && Start < billable.Usage.End
        && billable.Usage.Start < End;

    /// <summary>
    /// The share of it that an offer bills again, and the days on either side that are still to come.
    /// </summary>
    public (ReversedPeriod Rebilled, ReversedPeriod[] Left) SplitBy(BillablePeriod billable, Supply supply)
    {
        ReversedPeriod?[] sides = Bulk ? [] : [Part(Start, billable.Usage.Start), Part(billable.Usage.End, End)];
        var left = sides.OfType<ReversedPeriod>().Where(side => side.IsStillToBill(supply)).ToArray();
        var rebilled = this with
        {
            Start = left.Any(side => side.Start == Start) ? billable.Usage.Start : Start,
            End = left.Any(side => side.End == End) ? billable.Usage.End : End,
            Quantity = Quantity - left.Sum(side => side.Quantity),
            Total = Total - left.Sum(side => side.Total),
        };
        return (rebilled, left);
    }

    private ReversedPeriod? Part(LocalDate from, LocalDate to)
    {
        if (from >= to)
            return null;

        var share = (decimal)to.DaysSince(from) / End.DaysSince(Start);
        return this with
        {
            Start = from,
            End = to,
            Quantity = Math.Round(Quantity * share),
            Total = Money.Round(Total.Dollars * share),
        };
    }

    private bool IsStillToBill(Supply supply)
    {
        var isAfterTheEnd = supply.HasEnded && supply.Service is { EndInDoubt: false } ended && ended.End <= Start;
        var isBeforeTheStart = End <= supply.Service?.Start;
        return !isAfterTheEnd
            && !isBeforeTheStart
            && !supply.Billed.Any(billed => billed.Start < End && Start < billed.End);
    }
}

internal static class ReversedPeriods
{
    /// <summary>What cancelled bills had charged for an offer's days.</summary>
    public static IEnumerable<ReversedPeriod> RebilledBy(this Customer customer, BillablePeriod billable) =>
        customer
            .ReversedPeriods.Where(period => period.IsRebilledBy(billable))
            .Select(period => period.SplitBy(billable, customer.Supply(billable.EsiId, billable.Service)).Rebilled);
}
