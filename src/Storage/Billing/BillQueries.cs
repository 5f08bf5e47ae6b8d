using Rep.Domain.Billing;
using Rep.Storage.Market;

namespace Rep.Storage.Billing;

public readonly record struct BillHistory(
    BillNumber Number,
    LocalDate Date,
    LocalDate Due,
    Money Total,
    LocalDate? Cancelled,
    string? Reason
);

public readonly record struct RecentBill(Money Total, LocalDate Date, LocalDate Received, Bill Bill);

public readonly record struct BillTally(LocalDate Date, LocalDate Received, bool Touched, long Count, Money Total);

public static class BillQueries
{
    public static Task<List<BillRow>> BillsNumbered(this Reader reader, IEnumerable<string> numbers) =>
        reader.Query<BillRow>($"SELECT * FROM bills WHERE number {Sql.In(numbers)}");

    public static Task<List<BillRow>> BillsSince(this Reader reader, AccountNumber account, LocalDate first) =>
        reader.Query<BillRow>($"SELECT * FROM bills WHERE account = {account} AND date >= {first} ORDER BY number");

    public static Task<List<BillRow>> StandingBillsSince(
        this Reader reader,
        IEnumerable<AccountNumber> accounts,
        LocalDate since
    ) =>
        reader.Query<BillRow>(
            $"SELECT * FROM bills WHERE account {Sql.In(accounts)} AND status = 'issued' AND date > {since}"
        );

    public static Task<List<(BillNumber Bill, int Section, Money Amount)>> SectionCharges(
        this Reader reader,
        IEnumerable<BillNumber> bills
    ) =>
        reader.Query<(BillNumber Bill, int Section, Money Amount)>(
            $"""
            SELECT l.bill, section, sum(amount)
            FROM {BillLines.OfBills($"b.number {Sql.In(bills)}")}
            WHERE kind <> 'tax' AND NOT one_off
            GROUP BY l.bill, section
            """
        );

    public static Task<List<BillSummary>> BillSummaries(
        this Reader reader,
        AccountNumber account,
        string after,
        int limit
    ) =>
        reader.Query<BillSummary>(
            $"""
            SELECT number, date, due, status, charges, taxes, total, savings, amount_due
            FROM bills
            WHERE account = {account} {(after == "" ? Sql.Empty : (Sql)$"AND number < {after}")}
            ORDER BY number DESC LIMIT {limit}
            """
        );

    public static Task<long> CountBillsSince(this Reader reader, LocalDate today) =>
        reader.First<long>($"SELECT count(*) FROM bills WHERE date >= {today}");

    public static Task<List<(BillNumber Number, Money Total)>> TotalsOfBills(
        this Reader reader,
        IEnumerable<BillNumber> numbers
    ) =>
        reader.Query<(BillNumber Number, Money Total)>(
            $"SELECT number, total FROM bills WHERE number {Sql.In(numbers)} ORDER BY number"
        );

    public static Task<List<string>> StandingBillNumbersSince(this Reader reader, LocalDate first) =>
        reader.Query<string>($"SELECT number FROM bills WHERE status = 'issued' AND date >= {first} ORDER BY number");

    public static Task<List<string>> BillNumbersAfter(this Reader reader, string after) =>
        reader.Query<string>($"SELECT number FROM bills WHERE number > {after} ORDER BY number LIMIT 200");

    public static Task<List<string>> BillNumbersOfAccounts(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<string>($"SELECT number FROM bills WHERE account {Sql.In(accounts)}");

    public static Task<List<string>> BillNumbersAmong(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<string>($"SELECT number FROM bills WHERE number {Sql.In(ids)}");

    public static Task<List<string>> BillNumbersOf(this Reader reader, AccountNumber account) =>
        reader.Query<string>($"SELECT number FROM bills WHERE account = {account}");

    public static Task<List<BillTally>> BillTalliesSince(this Reader reader, LocalDate from) =>
        reader.Query<BillTally>(
            $"""
            SELECT date, received, touched, count(*), sum(total)
            FROM bills
            WHERE date >= {from} AND status = 'issued'
            GROUP BY date, received, touched
            """
        );

    public static IAsyncEnumerable<RecentBill> RecentBills(this Reader reader, LocalDate since, int limit) =>
        reader.Stream<RecentBill>(
            $"SELECT total, date, received, bill FROM bills WHERE date >= {since} ORDER BY date DESC LIMIT {limit}"
        );

    public static Task<List<BillHistory>> BillHistoryOf(this Reader reader, AccountNumber account) =>
        reader.Query<BillHistory>(
            $"""
            SELECT number, date, due, total, cancelled, cancel_reason
            FROM bills
            WHERE account = {account}
            ORDER BY number
            """
        );

    /// <summary>The standing bills that meet every condition given.</summary>
    public static Task<List<(BillNumber Number, AccountNumber Account, Money Total)>> StandingBills(
        this Reader reader,
        BillNumber? number,
        string? product,
        long? fileId,
        LocalDate? from
    )
    {
        List<Sql> conditions = [$"b.status = 'issued'"];
        if (number is not null)
            conditions.Add($"b.number = {number}");
        if (from is not null)
            conditions.Add($"b.date >= {from}");
        var chosen = Sql.Join(" AND ", conditions);

        // A line names a dated version of a product as "CODE from 2026-03-01".
        if (product?.ToUpperInvariant() is { } code)
            conditions.Add(
                HasLine(
                    $"upper(product) = {code} OR (upper(product) > {code + " FROM "} AND upper(product) < {code + " FROM :"})"
                )
            );
        if (fileId * TransactionQueries.MaxInFile is { } first)
            conditions.Add(
                HasLine($"transaction_id > {first} AND transaction_id < {first + TransactionQueries.MaxInFile}")
            );

        return reader.Query<(BillNumber, AccountNumber, Money)>(
            $"SELECT number, account, total FROM bills b WHERE {Sql.Join(" AND ", conditions)} ORDER BY number"
        );

        Sql HasLine(Sql where) => $"number IN (SELECT l.bill FROM {BillLines.OfBills(chosen)} WHERE {where})";
    }

    public static Task<List<string>> StandingBillNumbersOf(
        this Reader reader,
        IEnumerable<string> accounts,
        LocalDate since
    ) =>
        reader.Query<string>(
            $"SELECT number FROM bills WHERE status = 'issued' AND account {Sql.In(accounts)} AND date >= {since}"
        );
}
