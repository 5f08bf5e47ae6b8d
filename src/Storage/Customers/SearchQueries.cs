using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Storage.Customers;

public sealed record Found(string Kind, string Match, AccountNumber? Account, string? Name, string? Esiid);

/// <summary>The one search box. Each way of reading the text is a query that an index serves.</summary>
public static class SearchQueries
{
    public const int MaxOfEach = 25;

    public static async Task<List<Found>> Search(this Reader reader, string text)
    {
        var found = new List<Found>();
        foreach (var query in Readings(text))
            found.AddRange(
                await reader.Query<Found>(
                    $"""
                    SELECT f.*, c.name
                    FROM ({query} LIMIT {MaxOfEach}) f
                    LEFT JOIN customers c ON c.account = f.account
                    """
                )
            );
        return [.. found.Distinct()];
    }

    private static IEnumerable<Sql> Readings(string text)
    {
        var upper = text.ToUpperInvariant();
        var exact = Sql.In(new[] { text, upper, Words.Letters(text) });
        yield return $"SELECT 'account' AS kind, account AS match, account, NULL AS esiid FROM customers WHERE account {exact}";
        yield return $"SELECT 'bill' AS kind, number AS match, account, NULL AS esiid FROM bills WHERE number {exact}";

        Sql isNoUtilityAccount =
            $"NOT EXISTS (SELECT 1 FROM utility_accounts u WHERE u.esiid = p.esiid AND u.number = p.esiid)";
        yield return Points("ESI ID", "p.esiid", $"service_points p WHERE p.esiid {exact} AND {isNoUtilityAccount}");
        if (text.Any(char.IsAsciiDigit))
            yield return Points(
                "utility account",
                "p.number",
                $"utility_accounts p WHERE p.digits = {UtilityAccount.DigitsOf(text)}"
            );

        yield return Customers("name", "name", "name_key", upper);
        yield return upper.Split(',', StringSplitOptions.TrimEntries) is [var surname, var first]
            ? Customers("name", "name", "name_key", $"{first} {surname}")
            : Customers("name", "name", "surname_key", upper);
        yield return Customers("e-mail", "email", "email_key", upper);
        if (!text.Any(char.IsLetter) && Contact.Digits(text) is { Length: >= 7 } digits)
            yield return Customers("phone", "phone", "phone_key", digits);

        var onStreet = Conditions.StartsWith("street_key", upper.Split(',')[0]);
        yield return Points(
            "address",
            "p.street || coalesce(', ' || p.city, '')",
            $"service_points p WHERE {onStreet} ORDER BY street_key"
        );
        yield return Points("meter", "p.meter", $"usages p WHERE p.meter {exact}");
        yield return Points("transaction", "p.kind || ' ' || p.reference", $"transactions p WHERE p.reference {exact}");
        yield return $"SELECT 'order' AS kind, reference AS match, account, esiid FROM orders WHERE reference {exact}";
    }

    private static Sql Customers(string kind, string match, string key, string begins) =>
        $"""
            SELECT {kind} AS kind, {Sql.Raw(match)} AS match, account, NULL AS esiid FROM customers
            WHERE {Conditions.StartsWith(key, begins)} ORDER BY {Sql.Raw(key)}
            """;

    private static Sql Points(string kind, string match, Sql from) =>
        $"""
            SELECT {kind} AS kind, {Sql.Raw(match)} AS match,
                (SELECT account FROM services s WHERE s.esiid = p.esiid ORDER BY s.number DESC LIMIT 1) AS account,
                p.esiid
            FROM {from}
            """;
}
