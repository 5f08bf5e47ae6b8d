using Rep.Domain.TakingOver;
using Rep.Formats.Tables;
using Rep.Storage.TakingOver;

namespace Rep.Operations.TakingOver;

/// <summary>
/// The accounts of which an import takes nothing, because half an account could be billed, debited or disconnected
/// wrongly.
/// </summary>
public sealed class HeldBack
{
    private const int MaxReasons = 3;

    private readonly Dictionary<string, List<string>> reasons = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, List<string>> found = new(StringComparer.OrdinalIgnoreCase);

    private string? reasonForAll;

    public int Count => reasons.Count + (reasonForAll is null ? 0 : 1);

    /// <summary>A table of a take-over was refused whole, so nobody can tell whose rows it had.</summary>
    public void HoldAll(string file) =>
        reasonForAll ??= $"{file} was refused, and may have rows of this account. Mend it, and import both again.";

    /// <summary>
    /// It takes effect at <see cref="Confirm"/>, so that the account's other rows are still checked in this pass.
    /// </summary>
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
        // A row that was refused is named already, and its absence from a sum would only mislead.
        heldBack.Confirm();
        foreach (
            var (account, bills, balance) in await reader.SumsThatDiffer(
                files,
                OpenBillsTable.Table,
                OpeningBalances.Balance
            )
        )
            heldBack.Hold(account, $"Its open bills add up to {bills}, but its balance is {balance}.");

        foreach (
            var (account, listed, deposit) in await reader.SumsThatDiffer(
                files,
                DepositsTable.Table,
                OpeningBalances.Deposit
            )
        )
            heldBack.Hold(
                account,
                $"Its deposit is {listed} in the table of deposits, and {deposit} in that of accounts."
            );

        var shortPlans = await reader.PlansThatFallShort(
            files,
            PaymentPlansTable.Table,
            OpenBillsTable.Table,
            OpeningBalances.Balance
        );
        foreach (var (account, installments, deferred) in shortPlans)
            heldBack.Hold(
                account,
                $"Its plan's installments add up to {installments}, but it owes {deferred} that is undated or was billed by the plan's start. List every installment, and its open bills."
            );

        foreach (var account in await LackingOrder(TreatmentTable.Table, "disconnect-ordered", "disconnect"))
            heldBack.Hold(account, "Its step is disconnect-ordered, but the open orders have no disconnect for it.");

        foreach (var account in await LackingOrder(LoadedStatus.Pending.Word(), key: null, "switch", "move-in", "gain"))
            heldBack.Hold(
                account,
                "Its service is pending, but the open orders have no switch, move-in or gain for it."
            );

        heldBack.Confirm();

        Task<List<string>> LackingOrder(string kind, string? key, params string[] orderKinds) =>
            reader.AccountsLackingOrder(files, kind, key, OpenOrdersTable.Table, orderKinds);
    }
}
