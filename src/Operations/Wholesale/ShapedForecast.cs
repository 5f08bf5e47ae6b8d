using Rep.Domain.Market;
using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.Market;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Wholesale;

/// <param name="Start">Of the hour.</param>
/// <param name="Kwh">At the meters, without losses.</param>
/// <param name="Unshaped">Accounts that add nothing, since their utility's table lacks their shape or this hour.</param>
public sealed record ZoneHour(string Zone, OffsetDateTime Start, decimal Kwh, int Accounts, int Unshaped);

/// <summary>
/// The load of NYISO's zones. Each account is its class's shape, scaled by its latest read. One with no read is taken to
/// be an average account.
/// </summary>
internal sealed class ShapedForecast(Database database, CatalogueStore catalogues, BookClock clock)
{
    private const int PointsAtOnce = 4000;

    public async Task<IEnumerable<ZoneHour>> Make()
    {
        var catalogue = await catalogues.Current();
        var today = await clock.Today();
        var days = new DateInterval(
            today,
            today.PlusDays(Math.Max(catalogue.Settings<WholesaleSettings>().ForecastDays, 1) - 1)
        );
        var shapes = new LoadShapes(await database.LoadShapeRows(), MarketRules.NewYork.Zone);
        var groups = (await Scaled(shapes, days)).ToLookup(each =>
            (Zone: ZoneOf(each.Point.LoadZone), each.Utility, each.Shape)
        );
        var parts =
            from alike in groups
            from day in days
            let served = alike.Where(each => each.Point.Start <= day && !(each.Point.End <= day)).ToList()
            let factor = served.Sum(each => each.Factor)
            from hour in shapes.Hours(alike.Key.Utility, alike.Key.Shape, day)
            select new ZoneHour(
                alike.Key.Zone,
                hour.Start,
                factor * hour.Kwh ?? 0,
                served.Count,
                hour.Kwh is null ? served.Count : 0
            );
        return from part in parts
            group part by (part.Zone, part.Start) into hour
            orderby hour.Key.Zone, hour.Key.Start.ToInstant()
            select new ZoneHour(
                hour.Key.Zone,
                hour.Key.Start,
                Math.Round(hour.Sum(each => each.Kwh), 3),
                hour.Sum(each => each.Accounts),
                hour.Sum(each => each.Unshaped)
            );
    }

    /// <summary>A zone's letter, however the account's table gave it: J, Zone J or N.Y.C.</summary>
    private static string ZoneOf(string? given)
    {
        string[] names =
        [
            "WEST",
            "GENESE",
            "CENTRL",
            "NORTH",
            "MHKVL",
            "CAPITL",
            "HUDVL",
            "MILLWD",
            "DUNWOD",
            "NYC",
            "LONGIL",
        ];
        var letters = Words.Letters(given ?? "").Replace("ZONE", "", StringComparison.Ordinal);
        return Array.IndexOf(names, letters) is >= 0 and var place ? $"{(char)('A' + place)}"
            : letters == "" ? ScaleFactor.NoZone
            : letters;
    }

    private async Task<List<(ShapedPoint Point, string Utility, string Shape, decimal Factor)>> Scaled(
        LoadShapes shapes,
        DateInterval days
    )
    {
        var scaled = new List<(ShapedPoint, string, string, decimal)>();
        foreach (var points in (await database.ShapedPoints(days)).Chunk(PointsAtOnce))
        {
            var reads = (await database.RecentPeriodsAt(points.Select(point => point.Esiid), days.Start.PlusDays(1)))
                .Where(read => read.Kwh >= 0)
                .OrderByDescending(read => read.End)
                .ToLookup(read => read.Esiid);
            foreach (var point in points)
            {
                var utility = UtilityAccount.UtilityOf(point.Tdsp);
                var shape = shapes.For(utility, point.LoadProfile) ?? "";
                var factors = reads[point.Esiid]
                    .Select(read =>
                        shapes.Factor(utility, shape, new(read.Start, read.End.PlusDays(-1)), (decimal)read.Kwh)
                    );
                scaled.Add((point, utility, shape, factors.FirstOrDefault(factor => factor is not null) ?? 1));
            }
        }

        return scaled;
    }
}

internal sealed class LoadShapesImporter : TableImporter
{
    public override Permission[] Needs => [Permission.ManageWholesale];

    public override TableKind Kind { get; } =
        new(
            "load-shapes",
            ["utility|tdsp", "month", "day type|day", "hour|hour ending", "kwh"],
            ["shape|class|load profile"]
        );

    public override Task Stage(Table table, Staging staging) => staging.Rows(table, row =>
        {
            int Within(string column, int most) =>
                row.WholeNumber(column) is >= 1 and var number && number <= most
                    ? number
                    : throw row.Fault(column, $"It is a whole number from 1 to {most}.");

            var kwh = row.Number("kwh") is >= 0 and var used ? used : throw row.Fault("kwh", "It cannot be negative.");
            var shape = row.Given("shape")?.ToUpperInvariant() ?? LoadShapes.Default;
            staging.Write(
                new LoadShapeRow(
                    UtilityAccount.UtilityOf(row.Value("utility", Ordering.Duns)),
                    shape,
                    Within("month", 12),
                    row.Word<DayType>("day type"),
                    Within("hour", 24),
                    kwh
                )
            );
        });
}
