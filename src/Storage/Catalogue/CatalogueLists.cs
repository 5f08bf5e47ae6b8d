using Rep.Domain.Catalogue;
using Rep.Storage.Lists;

namespace Rep.Storage.Catalogue;

public sealed class ProductRows : ListedRows
{
    public override IEnumerable<Filter> Filters =>
        [new("code", "Code begins with", text => Conditions.StartsWith("key", text.ToUpperInvariant()))];

    private protected override string Order => "key";

    private protected override Sql Select(ListQuery query) =>
        $"""
            SELECT key, body, coalesce(served.services, 0) AS services
            FROM catalogue
            LEFT JOIN (
                SELECT upper(product) AS product, count(*) AS services
                FROM supplies
                JOIN services USING (esiid, number)
                WHERE status NOT IN ('C', 'R')
                GROUP BY upper(product)
            ) served ON served.product = upper(json(body) ->> 'code')
            WHERE kind = 'Product'
            """;
}

/// <summary>The catalogue's entries of one kind.</summary>
public class EntryRows<T>(string keyLabel) : ListedRows
    where T : Entry
{
    public override IEnumerable<Filter> Filters =>
        [new("key", $"{keyLabel} begins with", text => Conditions.StartsWith("key", text.ToUpperInvariant()))];

    private protected override string Order => "key";

    private protected override Sql Select(ListQuery query) =>
        $"SELECT key, body FROM catalogue WHERE kind = {typeof(T).Name}";
}

/// <summary>
/// The book's own charge codes and those that ship with Rep. Those that wait for approval come first.
/// </summary>
public sealed class ChargeCodeRows() : EntryRows<ChargeCode>("Code")
{
    private static readonly CatalogueRow[] Shipped =
    [
        .. ChargeCode.Table(new Catalog(0, null, [])).Select(code => code.ToRow()),
    ];

    private protected override string Order => "CASE WHEN body LIKE '%\"approved\":false%' THEN 0 ELSE 1 END, key";

    private protected override Sql Select(ListQuery query) =>
        $"""
            {base.Select(query)}
            UNION ALL
            SELECT column1, column2
            FROM (VALUES {Sql.Join(", ", Shipped.Select(Sql (row) => $"({row.Key}, {row.Body})"))}) shipped
            WHERE column1 NOT IN (SELECT key FROM catalogue WHERE kind = 'ChargeCode')
            """;
}
