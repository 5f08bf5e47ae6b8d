using Rep.Domain.Catalogue;
using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Finds and checks a period's intervals, its export and the wholesale prices that go with them.</summary>
/// <param name="lastSource">Leaves out the meter-days that came after it.</param>
public sealed class IntervalData(BillablePeriod billable, Decision decision, long lastSource)
{
    public const string Mismatch = "interval-mismatch";
    public const string ExportMissing = "export-missing";
    private const decimal KwhInMwh = 1000;

    /// <summary>The holds that a file of intervals can clear.</summary>
    public static readonly ImmutableArray<string> Holds = [Mismatch, ExportMissing, "no-product", "high-bill"];

    private readonly Dictionary<ReadPeriod, MeterDay[]> stored = [];
    private (Intervals?, HoldReason?)? read;

    /// <summary>The latest source among the period's meter-days. Null if they have played no part.</summary>
    public long? LatestSource => stored.GetValueOrDefault(Period) is [_, ..] days ? days.Max(day => day.Source) : null;

    /// <summary>Whether <see cref="Read"/> has given the read in the shape of its intervals.</summary>
    public bool IsSpread { get; private set; }

    private MeterUsage Usage => billable.Usage;
    private ReadPeriod Period => billable.Usage.Period!;

    /// <summary>With none at all, both results are null.</summary>
    public (Intervals? Intervals, HoldReason? Fault) Read() => read ??= Check();

    /// <summary>From the read, or else from its intervals. Null if neither says.</summary>
    public decimal? Exported(MeterUsage usage)
    {
        if (usage.Exported is { } kwh)
            return kwh;

        var found = PeriodIntervals.Of(usage.Period!, null, DaysOf(usage.Period!), exported: true);
        return found.IsEmpty ? null : found.Intervals.Kwh;
    }

    /// <summary>
    /// The export by the interval. Days that have not come do not matter if the others make up the read's.
    /// </summary>
    public (Intervals? Intervals, HoldReason? Fault) ReadExport()
    {
        var found = PeriodIntervals.Of(Period, Usage.ExportedIntervals, DaysOf(Period), exported: true);
        if (Usage.Exported is not { } total || WrongTotal(found.Intervals.Kwh, total) is not { } fault)
            return (found.Intervals, null);
        if (found.IsEmpty)
            return (
                null,
                new HoldReason(
                    "no-product",
                    $"The product needs the export's intervals for {Period}, and none have come.",
                    "intervals"
                )
            );
        if (billable.Releases.FirstOrDefault(each => each.Code == Mismatch) is not { } release)
            return (null, new HoldReason(Mismatch, $"In the export of {Period}: {fault}"));

        IsSpread |= release.Spread;
        return (release.Spread ? found.Spread(total) : found.Intervals, null);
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

            var byQuarter = Array.ConvertAll(prices, price => price!.Value / KwhInMwh);
            if (intervalMinutes == PriceDay.Minutes)
                return byQuarter;

            var byMinute = byQuarter.SelectMany(price => Enumerable.Repeat(price, PriceDay.Minutes));
            return [.. byMinute.Chunk(intervalMinutes).Select(interval => interval.Average())];
        }

        return null;
    }

    private (Intervals?, HoldReason?) Check()
    {
        var found = PeriodIntervals.Of(Period, Usage.Intervals, DaysOf(Period));
        if (Usage.Intervals is null && found.IsEmpty)
            return (null, null);
        if ((found.Fault ?? WrongTotal(found.Intervals.Kwh, Usage.Quantity)) is not { } fault)
            return (found.Intervals, null);
        if (billable.Releases.FirstOrDefault(each => each.Code == Mismatch) is not { } release)
            return (null, new HoldReason(Mismatch, $"In the period {Period}: {fault}"));

        IsSpread |= release.Spread;
        return (release.Spread ? found.Spread(Usage.Quantity) : found.Intervals, null);
    }

    private string? WrongTotal(decimal total, decimal summary)
    {
        var settings = decision.Catalogue.Settings<UsageSettings>();
        var share = Math.Abs(summary) * settings.IntervalToleranceRate;
        return Math.Abs(total - summary) > Math.Max(settings.IntervalToleranceKwh, share)
            ? $"The intervals add up to {total.Spelled()} kWh, but the summary says {summary.Spelled()}."
            : null;
    }

    private MeterDay[] DaysOf(ReadPeriod days)
    {
        if (!stored.TryGetValue(days, out var rows))
            stored[days] = rows = [
                .. MeterDay.Read(billable.EsiId, days.Dates, decision).Where(d => d.Source <= lastSource),
            ];
        return rows;
    }
}
