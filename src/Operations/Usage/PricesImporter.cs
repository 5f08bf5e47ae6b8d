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
            var blanks = chunk.Select(day => Blank(day.Key.Point, day.Key.Date)).ToList();
            var ids = blanks.SelectMany(blank => new[] { blank.Id, Weighted(blank).Id });
            var stored = (await staging.Transaction.PriceDays(ids)).ToDictionary(day => day.Id);
            PriceDay Stored(PriceDay blank) => stored.GetValueOrDefault(blank.Id, blank);

            foreach (var (day, blank) in chunk.Zip(blanks))
            {
                var weighted = day.Where(IsWeighted).ToList();
                if (Stage([.. day], Stored(blank), table, staging) && weighted.Count > 0)
                    staging.Write(With(Stored(Weighted(blank)), Filled(Stored(Weighted(blank)), weighted)));
            }

            await staging.Flush();
        }

        staging.ChangesCatalogue = !staging.SeenBefore;
    }

    private static bool IsWeighted(SettlementPrice price) => price.PointType == "LZEW";

    /// <summary>
    /// ERCOT publishes a day bit by bit, so a file may give a run of it. It may leave no hole in that run.
    /// True if the day was taken.
    /// </summary>
    private static bool Stage(List<SettlementPrice> given, PriceDay day, Table table, Staging staging)
    {
        // A zone's price weighted by energy stands in only where the book has no plain one.
        var prices = Filled(day, given.Where(price => !IsWeighted(price)));
        foreach (var price in given.Where(IsWeighted))
            prices[PlaceOf(price.Start, day)] ??= price.DollarsPerMwh;

        var first = given.Min(price => price.Start);
        var run = prices[PlaceOf(first, day)..PlaceOf(given.Max(price => price.Start), day)];
        if (Array.IndexOf(run, null) is >= 0 and var hole)
        {
            var at = (first + Duration.FromMinutes(hole * PriceDay.Minutes)).InZone(Ercot.Zone);
            var cause =
                $"{day.Zone} has no price from {at.TimeOfDay:HH:mm} on {day.Day.Iso()}. None of that day is taken.";
            staging.Refuse(new InputFault(table.File.Name, given[0].Line, null, cause));
            return false;
        }

        // A known file is read again only to name its bad rows: its prices may have been corrected since.
        if (staging.SeenBefore)
        {
            staging.Report.Duplicate += given.Count;
            return false;
        }

        staging.Write(With(day, prices));
        staging.Report.Applied += given.Count;
        return true;
    }

    private static decimal?[] Filled(PriceDay day, IEnumerable<SettlementPrice> given)
    {
        var prices = IntervalSeries.Across(new(day.Day, day.Day.PlusDays(1)), PriceDay.Minutes, [day.Series]);
        foreach (var price in given)
            prices
                .AsSpan(PlaceOf(price.Start, day)..PlaceOf(price.Start + price.Length, day))
                .Fill(price.DollarsPerMwh);
        return prices;
    }

    private static int PlaceOf(Instant at, PriceDay day) =>
        (int)(at - day.Series.Start).TotalMinutes / PriceDay.Minutes;

    private static PriceDay With(PriceDay day, decimal?[] prices) =>
        day with
        {
            Prices = IntervalSeries.Pack(day.Series.Start, PriceDay.Minutes, prices).Packed,
        };

    private PriceDay Blank(string point, LocalDate day) =>
        new(PriceDay.IdOf(point, market, day), point, market, day, "");

    private PriceDay Weighted(PriceDay plain) => Blank(PriceDay.WeightedPointOf(plain.Zone), plain.Day);
}
