using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Storage.Customers;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>Compares balances, and looks among an account's own entries for one as large as its difference.</summary>
internal static class BalanceComparison
{
    public static readonly TableKind Kind = new(
        OldSystemComparison.Balances,
        [CarriedAccount.Column, "balance|amount due"],
        ["name", "deposit", "pastDue", "current", "dunningLevel"]
    );

    public static async Task Run(Reader reader, Table[] tables, Findings findings)
    {
        var (_, spell) = await OldSystemComparison.Accounts(reader);
        var holds = await OldSystemComparison.Holds(reader);
        var theirs = TheirBalances(tables, spell, findings);
        var ours = (await reader.AllBalances()).ToDictionary();

        var onlyHere = ours.Where(each => each.Value != Money.Zero && !theirs.ContainsKey(each.Key));
        foreach (var (account, balance) in onlyHere.OrderBy(each => each.Key, StringComparer.Ordinal))
            findings.Differ(
                account,
                "account missing there",
                $"It owes {balance} here, and is not in the file.",
                Money.Zero,
                balance
            );
        foreach (var (account, balance) in theirs.Where(each => !ours.ContainsKey(each.Key)))
            findings.Differ(account, "account missing here", "The book has no such account.", balance, Money.Zero);

        var differing = theirs
            .Keys.Where(account => ours.TryGetValue(account, out var own) && own != theirs[account])
            .ToList();
        findings.Agreed = theirs.Keys.Count(ours.ContainsKey) - differing.Count;
        foreach (var accounts in differing.Chunk(1000))
        {
            var clues = (await reader.BalanceClues(OldSystemComparison.Bills, accounts)).ToLookup(clue => clue.Account);
            foreach (var account in accounts)
            {
                var (cause, detail) = Why(theirs[account], ours[account], clues[account], holds[account]);
                findings.Differ(account, cause, detail, theirs[account], ours[account]);
            }
        }
    }

    private static Dictionary<string, Money> TheirBalances(
        Table[] tables,
        Func<string, string> spell,
        Findings findings
    )
    {
        var balances = new Dictionary<string, Money>();
        foreach (var table in tables)
            findings.Read(table, Add);
        return balances;

        string Add(TableRow row)
        {
            var account = spell(row.Id("account"));
            var balance = row.Amount("balance");
            if (!balances.TryAdd(account, balance) && balances[account] != balance)
                throw row.Fault(
                    "balance",
                    $"Account {account} has one balance, and an earlier row gives {balances[account]}."
                );
            return account;
        }
    }

    /// <param name="clues">Each with what it adds to our balance.</param>
    /// <param name="holds">The codes for which the account's bills are held.</param>
    private static (string Cause, string Detail) Why(
        Money theirs,
        Money ours,
        IEnumerable<BalanceClue> clues,
        IEnumerable<string> holds
    )
    {
        var more = ours - theirs;
        if (clues.FirstOrDefault(clue => clue.Amount == more) is { Cause: not null } match)
            return (match.Cause, $"The difference of {more} is that of {match.What}.");
        if (more.Abs() <= OldSystemComparison.Rounding)
            return ("rounding", $"{theirs} there, and {ours} here.");
        if (more > Money.Zero)
            return ("a payment or credit missing here", $"Ours is {more} more.");

        return holds.Any()
            ? ("bill missing here", $"Ours is {-more} less, and a bill is held: {string.Join(", ", holds.Distinct())}.")
            : ("a bill or fee missing here", $"Ours is {-more} less.");
    }
}
