namespace Rep.Storage.Payments;

/// <summary>A customer who may have sent a payment that is in suspense.</summary>
public sealed record Payer(AccountNumber Account, string Name, Money Balance);

public static class PayerQueries
{
    public static Task<List<Payer>> PayersNumbered(this Reader reader, IEnumerable<string> accounts) =>
        Payers(reader, $"c.account {Sql.In(accounts)}");

    public static Task<List<Payer>> PayersAt(this Reader reader, IEnumerable<string> esiids) =>
        Payers(reader, $"c.account IN (SELECT account FROM services WHERE esiid {Sql.In(esiids)})");

    public static Task<List<Payer>> PayersNamed(this Reader reader, IEnumerable<string> names) =>
        Payers(reader, $"c.name_key {Sql.In(names)}");

    public static Task<List<Payer>> PayersOwing(this Reader reader, Money balance) =>
        Payers(reader, $"b.balance = {balance}");

    private static Task<List<Payer>> Payers(Reader reader, Sql where) =>
        reader.Query<Payer>(
            $"""
            SELECT c.account, name, balance
            FROM customers c
            JOIN balances b ON b.account = c.account
            WHERE {where} LIMIT 200
            """
        );
}
