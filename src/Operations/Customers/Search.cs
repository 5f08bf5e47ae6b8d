using Rep.Domain.Customers;

namespace Rep.Operations.Customers;

/// <param name="Kind">What matched, such as <c>phone</c>.</param>
/// <param name="Match">Its value.</param>
internal sealed record Found(string Kind, string Match, string? Account, string? Name, string? Esiid);

/// <summary>Finds customers by anything that a caller might give. Every query is a look-up or a range in an index.</summary>
internal static class Search
{
    public const int MaxOfEach = 25;

    /// <summary>A range, and not LIKE, so that an index serves it and no character is a wildcard.</summary>
    public static Sql StartsWith(string column, string text) =>
        $"({Sql.Raw(column)} >= {text} AND {Sql.Raw(column)} < {text + "\uFFFD"})";

    public static async Task<List<Found>> For(Book book, Actor actor, string text)
    {
        actor.Need(Permission.View);
        text = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        if (text.Length is 0 or > 200)
            return [];

        var (upper, digits) = (text.ToUpperInvariant(), text.Any(char.IsLetter) ? "" : Contact.Digits(text));
        var name = upper.Split(',', StringSplitOptions.TrimEntries) is [var last, var first]
            ? $"{first} {last}"
            : upper;
        var exact = Sql.In(new[] { text, upper, Words.Letters(text) });
        Sql Customers(string kind, string match, string key, string begins) =>
            $"SELECT {kind} AS kind, {Sql.Raw(match)} AS match, account, NULL AS esiid FROM customers WHERE {StartsWith(key, begins)} ORDER BY {Sql.Raw(key)}";
        Sql Points(string kind, string match, Sql from) =>
            $"SELECT {kind} AS kind, {Sql.Raw(match)} AS match, (SELECT account FROM services s WHERE s.esiid = p.esiid ORDER BY s.number DESC LIMIT 1) AS account, p.esiid FROM {from}";

        Sql?[] queries =
        [
            $"SELECT 'account' AS kind, account AS match, account, NULL AS esiid FROM customers WHERE account {exact}",
            $"SELECT 'bill' AS kind, number AS match, account, NULL AS esiid FROM bills WHERE number {exact}",
            Points(
                "ESI ID",
                "p.esiid",
                $"service_points p WHERE p.esiid {exact} AND NOT EXISTS (SELECT 1 FROM utility_accounts u WHERE u.esiid = p.esiid AND u.number = p.esiid)"
            ),
            text.Any(char.IsAsciiDigit)
                ? Points(
                    "utility account",
                    "p.number",
                    $"utility_accounts p WHERE p.digits = {Domain.Market.UtilityAccount.DigitsOf(text)}"
                )
                : null,
            Customers("name", "name", "name_key", upper),
            name == upper
                ? Customers("name", "name", "surname_key", upper)
                : Customers("name", "name", "name_key", name),
            Customers("e-mail", "email", "email_key", upper),
            digits.Length >= 7 ? Customers("phone", "phone", "phone_key", digits) : null,
            Points(
                "address",
                "p.street || coalesce(', ' || p.city, '')",
                $"service_points p WHERE {StartsWith("street_key", upper.Split(',')[0])} ORDER BY street_key"
            ),
            Points("meter", "p.meter", $"usages p WHERE p.meter {exact}"),
            Points("transaction", "p.kind || ' ' || p.reference", $"transactions p WHERE p.reference {exact}"),
            $"SELECT 'order' AS kind, reference AS match, account, esiid FROM orders WHERE reference {exact}",
        ];
        var found = new List<Found>();
        foreach (var query in queries.OfType<Sql>())
            found.AddRange(
                await book.Database.Query<Found>(
                    $"SELECT f.*, c.name FROM ({query} LIMIT {MaxOfEach}) f LEFT JOIN customers c ON c.account = f.account"
                )
            );
        return [.. found.Distinct()];
    }
}
