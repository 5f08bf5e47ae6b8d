using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Formats.Wholesale;
using Rep.Operations.Imports;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

internal sealed class DayAheadImporter() : PricesImporter(ErcotPrices.DayAhead, PriceMarket.DayAhead);

internal sealed class RealTimeImporter() : PricesImporter(ErcotPrices.RealTime, PriceMarket.RealTime);

/// <summary>Keeps the prices of load zones and hubs. Those of single generators are passed over.</summary>
internal abstract class PricesImporter(TableKind kind, PriceMarket market) : TableImporter
{
    public override TableKind Kind => kind;

    public override Permission[] Needs => [Permission.ManageWholesale];

    public override async Task Stage(Table table, Staging staging)
    {
        var spoiled = new HashSet<(string, LocalDate)>();
        var days = ErcotPrices
            .Read(table, staging.Refuse, (point, day) => spoiled.Add((point, day)))
            .Where(price => price.Point is ['L', 'Z', '_', ..] or ['H', 'B', '_', ..])
            .GroupBy(price => (price.Point, price.Start.InZone(Ercot.Zone).Date))
            .ToList();
        foreach (var (point, day) in days.Select(day => day.Key).Where(spoiled.Contains))
            staging.Report.Notes.Add($"None of {day.Iso()} at {point} is taken, since one of its rows is refused.");
        days.RemoveAll(day => spoiled.Contains(day.Key));

        foreach (var chunk in days.Chunk(500))
        {
            var ids = chunk.Select(day => PriceDay.IdOf(day.Key.Point, market, day.Key.Date)).ToList();
            var stored = (await staging.Transaction.PriceDays(ids)).ToDictionary(day => day.Id);
            foreach (var (day, id) in chunk.Zip(ids))
            {
                var blank = new PriceDay(id, day.Key.Point, market, day.Key.Date, "");
                Stage([.. day], stored.GetValueOrDefault(id, blank), table, staging);
            }

            await staging.Flush();
        }

        staging.ChangesCatalogue = !staging.SeenBefore;
    }

    /// <summary>
    /// ERCOT publishes a day bit by bit, so a file may give a run of it. It may leave no hole in that run.
    /// </summary>
    private static void Stage(List<SettlementPrice> given, PriceDay day, Table table, Staging staging)
    {
        var period = new ReadPeriod(day.Day, day.Day.PlusDays(1));
        int PlaceOf(Instant at) => (int)(at - period.StartsAt).TotalMinutes / PriceDay.Minutes;

        // A zone's real-time price comes twice.
        // The one weighted by energy (LZEW) gives way to the plain one, which ERCOT publishes as the zone's price.
        var prices = IntervalSeries.Across(period, PriceDay.Minutes, [day.Series]);
        foreach (var price in given.OrderBy(each => each.PointType != "LZEW"))
            prices.AsSpan(PlaceOf(price.Start)..PlaceOf(price.Start + price.Length)).Fill(price.DollarsPerMwh);

        var run = prices[PlaceOf(given.Min(price => price.Start))..PlaceOf(given.Max(price => price.Start))];
        if (Array.IndexOf(run, null) is >= 0 and var hole)
        {
            var at = (given.Min(price => price.Start) + Duration.FromMinutes(hole * PriceDay.Minutes)).InZone(
                Ercot.Zone
            );
            var cause =
                $"{day.Zone} has no price from {at.TimeOfDay:HH:mm} on {day.Day.Iso()}. None of that day is taken.";
            staging.Refuse(new InputFault(table.File.Name, given[0].Line, null, cause));
        }
        else if (staging.SeenBefore)
        {
            // A known file is read again only to name its bad rows: its prices may have been corrected since.
            staging.Report.Duplicate += given.Count;
        }
        else
        {
            staging.Write(day with { Prices = IntervalSeries.Pack(period.StartsAt, PriceDay.Minutes, prices).Packed });
            staging.Report.Applied += given.Count;
        }
    }
}
