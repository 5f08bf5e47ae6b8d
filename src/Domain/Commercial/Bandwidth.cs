using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Commercial;

/// <summary>Reprices what a contract year has used outside its band, on the bill that closes that year.</summary>
internal sealed class Bandwidth(Supply supply, BillablePeriod billable, Decision decision)
{
    private const decimal DaysInYear = 365;
    private readonly MeterUsage usage = billable.Usage;

    public RatingResult Charges()
    {
        var lines = new List<Line>();
        foreach (
            var contract in supply.Contracts.Where(contract =>
                contract.Deal is { Bandwidth: not null, ExpectedKwh: > 0 }
            )
        )
        {
            foreach (var year in YearsClosed(contract))
            {
                var settled = Settle(contract, year);
                if (settled.Hold is not null)
                    return settled;
                lines.AddRange(settled.Lines);
            }
        }

        return new(lines, null);
    }

    /// <summary>A customer who leaves in a term's free last days has seen it out.</summary>
    private IEnumerable<ReadPeriod> YearsClosed(Contract contract)
    {
        var end = supply.CutShort(contract, contract.Ends(decision.Catalogue)) ?? LocalDate.MaxIsoValue;
        var isFinal = supply.HasEnded && usage.End == supply.Service!.End;
        var reach = isFinal ? usage.End.PlusDays(BillingSettings.Of(decision).TerminationFreeDays) : usage.End;
        for (var year = 0; contract.From.PlusYears(year) < LocalDate.Min(end, usage.End); year++)
        {
            var closes = LocalDate.Min(contract.From.PlusYears(year + 1), end);
            if (closes > usage.Start && closes <= reach)
                yield return new(contract.From.PlusYears(year), closes);
        }
    }

    private RatingResult Settle(Contract contract, ReadPeriod year)
    {
        var deal = contract.Deal!;
        var (kwh, days) = UsedIn(year);

        // A short year, or one with days that were never read, has that much less of a band.
        var isWhole = days == year.Start.PlusYears(1).DaysSince(year.Start);
        var expected = isWhole ? deal.ExpectedKwh!.Value : Math.Round(deal.ExpectedKwh!.Value * days / DaysInYear);
        var least = expected * (1 - deal.Bandwidth!.Value);
        var most = expected * (1 + deal.Bandwidth.Value);
        var outside = kwh - Math.Clamp(kwh, least, most);
        if (outside == 0 || contract.EnergyPrice(decision.Catalogue) is not { } price)
            return new([], null);

        var read = new ReadPeriod(year.Start, LocalDate.Min(year.End, usage.End));
        if (MarketPrice(read) is not { } market)
            return new HoldReason(
                "no-product",
                $"The contract's bandwidth needs wholesale prices at {supply.Premise.LoadZone ?? "a load zone, which the point lacks,"} for all of {read}.",
                "prices"
            );

        var (label, rate, working) =
            outside > 0
                ? (
                    "Usage Above Bandwidth",
                    market - price,
                    $"the market's ${market.Spelled()} less the contract's ${price.Spelled()}"
                )
                : (
                    "Usage Below Bandwidth",
                    price - market,
                    $"the contract's ${price.Spelled()} less the market's ${market.Spelled()}"
                );
        var line = new Line(LineKind.Bandwidth, "bandwidth", label, Math.Abs(outside), rate, Math.Abs(outside) * rate)
        {
            Unit = usage.Unit,
            OneOff = true,
            Why =
                $"{kwh.Spelled()} kWh in {read}, against a band of {least.Spelled()} to {most.Spelled()}, at {working}",
        };
        return new([line], null);
    }

    /// <summary>A period that lies across the year's edge counts by its days.</summary>
    private (decimal Kwh, int Days) UsedIn(ReadPeriod year)
    {
        var read = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), billable.EsiId.Text)
            .Where(row => row.Standing != Standing.Void && row.Id != billable.Id && row.Usage.Period is not null)
            .Where(row => row.StartDate >= supply.Service?.Start && row.EndDate <= usage.End)
            .Select(row => row.Usage.AsServed())
            .Append(usage)
            .ToList();

        // The system that the book was taken over from may have billed the year's first months.
        var carried = supply.Billed.Where(past =>
            past.End <= usage.Start
            && !read.Exists(each => !each.BulkAdjustment && each.Start < past.End && past.Start < each.End)
        );
        var periods = read.Select(each => (each.Start, each.End, each.Quantity, Counts: !each.BulkAdjustment))
            .Concat(carried.Select(past => (past.Start, past.End, past.Quantity, Counts: true)));
        var within = (
            from period in periods
            let days = LocalDate.Min(period.End, year.End).DaysSince(LocalDate.Max(period.Start, year.Start))
            where days > 0
            select (Kwh: period.Quantity * days / period.End.DaysSince(period.Start), Days: period.Counts ? days : 0)
        ).ToList();
        return (Math.Round(within.Sum(each => each.Kwh), 3), within.Sum(each => each.Days));
    }

    /// <summary>The zone's mean, in dollars a kWh.</summary>
    private decimal? MarketPrice(ReadPeriod days) =>
        decision.Once($"mean price at {supply.Premise.LoadZone} in {days}", () =>
            new IntervalData(billable, decision, long.MaxValue).Prices(
                supply.Premise.LoadZone,
                null,
                days,
                PriceDay.Minutes
            )
                is { } prices
                ? Math.Round(prices.Average(), 6, MidpointRounding.AwayFromZero)
                : (decimal?)null
        );
}
