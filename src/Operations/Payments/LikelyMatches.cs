using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

public sealed record LikelyMatch(AccountNumber Account, string Name, Money Balance, string Why)
{
    public override string ToString()
    {
        var standing = Balance < Money.Zero ? $"is {Balance.Abs()} in credit" : $"owes {Balance}";
        return $"{Account}, {Name}, who {standing} (by {Why})";
    }
}

/// <summary>The accounts that a payment in suspense may be for, best first.</summary>
public sealed class LikelyMatches(Database database)
{
    private const int Shown = 5;
    private const int MaxWords = 6;
    private const string Keys = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";

    public async Task<List<LikelyMatch>> For(Actor actor, string? sender, Money amount)
    {
        actor.Need(Permission.View);
        var payer = sender?.ToUpperInvariant() ?? "";
        var words = payer.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(MaxWords).ToArray();
        var names = Enumerable.Range(1, words.Length).Select(count => string.Join(' ', words[..count]));
        var slips = words.Where(word => word.Length is >= 4 and <= 40).SelectMany(OneKeyAway).Except(words);
        (string Why, int Weight, List<Payer> Payers)[] clues =
        [
            ("its number", 8, await database.PayersNumbered(words.Append(payer))),
            ("its ESI ID", 8, await database.PayersAt(words)),
            ("the name", 4, await database.PayersNamed(names)),
            ("a number one key away", 3, await database.PayersNumbered(slips)),
            ("the amount", 2, await database.PayersOwing(amount)),
        ];

        var likeliest = clues
            .SelectMany(clue => clue.Payers.Select(found => (Payer: found, clue.Why, clue.Weight)))
            .GroupBy(hit => hit.Payer)
            .OrderByDescending(hits => hits.Sum(hit => hit.Weight))
            .ThenBy(hits => hits.Key.Account, StringComparer.Ordinal)
            .Take(Shown);
        return
        [
            .. likeliest.Select(hits => new LikelyMatch(
                hits.Key.Account,
                hits.Key.Name,
                hits.Key.Balance,
                string.Join(", ", hits.Select(hit => hit.Why))
            )),
        ];
    }

    /// <summary>A word with one character dropped, added, changed or swapped with the next.</summary>
    private static IEnumerable<string> OneKeyAway(string word) =>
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
