using Rep.Domain.Customers;

namespace Rep.Storage.Upgrades;

/// <summary>Fills the tables of search words in a book that had none.</summary>
internal static class SearchIndex
{
    public const string Script = "908-search-words.sql";

    private const int PageSize = 5000;

    public static async Task Fill(Transaction transaction)
    {
        for (var after = ""; await Names(transaction, after) is [.., var last] page; after = last.Account)
            await transaction.Write(page.SelectMany(row => SearchWords.RowsOf(row.Account, row.Name)));
        for (var after = ""; await Streets(transaction, after) is [.., var last] page; after = last.Esiid.Text)
            await transaction.Write(page.SelectMany(row => SearchWords.RowsOf(row.Esiid, row.Street)));
    }

    private static Task<List<(AccountNumber Account, string Name)>> Names(Reader reader, string after) =>
        reader.Query<(AccountNumber, string)>(
            $"SELECT account, name FROM customers WHERE account > {after} ORDER BY account LIMIT {PageSize}"
        );

    private static Task<List<(EsiId Esiid, string? Street)>> Streets(Reader reader, string after) =>
        reader.Query<(EsiId, string?)>(
            $"SELECT esiid, street FROM service_points WHERE esiid > {after} ORDER BY esiid LIMIT {PageSize}"
        );
}
