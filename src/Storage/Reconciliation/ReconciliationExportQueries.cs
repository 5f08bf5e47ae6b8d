using Rep.Domain.Reconciliation;

namespace Rep.Storage.Reconciliation;

public static class ReconciliationExportQueries
{
    public static IAsyncEnumerable<ExclusionRow> ExportedVarianceExclusions(this Reader reader) =>
        reader.Stream<ExclusionRow>($"SELECT * FROM variance_exclusions ORDER BY esiid, start, reason");

    public static IAsyncEnumerable<OrderDifference> ExportedOrderDifferences(this Reader reader) =>
        reader.Stream<OrderDifference>($"SELECT * FROM order_differences ORDER BY esiid, reference");
}
