using Rep.Domain.Wholesale;

namespace Rep.Operations.Wholesale;

internal static class MarginReport
{
    private const int Months = 24;

    /// <summary>From the first day that has been billed to the last, within two years.</summary>
    public static async Task<List<ProductMargin>> Of(Book book, Actor actor)
    {
        var (purchases, reader) = (await Purchases.All(book, actor), book.Database);
        var (from, settings) = (
            Position.MonthOf(await book.Today()).PlusMonths(-Months),
            (await book.Catalogue()).Settings<WholesaleSettings>()
        );
        var billed = await reader.Query<BilledLoad>(
            $"""
            SELECT coalesce(l.product, '') AS product, f.profile, f.zone, f.tdsp, f.loss_code, l.start_date AS start, l.end_date AS "end",
                coalesce(sum(CAST(u.quantity AS double precision)), 0) AS kwh, sum(l.revenue) AS revenue, sum(coalesce(i.total - l.delivery, 0)) AS absorbed
            FROM (
                SELECT esiid, max(product) AS product, min(start_date) AS start_date, max(end_date) AS end_date,
                    sum(CASE WHEN kind = 'delivery' THEN 0 ELSE amount END) AS revenue, sum(CASE WHEN kind = 'delivery' THEN amount ELSE 0 END) AS delivery
                FROM bill_lines WHERE kind <> 'tax' AND end_date > {from} AND bill IN (SELECT number FROM bills WHERE status = 'issued')
                GROUP BY bill, section, esiid HAVING max(product) IS NOT NULL AND min(start_date) < max(end_date)) AS l
            JOIN scale_factors f ON f.esiid = l.esiid
            LEFT JOIN usages u ON u.esiid = l.esiid AND u.standing = 'passed' AND u.start_date = l.start_date AND u.end_date = l.end_date
            LEFT JOIN invoices i ON i.id = u.esiid || '/' || u.invoice
            GROUP BY 1, 2, 3, 4, 5, 6, 7
            """
        );
        if (billed.Count == 0)
            return [];

        var days = new DateInterval(LocalDate.Max(from, billed.Min(b => b.Start)), billed.Max(b => b.End).PlusDays(-1));
        var ancillary = (
            await reader.Query<(Instant Start, double Price)>(
                $"""
                SELECT start, sum(CAST(value AS double precision)) FROM hourly_values WHERE series = {HourlySeries.AncillaryPrice} AND start >= {QuarterHours.StartOf(
                    days.Start
                )} GROUP BY start
                """
            )
        ).ToDictionary(hour => hour.Start, hour => (decimal)hour.Price * settings.AncillaryShare);
        var margins = new Margins(
            await Forecasts.Profiles(reader, new(billed.Min(b => b.Start), days.End), settings),
            await Forecasts.Losses(reader),
            await Positions.Prices(reader, days),
            ancillary.GetValueOrDefault
        );

        // A line names its product's version: the code, and the day from which it applies.
        return [.. margins.Of(billed.Select(b => b with { Product = b.Product.Split(" from ")[0] }), purchases, days)];
    }
}
