namespace Rep.Storage.TakingOver;

/// <summary>Two figures of one account that cannot both be right.</summary>
public readonly record struct Disagreement(string Account, Money One, Money Other);

/// <summary>
/// Looks among the accounts that some files touch for tables that contradict each other. A kind is a table's name.
/// </summary>
public static class ContradictionQueries
{
    public static Task<List<Disagreement>> SumsThatDiffer(
        this Reader reader,
        long[] files,
        string kind,
        string otherKind
    ) =>
        reader.Query<Disagreement>(
            $"""
            SELECT *
            FROM (
                SELECT account, {Sum(kind)} AS one, {Sum(otherKind)} AS other FROM {Touched(files, kind, otherKind)}
            ) pairs
            WHERE one <> other
            """
        );

    /// <summary>
    /// Plans whose installments come to less than was billed by their start. With no open bills, the balance counts.
    /// </summary>
    public static Task<List<Disagreement>> PlansThatFallShort(
        this Reader reader,
        long[] files,
        string plans,
        string openBills,
        string balance
    )
    {
        var installments = Sum(plans, $"AND c.date = t.date");
        Sql deferred = $"""
            CASE WHEN {Sum(openBills)} IS NULL THEN {Sum(balance)} ELSE {Sum(openBills, $"AND c.date <= t.date")} END
            """;
        return reader.Query<Disagreement>(
            $"""
            SELECT *
            FROM (SELECT account, {installments} AS one, {deferred} AS other FROM {Touched(files, plans)}) pairs
            WHERE one < other
            """
        );
    }

    /// <summary>
    /// The accounts that have a row of one kind, under a key if one is given, and no order of some kinds.
    /// </summary>
    public static Task<List<string>> AccountsLackingOrder(
        this Reader reader,
        long[] files,
        string kind,
        string? key,
        string orders,
        string[] orderKinds
    )
    {
        var isOfKind = Sql.Join(" OR ", orderKinds.Select(Sql (order) => $"c.key LIKE {order + "/%"}"));
        var hasKey = key is null ? Sql.Empty : (Sql)$"AND key = {key}";
        return reader.Query<string>(
            $"""
            SELECT account FROM carried t WHERE file_id {Sql.In(files)} AND kind = {kind} {hasKey}
            AND NOT EXISTS (SELECT 1 FROM carried c WHERE c.account = t.account AND c.kind = {orders} AND ({isOfKind}))
            """
        );
    }

    private static Sql Sum(string kind, Sql? where = null) =>
        $"(SELECT sum(c.amount) FROM carried c WHERE c.account = t.account AND c.kind = {kind} {where ?? Sql.Empty})";

    private static Sql Touched(long[] files, params string[] kinds) =>
        $"""
            (
                SELECT account, max(date) AS date
                FROM carried
                WHERE file_id {Sql.In(files)} AND kind {Sql.In(kinds)}
                GROUP BY account
            ) t
            """;
}
