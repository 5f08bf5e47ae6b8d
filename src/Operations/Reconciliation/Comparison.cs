using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Reconciliation;
using Rep.Storage.Market;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

/// <summary>
/// Compares the whole book with ERCOT, a slice at a time.
/// Each slice is one commit, so billing is never held up for long.
/// </summary>
internal sealed class Comparison(Database database, Catalog catalogue, LocalDate today, LocalDate asOf)
{
    private const int SliceSize = 4000;

    private readonly ReconciliationSettings settings = catalogue.Settings<ReconciliationSettings>();

    public async Task<string> Run(CancellationToken cancel)
    {
        var readsFrom = await database.FirstErcotUsageDate();
        var hasUsage = readsFrom is not null || await database.HasErcotCuts();
        var hasOrders = await database.HasErcotOrders();
        var points = database.PointsToReconcile(cancel);
        var count = 0;
        await foreach (var esiids in points.Chunk(SliceSize))
        {
            await Compare(esiids, hasUsage, hasOrders, readsFrom);
            count += esiids.Length;
        }

        var (variances, amount) = await database.OpenVarianceTotals();
        var apart = await database.CountVarianceExclusions();
        var orders = await database.CountOrderDifferences();
        var nameless = await database.CountUnnamedErcotServices();
        return $"{count} ESI IDs compared, {variances} variances worth {amount}, {apart} differences listed apart"
            + (hasOrders ? $", {orders} orders that differ from Siebel" : "")
            + (nameless > 0 ? $"; {nameless} rows of ESIIDSERVICEHIST have no row in ESIID and were not compared" : "");
    }

    private async Task Compare(string[] esiids, bool hasUsage, bool hasOrders, LocalDate? readsFrom)
    {
        var slice = new BookSlice(database, esiids);
        var sides = await slice.Sides();
        var relationships = new RelationshipComparison(settings, asOf);
        var found = esiids.ToDictionary(esiid => esiid, esiid => relationships.Of(sides(esiid)));
        if (hasUsage)
            await CompareUsage(slice, found, readsFrom);

        var orders = await slice.OurOrders();
        foreach (
            var order in orders
                .SelectMany(own => own)
                .Where(order => order is { Kind: "continuous-service", Status: "complete" })
        )
            found[order.Esiid].Exclusions.Add(new(Excuse.ContinuousService, new(order.Date, null)));
        var orderDifferences = orders
            .Where(_ => hasOrders)
            .SelectMany(own =>
                OrderComparison.Of(
                    own.Key,
                    own.Where(order => order.Kind != "continuous-service").Select(order => order.Compared),
                    sides(own.Key).Orders,
                    asOf.PlusDays(-settings.ExtractLagDays)
                )
            )
            .ToList();

        var differing = Array.FindAll(esiids, esiid => found[esiid].Variances.Count > 0);
        var usage = await new BookSlice(database, differing).AllUsage();
        var tdsps = (await database.TdspsOf(differing)).ToDictionary();
        var priced = differing
            .SelectMany(esiid =>
                found[esiid]
                    .Variances.Select(finding =>
                        Price(
                            esiid,
                            finding,
                            sides(esiid),
                            [.. usage[esiid]],
                            tdsps.GetValueOrDefault(esiid),
                            slice.ErcotServices[esiid]
                        )
                    )
            )
            .ToLookup(v => v.Esiid);

        await using var only = await database.Lock(Variances.Lock);
        await database.Transact(async transaction =>
        {
            var stored = (await transaction.VariancesAt(esiids)).ToLookup(v => v.Esiid);
            await transaction.Write(
                stored
                    .Select(own => own.Key)
                    .Union(differing)
                    .SelectMany(esiid => Variance.Merge([.. stored[esiid]], [.. priced[esiid]], today))
            );
            await transaction.DeleteVarianceExclusions(esiids);
            await transaction.DeleteOrderDifferences(esiids);
            await transaction.Write(orderDifferences);
            await transaction.Write(
                found.SelectMany(each =>
                    each.Value.Exclusions.Select(e => new ExclusionRow(each.Key, e.Span.First, e.Reason, e.Span.Last))
                )
            );
        });
    }

    private async Task CompareUsage(BookSlice slice, Dictionary<string, Findings> found, LocalDate? readsFrom)
    {
        var ours = await slice.OurUnmatchedUsage();
        var theirs = await slice.ErcotUnmatchedUsage();
        var withCuts = await slice.WithCuts();
        var comparison = new UsageComparison(settings, asOf);
        foreach (var esiid in ours.Select(own => own.Key).Union(theirs.Select(own => own.Key)))
        {
            var periods = new List<MeteredPeriod>();
            var cuts = withCuts.Contains(esiid) ? await slice.CutDays(esiid) : [];
            foreach (var period in ours[esiid])
                periods.Add(cuts.ContainsKey(period.Span.First) ? await slice.WithIntervals(esiid, period) : period);
            comparison.Add(found[esiid], periods, theirs[esiid], cuts, readsFrom);
        }
    }

    // A day is worth its share of the period that holds it, or else the point's average day.
    private Variance Price(
        string esiid,
        Finding finding,
        BothRecords sides,
        MeteredPeriod[] usage,
        string? tdsp,
        IEnumerable<ErcotService> ercot
    )
    {
        static decimal Daily(MeteredPeriod period) =>
            period.Kwh / (period.Span.Last!.Value.DaysSince(period.Span.First) + 1);
        var days = Variance.DisputedDays(finding, sides, today, settings.MarketOpened);
        var usual = usage.Length > 0 ? usage.Average(Daily) : settings.VarianceKwhPerDay;
        var kwh = Math.Round(
            finding.Kwh
                ?? days.Sum(day => Array.Find(usage, p => p.Span.Holds(day)) is { } period ? Daily(period) : usual),
            3
        );
        var row = ercot.LastOrDefault(s => finding.Ercot?.Holds(s.StartDate) == true);
        return new(
            Variance.IdOf(esiid, finding),
            esiid,
            finding.Subtype,
            VarianceState.Found,
            finding.Span.First,
            finding.Span.Last,
            kwh,
            Money.Round(kwh * catalogue.Settings<BillingSettings>().EstimatePerKwh),
            today,
            days.DefaultIfEmpty(finding.Span.First).First().PlusDays(settings.TrueUpDays - settings.VarianceTotalDays),
            tdsp ?? (EsiId.From(esiid) is { } id ? Market.Ordering.UtilityOf(id) : null) ?? row?.TdspCode,
            finding.Ercot,
            row?.Added
        );
    }
}
