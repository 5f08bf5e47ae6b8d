using Rep.Storage.Billing;

namespace Rep.Storage.Accounting;

public readonly record struct ServiceSpan(
    string Esiid,
    AccountNumber Account,
    string? Product,
    LocalDate Start,
    LocalDate? End,
    int Number
);

public readonly record struct BilledSupply(
    string Esiid,
    AccountNumber Account,
    LocalDate Start,
    LocalDate End,
    Money Delivery,
    double Kwh
);

public static class ReportQueries
{
    // All of it comes from what was frozen with each bill, so that no later change to an account moves a sale.
    internal static Sql Sections(Sql date, DateInterval days, Sql sign) =>
        $"""
            SELECT {sign} AS sign, s.bill, s.supply, s.delivery, s.taxes,
                coalesce(json(b.bill) ->> 'market', 'texas') AS market,
                coalesce(json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'unit', 'kWh') AS unit,
                coalesce(
                    json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'billModel', 'single-retailer'
                ) AS model,
                coalesce(
                    CAST(json(b.bill) -> 'sections' -> s.section -> 'usage' ->> 'quantity' AS numeric), 0
                ) AS quantity
            FROM (
                SELECT l.bill, l.section,
                    sum(CASE WHEN l.kind IN ('tax', 'delivery') THEN 0 ELSE l.amount END) AS supply,
                    sum(CASE WHEN l.kind = 'delivery' THEN l.amount ELSE 0 END) AS delivery,
                    sum(CASE WHEN l.kind = 'tax' THEN l.amount ELSE 0 END) AS taxes
                FROM {BillLines.OfBills($"{date} >= {days.Start} AND {date} <= {days.End}")}
                GROUP BY l.bill, l.section
            ) AS s
            JOIN bills b ON b.number = s.bill
            """;

    public static Task<List<MarketSales>> SalesByMarket(this Reader reader, DateInterval days) =>
        reader.Query<MarketSales>(
            $"""
            SELECT market, unit, model,
                count(DISTINCT CASE WHEN sign = 1 THEN bill END) - count(
                    DISTINCT CASE WHEN sign = -1 THEN bill END
                ) AS bills,
                CAST(sum(sign * quantity) AS text) AS quantity, sum(sign * supply) AS supply,
                sum(sign * delivery) AS delivery, sum(sign * taxes) AS taxes
            FROM (
                {ReportQueries.Sections($"b.date", days, sign: $"1")} UNION ALL
                {ReportQueries.Sections($"b.cancelled", days, sign: $"-1")}
            ) AS sections
            GROUP BY market, unit, model
            ORDER BY market DESC, unit, model
            """
        );

    public static Task<List<(LocalDate Start, LocalDate? End, long Count)>> ServiceSpanCounts(this Reader reader) =>
        reader.Query<(LocalDate Start, LocalDate? End, long Count)>(
            $"""
            SELECT start_date, ended, count(*)
            FROM (
                SELECT start_date, CASE WHEN status = 'C' THEN end_date END AS ended
                FROM services
                WHERE status NOT IN ('PE', 'R') AND (status <> 'C' OR end_date > start_date)
            ) begun
            GROUP BY start_date, ended
            """
        );

    public static IAsyncEnumerable<BilledSupply> BilledSupply(this Reader reader, LocalDate billable, LocalDate end) =>
        reader.Stream<BilledSupply>(
            $"""
            SELECT l.esiid, b.account, min(l.start_date), max(l.end_date),
                sum(CASE WHEN l.kind = 'delivery' THEN l.amount ELSE 0 END),
                coalesce((
                    SELECT max(CAST(u.quantity AS double precision)) FROM usages u
                    WHERE u.esiid = l.esiid AND u.end_date = l.end_date AND u.start_date = l.start_date AND u.standing = 'passed'
                ), 0)
            FROM {BillLines.OfBills($"b.date >= {billable} AND b.date < {end}")}
            WHERE (b.cancelled IS NULL OR b.cancelled >= {end}) AND l.kind <> 'tax' AND NOT l.one_off
            GROUP BY l.bill, l.section, l.esiid, b.account, l.start_date, l.end_date
            """
        );

    public static IAsyncEnumerable<ServiceSpan> ServicesBegunBefore(this Reader reader, LocalDate end) =>
        reader.Stream<ServiceSpan>(
            $"""
            SELECT s.esiid, s.account, upper(u.product), s.start_date, s.end_date, s.number
            FROM services s
            LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number
            WHERE s.status NOT IN ('PE', 'R') AND s.start_date < {end}
            """
        );

    /// <summary>
    /// What has been billed after a day for periods that began by it, less the bills of until then that were cancelled.
    /// </summary>
    public static Task<List<(LocalDate Start, LocalDate End, Money Amount)>> BilledSinceFor(
        this Reader reader,
        LocalDate last
    ) =>
        reader.Query<(LocalDate, LocalDate, Money)>(
            $"""
            SELECT l.start_date, l.end_date, sum(CASE WHEN b.date > {last} THEN l.amount ELSE -l.amount END)
            FROM {BillLines.OfBills($"b.date > {last} OR b.cancelled > {last}")}
            WHERE ((b.date > {last} AND b.cancelled IS NULL) OR (b.date <= {last} AND b.cancelled > {last}))
                AND l.start_date <= {last} AND l.kind <> 'tax' AND NOT l.one_off AND b.due > b.date
            GROUP BY 1, 2
            """
        );
}
