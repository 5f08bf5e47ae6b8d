using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Storage.Billing;
using Rep.Storage.Commercial;
using Rep.Storage.Customers;

namespace Rep.Storage.Wholesale;

public enum MarginGroup
{
    Plan,
    Channel,
    Tdsp,
    Customer,

    /// <summary>By account and deal, parted by a line feed. What has no deal is in one group, with no name.</summary>
    Deal,
}

public readonly record struct MeteredLoad(
    string Zone,
    string Profile,
    LocalDate Start,
    LocalDate End,
    double Kwh,
    long Count
);

public readonly record struct ScoredForecast(LocalDate Issued, string Zone, LocalDate Day, string Kwh);

public static class ForecastQueries
{
    public static Task<List<(string Id, string? Added)>> ProfileVersions(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<(string Id, string? Added)>($"SELECT id, added FROM profiles WHERE id {Sql.In(ids)}");

    public static Task<List<ScoredForecast>> ForecastsToScore(this Reader reader, LocalDate today, int scoredDays) =>
        reader.Query<ScoredForecast>(
            $"""
            SELECT i.date, d.zone, d.day, d.kwh
            FROM forecast_issues i
            JOIN forecast_days d ON d.issue = i.id
            WHERE d.day < {today}
                AND d.day > {today.PlusDays(-scoredDays)}
                AND i.id IN (SELECT max(id) FROM forecast_issues GROUP BY date)
            """
        );

    public static IAsyncEnumerable<MeteredLoad> MeteredLoad(this Reader reader, DateInterval days) =>
        reader.Stream<MeteredLoad>(
            $"""
            SELECT f.zone, f.profile, u.start_date, u.end_date, sum(CAST(u.quantity AS double precision)), count(*)
            FROM usages u
            JOIN scale_factors f ON f.esiid = u.esiid
            WHERE f.profile IS NOT NULL
                AND u.end_date > {days.Start}
                AND u.start_date <= {days.End}
                AND {ScaleFactorQueries.Accepted}
            GROUP BY 1, 2, 3, 4
            """
        );

    public static Task<ForecastIssue?> LatestForecast(this Reader reader) =>
        reader.First<ForecastIssue>($"SELECT * FROM forecast_issues ORDER BY id DESC LIMIT 1");

    public static Task<List<IssuedDay>> DaysOfForecast(this Reader reader, Instant issue) =>
        reader.Query<IssuedDay>($"SELECT * FROM forecast_days WHERE issue = {issue} ORDER BY zone, day");

    public static Task<List<Cohort>> LoadCohorts(this Reader reader, LocalDate first, LocalDate end) =>
        reader.Query<Cohort>(
            $"""
            SELECT f.profile, f.zone, f.tdsp, f.loss_code,
                CASE WHEN s.start_date > {first} THEN s.start_date ELSE {first} END AS start,
                CASE WHEN s.end_date < {end} THEN s.end_date ELSE {end} END AS "end",
                count(*) AS points, count(f.factor) AS scaled,
                coalesce(sum(f.factor), 0) / 1000000000.0 AS factors
            FROM services s
            JOIN scale_factors f ON f.esiid = s.esiid
            WHERE s.status <> 'R'
                AND s.start_date < {end}
                AND (s.end_date IS NULL OR (s.end_date > {first} AND s.end_date > s.start_date))
            GROUP BY 1, 2, 3, 4, 5, 6
            """
        );

    public static Task<LocalDate?> LastBackcastDay(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT max(day) FROM profiles WHERE NOT forecast");

    public static Task<List<ProfileRow>> ProfilesFor(
        this Reader reader,
        DateInterval days,
        LocalDate oldest,
        IEnumerable<string> season
    ) =>
        reader.Query<ProfileRow>(
            $"""
            SELECT *
            FROM profiles
            WHERE profile IN (SELECT profile FROM scale_factors)
                AND (
                    day BETWEEN {days.Start} AND {days.End}
                    OR (NOT forecast AND day > {oldest} AND substr(day, 6) {Sql.In(season)})
                )
            """
        );

    /// <summary>Those of some days, and the last of each series from before them.</summary>
    public static Task<List<LossRow>> LossFactorsBetween(this Reader reader, Instant start, Instant end) =>
        reader.Query<LossRow>(
            $"""
            SELECT * FROM loss_factors WHERE start >= {start} AND start < {end}
            UNION ALL
            SELECT * FROM loss_factors WHERE (loss_code, tdsp, start) IN (
                SELECT loss_code, tdsp, max(start) FROM loss_factors WHERE start < {start} GROUP BY loss_code, tdsp
            )
            """
        );

    public static Task<bool> HasProfiles(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM profiles)");

    public static Task<Instant?> LatestForecastId(this Reader reader) =>
        reader.First<Instant?>($"SELECT max(id) FROM forecast_issues");

    public static Task<List<BilledLoad>> BilledLoad(this Reader reader, LocalDate from, MarginGroup by) =>
        reader.Query<BilledLoad>(
            $"""
            SELECT {GroupOf(by)} AS "group", l.product, f.profile, f.zone, f.tdsp, f.loss_code,
                l.start_date AS start, l.end_date AS "end",
                coalesce(sum(CAST(u.quantity AS double precision)), 0) AS kwh, sum(l.revenue) AS revenue,
                sum(coalesce(i.total - l.delivery, 0)) AS absorbed
            FROM ({SoldPeriods(from)}) AS l
                JOIN customers c ON c.account = l.account
                JOIN scale_factors f ON f.esiid = l.esiid
                LEFT JOIN usages u ON u.esiid = l.esiid AND u.standing = 'passed'
                    AND u.start_date = l.start_date AND u.end_date = l.end_date
                LEFT JOIN invoices i ON i.id = u.esiid || '/' || u.invoice
            GROUP BY 1, 2, 3, 4, 5, 6, 7, 8
            """
        );

    /// <summary>
    /// Each period on a standing bill that ends after a day. No bill is dated before its periods end.
    /// </summary>
    internal static Sql SoldPeriods(LocalDate from) =>
        $"""
            SELECT b.account, esiid, max(product) AS product, min(start_date) AS start_date, max(end_date) AS end_date,
                sum(CASE WHEN kind = 'delivery' THEN 0 ELSE amount END) AS revenue,
                sum(CASE WHEN kind = 'delivery' THEN amount ELSE 0 END) AS delivery
            FROM {BillLines.OfBills($"b.status = 'issued' AND b.date >= {from}")}
            WHERE kind <> 'tax' AND end_date > {from}
            GROUP BY b.number, b.account, section, esiid
            HAVING max(product) IS NOT NULL AND min(start_date) < max(end_date)
            """;

    private static Sql GroupOf(MarginGroup by) =>
        by switch
        {
            MarginGroup.Channel => AccountTraits.Channel,
            MarginGroup.Tdsp => $"f.tdsp",
            MarginGroup.Customer => $"c.account",
            MarginGroup.Deal =>
                $"coalesce((SELECT k.account || {"\n"} || k.id FROM deals k WHERE {OfferQueries.HoldsPeriod} ORDER BY k.start_date DESC LIMIT 1), '')",
            _ => $"l.product",
        };

    public static Task<List<(Instant Start, double Price)>> AncillaryPrices(
        this Reader reader,
        HourlySeries series,
        Instant since
    ) =>
        reader.Query<(Instant Start, double Price)>(
            $"""
            SELECT start, sum(CAST(value AS double precision))
            FROM hourly_values
            WHERE series = {series} AND start >= {since}
            GROUP BY start
            """
        );

    public static Task<List<Purchase>> PurchasesLatestFirst(this Reader reader) =>
        reader.Query<Purchase>($"SELECT * FROM purchases ORDER BY first_day DESC, reference");

    public static Task<List<(string Profile, LocalDate Day, double Total)>> BackcastTotals(this Reader reader) =>
        reader.Query<(string Profile, LocalDate Day, double Total)>(
            $"SELECT profile, day, total FROM profiles WHERE NOT forecast"
        );

    public static Task<List<(Instant Id, LocalDate Date)>> ForecastIssueDates(this Reader reader) =>
        reader.Query<(Instant Id, LocalDate Date)>($"SELECT id, date FROM forecast_issues");

    public static IAsyncEnumerable<IssuedDay> AllForecastDays(this Reader reader) =>
        reader.Stream<IssuedDay>($"SELECT * FROM forecast_days ORDER BY issue, zone, day");

    public static IAsyncEnumerable<HourlyValue> AllHourlyValues(this Reader reader) =>
        reader.Stream<HourlyValue>($"SELECT * FROM hourly_values ORDER BY series, start, place");
}
