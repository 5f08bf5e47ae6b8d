using Rep.Domain.Billing;
using Rep.Storage.Billing;
using Rep.Storage.Wholesale;

namespace Rep.Storage.Filings;

/// <summary>A return as it was filed.</summary>
/// <param name="Digest">Of its figures, so that <c>rep verify</c> can tell that they have not changed.</param>
[Table("filings", Keys = 2)]
public sealed record FiledReturn(
    string Name,
    string Period,
    LocalDate LastDay,
    LocalDate Filed,
    string FiledBy,
    string? Reference,
    string Figures,
    string Digest
) : Row;

/// <summary>We told an applicant for a home's service, in writing, that we would not serve them.</summary>
[Table("denials", Write.InsertIfNew)]
public sealed record Denial(string Id, LocalDate Date, string Zip, string Reason) : Row;

/// <summary>One tax in one month, with its cancels taken off.</summary>
public sealed record TaxedSales(string Month, string Area, string Code, Money Taxable, Money Exempt, Money Tax);

public readonly record struct HomeSpan(string? Zip, LocalDate Start, LocalDate? End, long Count);

public readonly record struct HomeEvents(string Kind, string Month, string? Zip, long Count, Money Amount);

/// <param name="AddOns">The codes of those in force as the period ended, parted by commas.</param>
public sealed record SoldEnergy(string Year, string Product, string? AddOns, double Kwh, Money Revenue);

/// <summary>A closed account whose money we still have.</summary>
/// <param name="Since">The last that we heard of its owner, or they of us.</param>
public sealed record DormantAccount(
    AccountNumber Account,
    string Name,
    Money Credit,
    Money Deposit,
    LocalDate Ended,
    LocalDate Since
);

public static class FilingQueries
{
    public static Task<List<FiledReturn>> FiledReturns(this Reader reader, string name) =>
        reader.Query<FiledReturn>($"SELECT * FROM filings WHERE name = {name} ORDER BY last_day");

    public static Task<List<(string Name, LocalDate LastDay)>> LastFiledDays(this Reader reader) =>
        reader.Query<(string, LocalDate)>($"SELECT name, max(last_day) FROM filings GROUP BY name");

    public static Task<List<TaxedSales>> TaxedSalesIn(this Reader reader, DateInterval days) =>
        reader.Query<TaxedSales>(
            $"""
            SELECT substr(date, 1, 7) AS month, area, code, sum(taxable) AS taxable, sum(exempt) AS exempt, sum(tax) AS tax
            FROM ({Taxed($"b.date", days, sign: $"1")} UNION ALL {Taxed($"b.cancelled", days, sign: $"-1")}) AS sales
            GROUP BY 1, 2, 3
            """
        );

    public static Task<List<string>> TaxAreasOutsideTexas(this Reader reader) =>
        reader.Query<string>(
            $"""
            SELECT DISTINCT u.tax_area FROM service_points p JOIN supplies u ON u.esiid = p.esiid
            WHERE p.market <> 'texas' AND u.tax_area IS NOT NULL
            """
        );

    public static Task<List<HomeSpan>> HomeSpans(this Reader reader) =>
        reader.Query<HomeSpan>(
            $"""
            SELECT p.zip, s.start_date, s.end_date, count(*)
            FROM services s JOIN service_points p ON p.esiid = s.esiid JOIN customers c ON c.account = s.account
            WHERE {IsTexasHome} AND s.status NOT IN ('PE', 'R')
            GROUP BY 1, 2, 3
            """
        );

    public static Task<List<HomeEvents>> HomeEventsIn(this Reader reader, DateInterval days) =>
        reader.Query<HomeEvents>(
            $"""
            WITH homes AS (
                SELECT s.account, min(p.zip) AS zip
                FROM services s JOIN service_points p ON p.esiid = s.esiid JOIN customers c ON c.account = s.account
                WHERE {IsTexasHome} GROUP BY s.account
            )
            SELECT kind, substr(date, 1, 7), zip, count(*), sum(amount) FROM (
                SELECT 'denial' AS kind, date, zip, 0 AS amount FROM denials
                UNION ALL
                SELECT 'deposit', date, zip, -amount FROM postings JOIN homes ON account = party
                WHERE ledger = {Ledger.Deposits} AND amount < 0 AND date >= {days.Start} AND entry NOT IN (
                    SELECT entry FROM postings WHERE ledger = {Ledger.Opening} AND date >= {days.Start}
                )
                UNION ALL
                SELECT o.kind, coalesce(o.effective, o.date), p.zip, 0
                FROM orders o JOIN service_points p ON p.esiid = o.esiid JOIN customers c ON c.account = o.account
                WHERE o.kind IN ('disconnect', 'reconnect') AND o.status = 'complete' AND {IsTexasHome}
                UNION ALL
                SELECT 'complaint', opened, zip, 0 FROM complaints JOIN homes USING (account) WHERE kind = 'complaint'
            ) AS events
            WHERE date BETWEEN {days.Start} AND {days.End}
            GROUP BY 1, 2, 3
            """
        );

    /// <summary>In Texas, on standing bills, by the year in which each period ends.</summary>
    public static Task<List<SoldEnergy>> EnergySoldSince(this Reader reader, LocalDate first) =>
        reader.Query<SoldEnergy>(
            $"""
            SELECT year, product, add_ons, sum(kwh) AS kwh, sum(revenue) AS revenue FROM (
                SELECT substr(l.end_date, 1, 4) AS year, l.product, l.revenue,
                    coalesce(CAST(u.quantity AS double precision), 0) AS kwh,
                    (
                        SELECT string_agg(a.product, ',') FROM add_ons a
                        WHERE a.account = l.account AND a.esiid IN ('', l.esiid) AND a.from_date < l.end_date
                            AND (a.to_date IS NULL OR a.to_date >= l.end_date)
                    ) AS add_ons
                FROM ({ForecastQueries.SoldPeriods(first.PlusDays(-1))}) AS l
                    JOIN service_points p ON p.esiid = l.esiid AND p.market = 'texas'
                    LEFT JOIN usages u ON u.esiid = l.esiid AND u.standing = 'passed'
                        AND u.start_date <= l.start_date AND u.end_date >= l.end_date
            ) AS sold
            GROUP BY 1, 2, 3
            """
        );

    /// <summary>In Texas, and whose last service ended by a day.</summary>
    public static Task<List<DormantAccount>> DormantAccounts(this Reader reader, LocalDate endedBy) =>
        reader.Query<DormantAccount>(
            $"""
            SELECT account, name, credit, deposit, ended, (
                SELECT max(day) FROM (
                    SELECT ended AS day
                    UNION ALL SELECT max(date) FROM payments p WHERE p.account = closed.account
                    UNION ALL SELECT max(date) FROM bills b WHERE b.account = closed.account
                ) AS days
            ) AS since
            FROM (
                SELECT b.account, c.name, -b.balance AS credit, b.deposit, max(coalesce(s.end_date, s.start_date)) AS ended
                FROM balances b JOIN customers c ON c.account = b.account JOIN services s ON s.account = b.account
                    JOIN service_points p ON p.esiid = s.esiid
                WHERE b.deposit > b.balance
                GROUP BY b.account, c.name, b.balance, b.deposit
                HAVING count(CASE WHEN s.status NOT IN ('C', 'R') OR p.market <> 'texas' THEN 1 END) = 0
            ) AS closed
            WHERE ended <= {endedBy}
            ORDER BY account
            """
        );

    /// <summary>Each time that the deposit of one of some accounts was moved to its balance.</summary>
    public static Task<List<(AccountNumber Account, LocalDate Date, Money Amount)>> DepositsApplied(
        this Reader reader,
        IEnumerable<AccountNumber> accounts,
        LocalDate first
    ) =>
        reader.Query<(AccountNumber, LocalDate, Money)>(
            $"""
            SELECT party, date, amount FROM postings
            WHERE date >= {first} AND ledger = {Ledger.Deposits} AND amount > 0 AND party {Sql.In(accounts)}
            """
        );

    private static Sql IsTexasHome => $"p.market = 'texas' AND c.class = 'residential'";

    private static Sql Taxed(Sql date, DateInterval days, Sql sign) =>
        $"""
            SELECT {date} AS date, l.tax_area AS area, l.code,
                {sign} * CAST(round(100 * CAST(l.quantity AS numeric)) AS bigint) AS taxable, 0 AS exempt,
                {sign} * l.amount AS tax
            FROM {BillLines.OfBills($"{date} BETWEEN {days.Start} AND {days.End}")}
            WHERE l.kind = 'tax'
            UNION ALL
            SELECT {date}, e.area, e.code, 0, {sign} * e.amount, 0
            FROM exempt_sales e JOIN bills b ON b.number = e.bill
            WHERE {date} BETWEEN {days.Start} AND {days.End}
            """;
}
