namespace Rep.Operations.Payments;

internal sealed record LikelyMatch(string Account, string Name, Money Balance, string Why)
{
    public override string ToString() => $"{Account}, {Name}, who owes {Balance} (by {Why})";
}

/// <summary>The accounts that a payment in suspense may be for, best first.</summary>
internal static class LikelyMatches
{
    private const int Shown = 5;
    private const int MaxWords = 6;
    private const string Keys = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";

    public static async Task<List<LikelyMatch>> For(Book book, Actor actor, string? sender, Money amount)
    {
        actor.Need(Permission.View);
        var payer = sender?.ToUpperInvariant() ?? "";
        var words = payer.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(MaxWords).ToArray();
        var names = Enumerable.Range(1, words.Length).Select(count => string.Join(' ', words[..count]));
        (string Why, int Weight, Sql Where)[] clues =
        [
            ("its number", 8, $"c.account {Sql.In(words.Append(payer))}"),
            ("its ESI ID", 8, $"c.account IN (SELECT account FROM services WHERE esiid {Sql.In(words)})"),
            ("the name", 4, $"c.name_key {Sql.In(names)}"),
            (
                "a number one key away",
                3,
                $"c.account {Sql.In(words.Where(word => word.Length is >= 4 and <= 40).SelectMany(Slips).Except(words))}"
            ),
            ("the amount", 2, $"b.balance = {amount}"),
        ];
        var found = new List<(string Account, string Name, Money Balance, string Why, int Weight)>();
        foreach (var (why, weight, where) in clues)
        {
            var rows = await book.Database.Query<(string, string, Money)>(
                $"SELECT c.account, name, balance FROM customers c JOIN balances b ON b.account = c.account WHERE {where} LIMIT 200"
            );
            found.AddRange(rows.Select(row => (row.Item1, row.Item2, row.Item3, why, weight)));
        }

        return
        [
            .. found
                .GroupBy(f => (f.Account, f.Name, f.Balance))
                .OrderByDescending(same => same.Sum(f => f.Weight))
                .ThenBy(same => same.Key.Account, StringComparer.Ordinal)
                .Take(Shown)
                .Select(same => new LikelyMatch(
                    same.Key.Account,
                    same.Key.Name,
                    same.Key.Balance,
                    string.Join(", ", same.Select(f => f.Why))
                )),
        ];
    }

    /// <summary>A word with one character dropped, added, changed or swapped with the next.</summary>
    private static IEnumerable<string> Slips(string word) =>
        Enumerable
            .Range(0, word.Length + 1)
            .SelectMany(i =>
                Keys.Select(key => word.Insert(i, $"{key}"))
                    .Concat(
                        i < word.Length
                            ? Keys.Select(key => $"{word[..i]}{key}{word[(i + 1)..]}").Append(word.Remove(i, 1))
                            : []
                    )
                    .Concat(i < word.Length - 1 ? [$"{word[..i]}{word[i + 1]}{word[i]}{word[(i + 2)..]}"] : [])
            );
}
