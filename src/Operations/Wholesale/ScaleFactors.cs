using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Imports;
using Rep.Operations.Settlement;
using Rep.Operations.Usage;
using Rep.Storage.Market;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

/// <summary>
/// Keeps each point's latest scale factor. It reads what billing has stored, and adds nothing to billing's way.
/// </summary>
public sealed class ScaleFactors(Database database)
{
    private const int SliceSize = 4000;

    /// <summary>The kinds of file that come every day, and move no factor.</summary>
    private static readonly string[] DailyFeeds =
    [
        .. Importers.OfIntervals.Select(kind => kind.Name),
        new DayAheadImporter().Name,
        new RealTimeImporter().Name,
        new PurchasesImporter().Name,
        new ErcotStatementImporter().Name,
        new ErcotInvoiceImporter().Name,
    ];

    public static async Task<BackcastTotals> Totals(Reader reader) => new(await reader.BackcastTotals());

    /// <summary>Brings the factors up to date, unless nothing has happened to the book since they last were.</summary>
    public async Task Refresh(LocalDate today, CancellationToken cancel = default)
    {
        await using var only = await database.Lock("scale-factors", cancel);
        var mark = $"{today.Iso()} {await database.LastAuditedChange(DailyFeeds)}";
        var quiet = !await database.HasWaitingMessages();
        if (mark == await database.LastScaleRun())
            return;

        var totals = await Totals(database);
        var lastBackcast = await database.LastBackcastDay();
        await foreach (var points in database.PointsToScale(cancel).Chunk(SliceSize))
        {
            var stored = await database.ScaleFactorsOf(points.Select(p => p.Esiid));
            if (
                (await Work(database, points, totals, today, lastBackcast?.PlusDays(1))).Except(stored).ToList() is
                { Count: > 0 } changed
            )
                await database.Write(changed);
        }

        if (quiet)
            await database.Write(new ScaleRun(1, mark));
    }

    private static async Task<List<ScaleFactor>> Work(
        Reader reader,
        ProfiledPoint[] points,
        BackcastTotals totals,
        LocalDate today,
        LocalDate? backcastEnds
    )
    {
        var ids = points.Select(p => p.Esiid).ToList();
        var traits = (await reader.ErcotProfilesAt(ids, today))
            .OrderByDescending(row => row.Start)
            .ToLookup(row => row.Esiid);
        var usage = (await reader.RecentPeriodsAt(ids, backcastEnds ?? today)).ToLookup(
            row => row.Esiid,
            row => (row.Start, row.End, row.Kwh)
        );
        var withHistory = (await reader.PointsWithHistory(ids)).ToHashSet();

        var factors = new List<ScaleFactor>();
        foreach (var point in points)
        {
            // ERCOT settles on its own record of the traits, so that goes before ours.
            var ercot = traits[point.Esiid].FirstOrDefault();
            var profile = ProfileRow.NameIn(ercot.Profile ?? point.LoadProfile);
            double? Latest(IEnumerable<(LocalDate Start, LocalDate End, double Kwh)> periods) =>
                periods
                    .Where(p => p.Kwh >= 0)
                    .OrderByDescending(p => p.End)
                    .Select(p => totals.Factor(profile!, p.Start, p.End, p.Kwh))
                    .FirstOrDefault(factor => factor is not null);

            var (factor, basis) = profile is null
                ? (null, FactorBasis.NoProfile)
                : (Latest(usage[point.Esiid]), FactorBasis.Usage);
            if (profile is not null && factor is null)
            {
                var past = withHistory.Contains(point.Esiid)
                    ? (await reader.StateOf<ServicePoint>(point.Esiid))?.Past ?? []
                    : [];
                factor = Latest(past.Where(p => p.Service == 0).Select(p => (p.Start, p.End, (double)p.Quantity)));
                basis = factor is null ? FactorBasis.GroupAverage : FactorBasis.History;
            }

            var zone = point.LoadZone is { } named ? PriceDay.PointOf(named) : ScaleFactor.NoZone;
            factors.Add(
                new(
                    point.Esiid,
                    profile,
                    zone,
                    point.Tdsp,
                    ercot.LossCode ?? point.LossCode?.ToUpperInvariant(),
                    factor is { } own ? (long)Math.Round(own * ScaleFactor.One) : null,
                    basis
                )
            );
        }

        return factors;
    }

    [Table("scale_runs", Write.Upsert)]
    private sealed record ScaleRun(int Id, string Mark) : Row;
}
