using Rep.Domain.TakingOver;

namespace Rep.Storage.TakingOver;

public static class PastBillQueries
{
    public static Task<List<EarlierBill>> EarlierBillsOf(this Reader reader, string account) =>
        reader.Query<EarlierBill>(
            $"""
            SELECT id, date, sum(total) AS total, count(cancelled) = count(*) AS cancelled, count(hash) > 0 AS has_pdf
            FROM past_bills
            LEFT JOIN past_pdfs ON name = pdf
            WHERE esiid IN (SELECT esiid FROM services WHERE account = {account}) AND account = {account}
            GROUP BY id, date
            ORDER BY date DESC, id DESC
            """
        );

    public static Task<List<PastBill>> PastBillsIn(
        this Reader reader,
        EsiId esiid,
        string account,
        LocalDate from,
        LocalDate to
    ) =>
        reader.Query<PastBill>(
            $"""
            SELECT *
            FROM past_bills
            WHERE esiid = {esiid}
                AND account = {account}
                AND cancelled IS NULL
                AND end_date > {from}
                AND start_date < {to}
            """
        );

    public static Task<List<(string Name, string Hash)>> AllPastPdfs(this Reader reader) =>
        reader.Query<(string Name, string Hash)>($"SELECT name, hash FROM past_pdfs ORDER BY name");

    public static Task<List<PastBill>> PastBillsOfAccounts(
        this Reader reader,
        IEnumerable<string> esiids,
        IEnumerable<string> accounts
    ) =>
        reader.Query<PastBill>(
            $"""
            SELECT *
            FROM past_bills
            WHERE esiid {Sql.In(esiids)} AND account {Sql.In(accounts)}
            ORDER BY account, date, id, start_date
            """
        );

    public static Task<List<PastLines>> PastLinesInOrder(this Reader reader, IEnumerable<string> bills) =>
        reader.Query<PastLines>($"SELECT * FROM past_lines WHERE bill {Sql.In(bills)} ORDER BY bill");

    public static Task<List<PastBill>> PastBillsNumbered(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<PastBill>($"SELECT * FROM past_bills WHERE id {Sql.In(ids)}");

    public static Task<bool> HasPastBills(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM past_bills)");

    public static Task<List<(string Id, Money Total)>> TotalsOfPastBills(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<(string Id, Money Total)>(
            $"SELECT id, sum(total) FROM past_bills WHERE id {Sql.In(ids)} GROUP BY id"
        );

    public static Task<List<PastLines>> PastLinesOfBills(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<PastLines>($"SELECT * FROM past_lines WHERE bill {Sql.In(ids)}");

    public static Task<string?> HashOfPastBillPdf(this Reader reader, string bill) =>
        reader.First<string>(
            $"SELECT hash FROM past_pdfs WHERE name IN (SELECT pdf FROM past_bills WHERE id = {bill})"
        );

    public static Task<List<string>> AccountsOfPastPdf(this Reader reader, string name) =>
        reader.Query<string>($"SELECT DISTINCT account FROM past_bills WHERE pdf = {name} LIMIT 2");

    public static Task<string?> HashOfPastPdf(this Reader reader, string name) =>
        reader.First<string>($"SELECT hash FROM past_pdfs WHERE name = {name}");

    public static Task<List<PastBill>> PastBillsOf(this Reader reader, string account) =>
        reader.Query<PastBill>(
            $"""
            SELECT *
            FROM past_bills
            WHERE esiid IN (SELECT esiid FROM services WHERE account = {account}) AND account = {account}
            """
        );

    public static Task<bool> HasPastBill(this Reader reader, string id) =>
        reader.First<bool>($"SELECT TRUE FROM past_bills WHERE id = {id}");

    public static Task<List<PastBill>> PeriodsOfPastBill(this Reader reader, string id) =>
        reader.Query<PastBill>($"SELECT * FROM past_bills WHERE id = {id} ORDER BY esiid, start_date");

    public static Task<PastLines?> PastLinesOf(this Reader reader, string id) =>
        reader.First<PastLines>($"SELECT * FROM past_lines WHERE bill = {id}");

    public static Task<bool> HasPastPdf(this Reader reader, string? name) =>
        reader.First<bool>($"SELECT TRUE FROM past_pdfs WHERE name = {name}");
}
