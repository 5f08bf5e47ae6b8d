using Rep.Domain.Work;

namespace Rep.Storage.Work;

public readonly record struct WorklistAge(string Name, long New, long Week, long Older, Money Amount);

public static class WorkItemQueries
{
    internal static Sql Awake(LocalDate today) => $"closed IS NULL AND (snoozed IS NULL OR snoozed <= {today})";

    public static Task<string?> SolverOf(this Reader reader, string item) =>
        reader.First<string>(
            $"SELECT coalesce(closed_by, 'itself') FROM work_items WHERE id = {item} AND closed IS NOT NULL"
        );

    public static Task<List<long>> HeldTransactions(this Reader reader) =>
        reader.Query<long>(
            $"SELECT transaction_id FROM work_items WHERE closed IS NULL AND held AND transaction_id IS NOT NULL"
        );

    public static Task<bool> IsWorkItemOpen(this Reader reader, string id) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM work_items WHERE id = {id} AND closed IS NULL)");

    public static Task<long> CountOpenWorkItems(this Reader reader, string code) =>
        reader.First<long>($"SELECT count(*) FROM work_items WHERE closed IS NULL AND code = {code}");

    public static Task<int> ReopenWorkItems(this Writer writer, IEnumerable<string> ids) =>
        writer.Execute(
            $"UPDATE work_items SET closed = NULL WHERE id {Sql.In(ids)} AND closed IS NOT NULL AND closed_by IS NULL"
        );

    public static Task<int> CloseWorkItemsBesides(
        this Writer writer,
        LocalDate today,
        string worklist,
        string code,
        IEnumerable<string> ids
    ) =>
        writer.Execute(
            $"""
            UPDATE work_items
            SET closed = {today}
            WHERE closed IS NULL AND worklist = {worklist} AND code = {code} AND NOT id {Sql.In(ids)}
            """
        );

    public static Task<List<(string Account, string Code)>> HeldBillingCodes(this Reader reader) =>
        reader.Query<(string Account, string Code)>(
            $"""
            SELECT account, code
            FROM work_items
            WHERE closed IS NULL AND held AND account IS NOT NULL AND worklist IN ('billing', 'protection')
            ORDER BY code
            """
        );

    public static Task<HeldItem?> WorkItemOf(this Reader reader, string itemId) =>
        reader.First<HeldItem>($"SELECT * FROM work_items WHERE id = {itemId}");

    public static Task<int> CloseWorkItem(this Writer writer, LocalDate today, string by, string remedy, string id) =>
        writer.Execute(
            $"""
            UPDATE work_items
            SET closed = {today}, closed_by = {by}, resolution = {remedy}
            WHERE id = {id} AND closed IS NULL
            """
        );

    public static Task<List<HeldItem>> RecentWorkItems(
        this Reader reader,
        IEnumerable<string> codes,
        LocalDate since,
        int limit
    ) =>
        reader.Query<HeldItem>(
            $"""
            SELECT *
            FROM work_items
            WHERE code {Sql.In(codes)} AND (closed IS NULL OR closed >= {since})
            ORDER BY opened DESC LIMIT {limit}
            """
        );

    public static Task<List<RuleProposal>> RuleProposals(
        this Reader reader,
        LocalDate since,
        IEnumerable<string> resolutions,
        int ruleProposalItems
    ) =>
        reader.Query<RuleProposal>(
            $"""
            SELECT code, cause, resolution, count(*) AS count, sum(amount) AS amount, max(id) AS example FROM work_items
            WHERE closed >= {since} AND resolution {Sql.In(resolutions)}
                AND code <> 'complaint' AND closed_by NOT LIKE {Rule.Prefix + "%"}
            GROUP BY code, cause, resolution HAVING count(*) >= {ruleProposalItems} ORDER BY count(*) DESC LIMIT 50
            """
        );

    public static Task<List<HeldItem>> WorkItemsToRule(
        this Reader reader,
        IEnumerable<string> codes,
        string mark,
        LocalDate today
    ) =>
        reader.Query<HeldItem>(
            $"""
            SELECT *
            FROM work_items
            WHERE {Awake(today)} AND code {Sql.In(codes)} AND coalesce(ruled, '') <> {mark} LIMIT 2000
            """
        );

    public static Task<int> MarkRuled(this Writer writer, string mark, IEnumerable<string> ids) =>
        writer.Execute($"UPDATE work_items SET ruled = {mark} WHERE id {Sql.In(ids)}");

    public static Task<List<(string Code, long Count)>> OverdueMarketCounts(this Reader reader) =>
        reader.Query<(string Code, long Count)>(
            $"""
            SELECT code, count(*)
            FROM work_items
            WHERE closed IS NULL AND (worklist = 'overdue-response' OR code LIKE '%997%')
            GROUP BY code
            """
        );

    public static Task<List<HeldItem>> WorkItemsOf(this Reader reader, AccountNumber account) =>
        reader.Query<HeldItem>($"SELECT * FROM work_items WHERE account = {account}");

    /// <summary>The largest first.</summary>
    public static Task<List<HeldItem>> OpenItemsOf(this Reader reader, AccountNumber account) =>
        reader.Query<HeldItem>(
            $"SELECT * FROM work_items WHERE account = {account} AND closed IS NULL ORDER BY amount DESC, deadline LIMIT 100"
        );

    public static Task<List<HeldItem>> OpenItemsAt(this Reader reader, EsiId esiid) =>
        reader.Query<HeldItem>(
            $"SELECT * FROM work_items WHERE esiid = {esiid} AND closed IS NULL ORDER BY deadline LIMIT 100"
        );

    public static Task<List<HeldItem>> OneOpenItemOfEachCode(this Reader reader) =>
        reader.Query<HeldItem>(
            $"""
            SELECT *
            FROM work_items
            WHERE id IN (
                SELECT (
                    SELECT id
                    FROM work_items w
                    WHERE w.closed IS NULL AND w.worklist = kinds.worklist AND w.code = kinds.code LIMIT 1
                )
                FROM (SELECT DISTINCT worklist, code FROM work_items WHERE closed IS NULL) kinds
            )
            """
        );

    public static Task<(string? Owner, LocalDate? Snoozed)> OwnerAndSnoozeOf(this Reader reader, string id) =>
        reader.First<(string? Owner, LocalDate? Snoozed)>($"SELECT owner, snoozed FROM work_items WHERE id = {id}");

    public static Task<List<WorkEvent>> HistoryOfWorkItem(this Reader reader, string id) =>
        reader.Query<WorkEvent>($"SELECT * FROM work_history WHERE item = {id} ORDER BY at");

    public static Task<string?> NextWorkItem(this Reader reader, LocalDate today, HeldItem found, string id) =>
        reader.First<string>(
            $"""
            SELECT id
            FROM work_items
            WHERE {WorkItemQueries.Awake(today)}
                AND worklist = {found.Worklist}
                AND (deadline, id) > ({found.Deadline}, {id})
            ORDER BY deadline, id LIMIT 1
            """
        );

    public static Task<string?> LastNoteOf(this Reader reader, string item, string action) =>
        reader.First<string>(
            $"SELECT note FROM work_history WHERE item = {item} AND action = {action} ORDER BY at DESC"
        );

    public static Task<List<WorklistAge>> WorklistAges(
        this Reader reader,
        LocalDate recent,
        LocalDate week,
        LocalDate today
    ) =>
        reader.Query<WorklistAge>(
            $"""
            SELECT worklist,
                count(CASE WHEN opened >= {recent} THEN 1 END),
                count(CASE WHEN opened < {recent} AND opened >= {week} THEN 1 END),
                count(CASE WHEN opened < {week} THEN 1 END), sum(amount)
            FROM work_items
            WHERE {WorkItemQueries.Awake(today)}
            GROUP BY worklist
            ORDER BY sum(amount) DESC
            """
        );

    /// <summary>Returns those of the items that were still open.</summary>
    public static Task<List<string>> AssignWorkItems(this Writer writer, IEnumerable<string> items, string? owner) =>
        writer.Query<string>(
            $"UPDATE work_items SET owner = {owner} WHERE id {Sql.In(items)} AND closed IS NULL RETURNING id"
        );

    /// <summary>Returns those of the items that were still open.</summary>
    public static Task<List<string>> SnoozeWorkItems(this Writer writer, IEnumerable<string> items, LocalDate until) =>
        writer.Query<string>(
            $"UPDATE work_items SET snoozed = {until} WHERE id {Sql.In(items)} AND closed IS NULL RETURNING id"
        );

    public static Task<long> CountAllOpenWorkItems(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM work_items WHERE closed IS NULL");
}
