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
        // A zone's real-time price comes twice.
        // The one weighted by energy (LZEW) gives way to the plain one, which ERCOT publishes as the zone's price.
        var days = ErcotPrices
            .Read(table, staging.Refuse)
            .Where(p => p.Point is ['L', 'Z', '_', ..] or ['H', 'B', '_', ..])
            .GroupBy(p => (p.Point, p.Start.InZone(Ercot.Zone).Date));
        if (staging.SeenBefore)
        {
            // A known file is read again only to name its bad rows: its prices may have been corrected since.
            staging.Report.Duplicate += days.Sum(day => day.Count());
            return;
        }

        foreach (var chunk in days.Chunk(500))
        {
            var ids = chunk.Select(day => PriceDay.IdOf(day.Key.Point, market, day.Key.Date)).ToList();
            var stored = (await staging.Transaction.PriceDays(ids)).ToDictionary(day => day.Id);
            foreach (var day in chunk)
            {
                var id = PriceDay.IdOf(day.Key.Point, market, day.Key.Date);
                var date = day.Key.Date;
                var period = new ReadPeriod(date, date.PlusDays(1));
                var prices = IntervalSeries.Across(
                    period,
                    PriceDay.Minutes,
                    stored.TryGetValue(id, out var old) ? [old.Series] : []
                );
                foreach (var price in day.OrderBy(p => p.PointType != "LZEW"))
                    Array.Fill(
                        prices,
                        price.DollarsPerMwh,
                        (int)(price.Start - period.StartsAt).TotalMinutes / PriceDay.Minutes,
                        (int)price.Length.TotalMinutes / PriceDay.Minutes
                    );
                staging.Write(
                    new PriceDay(
                        id,
                        day.Key.Point,
                        market,
                        date,
                        IntervalSeries.Pack(period.StartsAt, PriceDay.Minutes, prices).Packed
                    )
                );
                staging.Report.Applied += day.Count();
            }

            await staging.Flush();
        }

        staging.ChangesCatalogue = true;
    }
}
