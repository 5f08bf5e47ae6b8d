using Rep.Formats.X12;

namespace Rep.Formats.Market;

public sealed record HistoryPeriod(
    LocalDate Start,
    LocalDate End,
    decimal Kwh,
    decimal? PeakKw,
    bool IsEstimated,
    int Position
);

/// <summary>An 867_02: past periods, oldest first, which are never billed.</summary>
public sealed record UsageHistory(MarketHeader Header, string? OrderReference, IReadOnlyList<HistoryPeriod> Periods)
    : MarketMessage(Header)
{
    public static UsageHistory Read(Transaction transaction, MarketHeader header)
    {
        MonthlyUsage.Beginning(transaction, header);
        var all = UsageTotals.Monthly(UsageLoop.Read(transaction)).ToList();

        // Where summaries come, the meters' periods may be parts of theirs, split by an exchange.
        var hasSummary = all.Exists(each => each.Loop.Kind is "SU" or "IA");
        var periods = new List<HistoryPeriod>();
        foreach (var period in all.GroupBy(each => each.Loop.PeriodOf(each.Quantity)))
        {
            var position = period.First().Quantity.Position;
            if (period.Key is not ({ } start, { } end))
                throw transaction.Lacks("DTM", "a period's start or end date (DTM 150, 151)", position);

            var totals = new UsageTotals(period);
            var summary = totals.Billable() is { Count: > 0 } billable
                ? billable.Sum(each => each.Quantity.Value)
                : (decimal?)null;
            if ((hasSummary || totals.MeteredKwh() is not { } metered ? summary : metered + (summary ?? 0)) is { } kwh)
                periods.Add(
                    new(start, end, kwh, totals.PeakKw(), period.Any(each => each.Quantity.IsEstimated), position)
                );
        }

        return new(header, transaction.Find("REF", "TN")?.Optional(2), [.. periods.OrderBy(period => period.Start)]);
    }
}
