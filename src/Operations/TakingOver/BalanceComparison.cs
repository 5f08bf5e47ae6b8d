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
        var ((_, spell), holds, theirs) = (
            await OldSystemComparison.Accounts(reader),
            await OldSystemComparison.Holds(reader),
            new Dictionary<string, Money>()
        );
        foreach (var table in tables)
        {
            findings.Read(table, row =>
                (spell(row.Id("account")), row.Amount("balance")) is var (account, balance)
                && (theirs.TryAdd(account, balance) || theirs[account] == balance)
                    ? account
                    : throw row.Fault(
                        "balance",
                        $"Account {account} has one balance, and an earlier row gives {theirs[account]}."
                    )
            );
        }

        var ours = (await reader.AllBalances()).ToDictionary();
        foreach (
            var (account, balance) in ours.Where(each => each.Value != Money.Zero && !theirs.ContainsKey(each.Key))
                .OrderBy(each => each.Key, StringComparer.Ordinal)
        )
            findings.Differ(
                account,
                "account missing there",
                $"It owes {balance} here, and is not in the file.",
                Money.Zero,
                balance
            );
        foreach (var (account, balance) in theirs.Where(each => !ours.ContainsKey(each.Key)))
            findings.Differ(account, "account missing here", "The book has no such account.", balance, Money.Zero);

        var differing = theirs.Where(each => ours.TryGetValue(each.Key, out var own) && own != each.Value).ToArray();
        findings.Agreed = theirs.Keys.Count(ours.ContainsKey) - differing.Length;
        foreach (var chunk in differing.Chunk(1000))
        {
            // Each amount is what that entry adds to our balance.
            var accounts = chunk.Select(each => each.Key).ToList();
            var entries = (await reader.BalanceClues(OldSystemComparison.Bills, accounts)).ToLookup(entry =>
                entry.Account
            );
            foreach (var (account, balance) in chunk)
            {
                var more = ours[account] - balance;
                var (cause, detail) =
                    entries[account].FirstOrDefault(entry => entry.Amount == more) is { Cause: not null } entry
                        ? (entry.Cause, $"The difference of {more} is that of {entry.What}.")
                    : more.Abs() <= OldSystemComparison.Rounding
                        ? ("rounding", $"{balance} there, and {ours[account]} here.")
                    : more < Money.Zero && holds[account].Any()
                        ? (
                            "bill missing here",
                            $"Ours is {-more} less, and a bill is held: {string.Join(", ", holds[account].Distinct())}."
                        )
                    : more > Money.Zero ? ("a payment or credit missing here", $"Ours is {more} more.")
                    : ("a bill or fee missing here", $"Ours is {-more} less.");
                findings.Differ(account, cause, detail, balance, ours[account]);
            }
        }
    }
}
