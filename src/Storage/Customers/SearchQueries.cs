using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Storage.Customers;

public sealed record Found(string Kind, string Match, AccountNumber? Account, string? Name, string? Esiid);

/// <summary>The one search box. Each way of reading the text is a query that an index serves.</summary>
public static class SearchQueries
{
    public const int MaxOfEach = 25;

    private const string Address = "p.street || coalesce(', ' || p.city, '')";

    /// <summary>Enough of a word's rows to tell whether it is rarer than another.</summary>
    private const int MaxCounted = 5000;

    public static async Task<List<Found>> Search(this Reader reader, string text)
    {
        var found = new List<Found>();
        var byWords = await ReadingsByWord(reader, text);
        foreach (var query in ExactReadings(text).Concat(byWords).Concat(ReadingsByStart(text)))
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

    /// <summary>
    /// The accounts whose names have a word that starts with each word of a text, to follow <c>IN</c>.
    /// </summary>
    internal static Sql AccountsNamed(string text) =>
        SearchWords.Of(text) is [_, ..] words
            ? $"(SELECT account FROM name_words WHERE {HasAll(words, words.MaxBy(word => word.Length)!)})"
            : (Sql)$"(NULL)";

    private static IEnumerable<Sql> ExactReadings(string text)
    {
        var exact = Sql.In(new[] { text, text.ToUpperInvariant(), Words.Letters(text) });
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

        yield return Points("meter", "p.meter", $"usages p WHERE p.meter {exact}");
        yield return Points("transaction", "p.kind || ' ' || p.reference", $"transactions p WHERE p.reference {exact}");
        yield return $"SELECT 'order' AS kind, reference AS match, account, esiid FROM orders WHERE reference {exact}";
    }

    private static IEnumerable<Sql> ReadingsByStart(string text)
    {
        var upper = text.ToUpperInvariant();
        yield return Customers("e-mail", "email", "email_key", upper);
        if (!text.Any(char.IsLetter) && Contact.Digits(text) is { Length: >= 7 } digits)
            yield return Customers("phone", "phone", "phone_key", digits);

        var onStreet = Conditions.StartsWith("street_key", upper.Split(',')[0]);
        yield return Points("address", Address, $"service_points p WHERE {onStreet} ORDER BY street_key");
    }

    private static async Task<List<Sql>> ReadingsByWord(Reader reader, string text)
    {
        var readings = new List<Sql>();
        var words = SearchWords.Of(text);
        if (await Rarest(reader, "name_words", words) is { } ofName)
            readings.Add(
                $"""
                SELECT 'name' AS kind, c.name AS match, c.account, NULL AS esiid
                FROM ({FirstWith("name_words", words, ofName)}) w
                JOIN customers c ON c.account = w.account
                ORDER BY w.word, w.words
                """
            );

        // The town may follow a comma.
        var street = SearchWords.Of(text.Split(',')[0]);
        if (await Rarest(reader, "street_words", [.. street.Where(SearchWords.TellsStreetsApart)]) is { } ofStreet)
            readings.Add(
                Points(
                    "address",
                    Address,
                    $"({FirstWith("street_words", street, ofStreet)}) w JOIN service_points p ON p.esiid = w.esiid"
                )
            );
        return readings;
    }

    /// <summary>The word to look up. The others are checked in the rows that it finds.</summary>
    private static async Task<string?> Rarest(Reader reader, string table, string[] words)
    {
        if (words.Length <= 1)
            return words.FirstOrDefault();

        var counted = new List<(long Rows, string Word)>();
        foreach (var word in words)
        {
            Sql some =
                $"SELECT 1 FROM {Sql.Raw(table)} WHERE {Conditions.StartsWith("word", word)} ORDER BY word LIMIT {MaxCounted}";
            counted.Add((await reader.First<long>($"SELECT count(*) FROM ({some}) counted"), word));
        }

        return counted.MinBy(each => (each.Rows, -each.Word.Length)).Word;
    }

    private static Sql FirstWith(string table, string[] words, string lookedUp) =>
        $"SELECT * FROM {Sql.Raw(table)} WHERE {HasAll(words, lookedUp)} ORDER BY word, words LIMIT {MaxOfEach}";

    // A search word has only letters and digits, so none is a wildcard.
    private static Sql HasAll(string[] words, string lookedUp) =>
        Sql.Join(
            " AND ",
            [
                Conditions.StartsWith("word", lookedUp),
                .. words.Except([lookedUp]).Select(Sql (word) => $"words LIKE {"% " + word + "%"}"),
            ]
        );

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
