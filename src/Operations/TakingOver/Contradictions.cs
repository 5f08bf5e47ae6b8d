using Rep.Domain.TakingOver;
using Rep.Formats.Tables;

namespace Rep.Operations.TakingOver;

/// <summary>The accounts of which an import takes nothing, because half an account could be billed, debited or disconnected wrongly.</summary>
internal sealed class HeldBack
{
    private const int MaxReasons = 3;

    private readonly Dictionary<string, List<string>> reasons = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> found = new(StringComparer.OrdinalIgnoreCase);

    private string? reasonForAll;

    public int Count => reasons.Count + (reasonForAll is null ? 0 : 1);

    /// <summary>A table of a take-over was refused whole, so nobody can tell whose rows it had.</summary>
    public void HoldAll(string file) =>
        reasonForAll ??= $"{file} was refused, and may have rows of this account. Mend it, and import both again.";

    /// <summary>It takes effect at <see cref="Confirm"/>, so that the account's other rows are still checked in this pass.</summary>
    public void Hold(string account, string reason)
    {
        var all = found.TryGetValue(account, out var known) ? known : found[account] = [];
        if (all.Count < MaxReasons)
            all.Add(reason);
    }

    public void Confirm()
    {
        foreach (var (account, all) in found)
            reasons.TryAdd(account, all);
        found.Clear();
    }

    public void Check(string account, TableRow row)
    {
        if (reasonForAll is not null)
            throw row.Fault(null, $"Account {account} is held back. {reasonForAll}");
        if (reasons.TryGetValue(account, out var all))
            throw row.Fault(null, $"Account {account} is held back. {string.Join(' ', all)}");
    }
}

/// <summary>What can be told only once all of an import's tables are staged.</summary>
internal static class Contradictions
{
    public static async Task Find(Reader reader, long[] files, HeldBack heldBack)
    {
        Sql Sum(string kind, Sql? where = null) =>
            $"(SELECT sum(c.amount) FROM carried c WHERE c.account = t.account AND c.kind = {kind} {where ?? Sql.Empty})";
        Sql Has(string kind, string key) =>
            $"EXISTS (SELECT 1 FROM carried c WHERE c.account = t.account AND c.kind = {kind} AND c.key LIKE {key})";
        Sql Touched(params string[] kinds) =>
            $"(SELECT account, max(date) AS date FROM carried WHERE file_id {Sql.In(files)} AND kind {Sql.In(kinds)} GROUP BY account) t";
        async Task Hold(Sql one, Sql other, Sql from, string where, Func<Money, Money, string> say)
        {
            foreach (
                var (account, first, second) in await reader.Query<(string, Money, Money)>(
                    $"SELECT * FROM (SELECT account, {one} AS one, {other} AS other FROM {from}) pairs WHERE {Sql.Raw(where)}"
                )
            )
                heldBack.Hold(account, say(first, second));
        }

        // A row that was refused is named already, and its absence from a sum would only mislead.
        heldBack.Confirm();
        await Hold(
            Sum(OpenBillsTable.Table),
            Sum(Loading.Balance),
            Touched(OpenBillsTable.Table, Loading.Balance),
            "one <> other",
            (bills, balance) => $"Its open bills add up to {bills}, but its balance is {balance}."
        );
        await Hold(
            Sum(DepositsTable.Table),
            Sum(Loading.Deposit),
            Touched(DepositsTable.Table, Loading.Deposit),
            "one <> other",
            (listed, deposit) => $"Its deposit is {listed} in the table of deposits, and {deposit} in that of accounts."
        );
        await Hold(
            Sum(PaymentPlansTable.Table, $"AND c.date = t.date"),
            $"CASE WHEN {Sum(OpenBillsTable.Table)} IS NULL THEN {Sum(Loading.Balance)} ELSE {Sum(OpenBillsTable.Table, $"AND c.date <= t.date")} END",
            Touched(PaymentPlansTable.Table),
            "one < other",
            (installments, deferred) =>
                $"Its plan's installments add up to {installments}, but it owes {deferred} that is undated or was billed by the plan's start. List every installment, and its open bills."
        );

        foreach (
            var account in await reader.Query<string>(
                $"SELECT account FROM carried t WHERE file_id {Sql.In(files)} AND kind = {TreatmentTable.Table} AND key = 'disconnect-ordered' AND NOT {Has(OpenOrdersTable.Table, "disconnect/%")}"
            )
        )
            heldBack.Hold(account, "Its step is disconnect-ordered, but the open orders have no disconnect for it.");
        foreach (
            var account in await reader.Query<string>(
                $"""
                SELECT account FROM carried t WHERE file_id {Sql.In(files)} AND kind = {LoadedStatus.Pending}
                AND NOT ({Has(OpenOrdersTable.Table, "switch/%")} OR {Has(OpenOrdersTable.Table, "move-in/%")} OR {Has(
                    OpenOrdersTable.Table,
                    "gain/%"
                )})
                """
            )
        )
            heldBack.Hold(
                account,
                "Its service is pending, but the open orders have no switch, move-in or gain for it."
            );
        heldBack.Confirm();
    }
}
