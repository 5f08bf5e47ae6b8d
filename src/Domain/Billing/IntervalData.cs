using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Finds and checks a period's intervals, its export and the wholesale prices that go with them.</summary>
internal sealed class IntervalData(BillablePeriod billable, Decision decision)
{
    private const string Mismatch = "interval-mismatch";
    private const string ExportMissing = "export-missing";
    private const decimal KwhInMwh = 1000;

    private MeterUsage Usage => billable.Usage;

    private ReadPeriod Period => billable.Usage.Period!;

    /// <summary>From the read itself, or else from interval files. With none at all, both results are null.</summary>
    public (Intervals? Intervals, HoldReason? Fault) Read()
    {
        var own = Usage.Intervals;
        var months = own is null ? MonthsOf(Period) : [];
        var minutes = own?.Minutes ?? IntervalMonth.Minutes;
        var values = IntervalSeries.Across(Period, minutes, own is null ? months.Select(month => month.Load) : [own]);
        if (own is null && Array.TrueForAll(values, value => value is null))
            return (null, null);

        var intervals = new Intervals(Period.StartsAt, minutes, [.. values.Select(value => value ?? 0)]);
        var fault = own?.Fault ?? Doubled(months) ?? Missing(values, intervals) ?? WrongTotal(intervals);
        if (fault is null || billable.IsReleased(Mismatch))
            return (intervals, null);
        return (null, new HoldReason(Mismatch, $"In the period {Period}: {fault}"));
    }

    /// <summary>From the read, or else from its intervals. Null if neither says.</summary>
    public decimal? Exported(MeterUsage read)
    {
        if (read.Exported is { } kwh)
            return kwh;

        var series = MonthsOf(read.Period!).Select(month => month.Export);
        var values = IntervalSeries.Across(read.Period!, IntervalMonth.Minutes, series);
        return Array.TrueForAll(values, value => value is null) ? null : values.Sum();
    }

    /// <summary>
    /// Solar panels do not vanish: a read with no export, after one with some, has more likely lost a register.
    /// </summary>
    public HoldReason? MissingExport(LocalDate? serviceStart)
    {
        if (Usage.BulkAdjustment || billable.IsReleased(ExportMissing) || Exported(Usage) is not null)
            return null;

        var previous = decision
            .Read<UsageRow>(nameof(UsageRow.Esiid), billable.EsiId.Text)
            .Where(row => row is { Standing: not Standing.Void, Usage: { BulkAdjustment: false, Period: not null } })
            .Where(row => row.EndDate <= Period.Start && row.StartDate >= serviceStart)
            .MaxBy(row => row.EndDate);
        if (previous is null || Exported(previous.Usage) is not { } kwh || kwh <= 0)
            return null;

        var reason =
            $"The usage for {Period} has no export, and that for {previous.Usage.Period} had {kwh.Spelled()} kWh.";
        return new HoldReason(ExportMissing, reason);
    }

    /// <summary>
    /// In dollars a kWh for each interval, from the first market that has them all. Null if none has.
    /// </summary>
    public decimal[]? Prices(string? zone, PriceMarket? onlyMarket, ReadPeriod days, int intervalMinutes)
    {
        if (zone is null)
            return null;

        foreach (var market in onlyMarket is { } only ? [only] : Enum.GetValues<PriceMarket>())
        {
            var ids = days.Dates.Select(date => PriceDay.IdOf(zone, market, date));
            var series = decision.Read<PriceDay>(nameof(PriceDay.Id), ids).Select(day => day.Series);
            var prices = IntervalSeries.Across(days, PriceDay.Minutes, series);
            if (prices.Contains(null))
                continue;

            var byMinute = prices.SelectMany(price => Enumerable.Repeat(price!.Value / KwhInMwh, PriceDay.Minutes));
            return [.. byMinute.Chunk(intervalMinutes).Select(interval => interval.Average())];
        }

        return null;
    }

    private static string? Missing(decimal?[] values, Intervals intervals)
    {
        var count = values.Count(value => value is null);
        if (count == 0)
            return null;

        var first = intervals.StartOf(Array.IndexOf(values, null)).InZone(Ercot.Zone).Date;
        return $"{count} of {values.Length} intervals are missing, the first on {first.Iso()}.";
    }

    private string? Doubled(IEnumerable<IntervalMonth> months) =>
        months
            .SelectMany(month => month.Doubled)
            .Where(day => day >= Period.Start && day < Period.End)
            .Select(day => $"An interval comes twice on {day.Iso()}.")
            .FirstOrDefault();

    private string? WrongTotal(Intervals intervals)
    {
        var settings = decision.Catalogue.Settings<UsageSettings>();
        var tolerance = Math.Max(
            settings.IntervalToleranceKwh,
            Math.Abs(Usage.Quantity) * settings.IntervalToleranceRate
        );
        var total = intervals.Values.Sum();
        return Math.Abs(total - Usage.Quantity) > tolerance
            ? $"The intervals add up to {total.Spelled()} kWh, but the summary says {Usage.Quantity.Spelled()}."
            : null;
    }

    private IReadOnlyList<IntervalMonth> MonthsOf(ReadPeriod days)
    {
        var ids = days.Dates.Select(date => IntervalMonth.IdOf(billable.EsiId, date));
        return decision.Read<IntervalMonth>(nameof(IntervalMonth.Id), ids);
    }
}
