using Rep.Domain.Customers;

namespace Rep.Storage.Customers;

public static class ServiceQueries
{
    public static Task<List<HeldSpan>> ServedSpansAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<HeldSpan>(
            $"""
            SELECT esiid, account, start_date, end_date FROM services
            WHERE esiid {Sql.In(esiids)} AND status NOT IN ('PE', 'R') AND (end_date IS NULL OR end_date > start_date)
            """
        );

    public static Task<List<string>> AccountsInZip(this Reader reader, IEnumerable<string> accounts, string zip) =>
        reader.Query<string>(
            $"""
            SELECT DISTINCT s.account FROM services s JOIN service_points p ON p.esiid = s.esiid
            WHERE s.account {Sql.In(accounts)} AND substr(p.zip, 1, 5) = {zip}
            """
        );

    public static Task<List<(LocalDate Start, LocalDate? End)>> ServiceDatesOf(
        this Reader reader,
        EsiId esiid,
        AccountNumber account
    ) =>
        reader.Query<(LocalDate Start, LocalDate? End)>(
            $"""
            SELECT start_date, end_date
            FROM services
            WHERE esiid = {esiid} AND account = {account} AND status NOT IN ('PE', 'R')
            """
        );

    public static Task<string?> LatestProductOf(this Reader reader, AccountNumber account) =>
        reader.First<string>(
            $"SELECT product FROM supplies WHERE account = {account} ORDER BY contract_from DESC LIMIT 1"
        );

    public static IAsyncEnumerable<ServedCustomer> CustomersServed(this Reader reader, CancellationToken cancel) =>
        reader.Stream<ServedCustomer>(
            $"""
            SELECT s.esiid, c.account, c.name, c.class, c.phone, c.email, p.street, p.city, p.zip,
                CASE WHEN t.state LIKE '%"mailing"%' THEN t.state END AS state
            FROM services s
            JOIN customers c ON c.account = s.account
            JOIN service_points p ON p.esiid = s.esiid
            JOIN states t ON t.key = c.account AND t.kind = 'customer'
            WHERE s.status IN ('E', 'PD', 'D', 'PM') AND p.market = 'texas'
            ORDER BY s.esiid
            """,
            cancel
        );

    public static Task<SupplyRow?> LatestSupplyOf(this Reader reader, EsiId esiid, AccountNumber account) =>
        reader.First<SupplyRow>(
            $"SELECT * FROM supplies WHERE esiid = {esiid} AND account = {account} ORDER BY number DESC LIMIT 1"
        );

    public static Task<List<(string Esiid, LocalDate Start, LocalDate? End)>> ServedDatesAt(
        this Reader reader,
        IEnumerable<string> esiids
    ) =>
        reader.Query<(string Esiid, LocalDate Start, LocalDate? End)>(
            $"""
            SELECT esiid, start_date, end_date
            FROM services
            WHERE esiid {Sql.In(esiids)} AND status NOT IN ('PE', 'R') AND (end_date IS NULL OR end_date > start_date)
            """
        );

    public static Task<List<(EsiId? Esiid, AccountNumber? Account, string Product)>> ProductsAt(
        this Reader reader,
        IEnumerable<string> points
    ) =>
        reader.Query<(EsiId? Esiid, AccountNumber? Account, string Product)>(
            $"SELECT esiid, account, product FROM supplies WHERE esiid {Sql.In(points)} ORDER BY number"
        );

    public static Task<List<EsiId>> PointsOfAccount(this Reader reader, AccountNumber account) =>
        reader.Query<EsiId>($"SELECT DISTINCT esiid FROM services WHERE account = {account}");

    public static Task<bool> HasServiceAt(this Reader reader, AccountNumber account, EsiId point) =>
        reader.First<bool>($"SELECT TRUE FROM services WHERE account = {account} AND esiid = {point}");

    public static Task<bool> HasServices(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM services)");
}
