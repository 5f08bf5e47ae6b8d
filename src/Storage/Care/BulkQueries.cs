using Rep.Domain;
using Rep.Domain.Care;
using Rep.Storage.Lists;

namespace Rep.Storage.Care;

public sealed record BulkTotal(BulkOutcome Outcome, long Rows, Money Charges, Money Credits);

public static class BulkQueries
{
    public static Task<BulkChange?> BulkChangeOf(this Reader reader, string id) =>
        reader.First<BulkChange>($"SELECT * FROM bulk_changes WHERE id = {id}");

    public static Task<List<BulkRow>> BulkRowsOf(this Reader reader, string change) =>
        reader.Query<BulkRow>($"SELECT * FROM bulk_rows WHERE change = {change} ORDER BY id");

    public static Task<List<BulkTotal>> BulkTotals(this Reader reader, string change) =>
        reader.Query<BulkTotal>(
            $"""
            SELECT outcome, count(*) AS rows, sum(CASE WHEN amount > 0 THEN amount ELSE 0 END) AS charges,
                sum(CASE WHEN amount < 0 THEN -amount ELSE 0 END) AS credits
            FROM bulk_rows WHERE change = {change} GROUP BY outcome ORDER BY outcome
            """
        );

    /// <summary>Gives 0 if it no longer waits.</summary>
    public static Task<int> ApproveBulkChange(this Writer writer, string id, string actor) =>
        writer.Execute(
            $"UPDATE bulk_changes SET status = 'approved', approved_by = {actor} WHERE id = {id} AND status = 'waiting'"
        );

    /// <summary>Gives 0 if it is no longer as it was.</summary>
    public static Task<int> EndBulkChange(
        this Writer writer,
        string id,
        BulkStatus was,
        BulkStatus now,
        string actor
    ) =>
        writer.Execute(
            $"UPDATE bulk_changes SET status = {now}, ended_by = {actor} WHERE id = {id} AND status = {was}"
        );
}

public sealed class BulkChangeRows : ListedRows
{
    public override IEnumerable<Filter> Filters => [Filter.Is<BulkStatus>("status", "Status")];

    private protected override string Order => "id DESC";

    private protected override Sql Select(ListQuery query) => $"SELECT * FROM bulk_changes";
}

public sealed class BulkLineRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [Filter.Is("change"), Filter.Is<BulkOutcome>("outcome", "Outcome"), Filter.Is("account", "Account")];

    private protected override string Order => "id";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT r.*, c.name FROM bulk_rows r LEFT JOIN customers c ON c.account = r.account";
}
