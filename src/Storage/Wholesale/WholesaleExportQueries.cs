using Rep.Domain.Wholesale;

namespace Rep.Storage.Wholesale;

public static class WholesaleExportQueries
{
    public static IAsyncEnumerable<Purchase> ExportedPurchases(this Reader reader) =>
        reader.Stream<Purchase>($"SELECT * FROM purchases ORDER BY first_day, reference");
}
