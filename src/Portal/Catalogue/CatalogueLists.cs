using Rep.Domain.Catalogue;
using Rep.Formats.Market;

namespace Rep.Portal.Catalogue;

internal sealed record Stored<T>(T Body);

/// <summary>The entries of one kind, as a list.</summary>
internal abstract class EntryList<T>(string keyLabel) : Listing<Stored<T>>
    where T : Entry
{
    public override IEnumerable<Filter> Filters =>
        [new("key", $"{keyLabel} begins with", text => Filter.StartsWith("key", text.ToUpperInvariant()))];

    protected override string Order => "key";

    protected static string Wires(string? duns) => duns is null ? "Any" : Tdsp.Find(duns)?.Name ?? duns;

    protected override Sql Select(ListQuery query) => $"SELECT key, body FROM catalogue WHERE kind = {typeof(T).Name}";
}

internal sealed record ListedProduct(Product Body, long Services);

internal sealed class ProductList : Listing<ListedProduct>
{
    public override string Empty => "No products yet. Design the first, or upload a set-up file under Admin, Settings.";

    public override IEnumerable<Filter> Filters =>
        [new("code", "Code begins with", text => Filter.StartsWith("key", text.ToUpperInvariant()))];

    public override IEnumerable<ListColumn<ListedProduct>> Columns =>
        [
            Column("Product", p => p.Body.Name, link: p => Href(p.Body)),
            Column("Code", p => p.Body.Code, "key"),
            Column("Version from", p => (object?)p.Body.From ?? "Always"),
            Column("Components", p =>
                string.Join(", ", p.Body.Components.Select(component => Show.Title(ProductDraft.KindOf(component))))
            ),
            Column("Term", p => p.Body.TermMonths is { } months ? Show.Count(months, "month") : "Monthly"),
            Column("Delivery", p => p.Body.Delivery),
            Column("Services", p => p.Services, "services"),
        ];

    protected override string Order => "key";

    public static string Href(Product product) =>
        Links.To("/products/design", ("code", product.Code), ("from", product.From?.Iso()));

    protected override Sql Select(ListQuery query) =>
        $"""
            SELECT key, body, coalesce(served.services, 0) AS services FROM catalogue LEFT JOIN (
                SELECT upper(product) AS product, count(*) AS services FROM supplies JOIN services USING (esiid, number) WHERE status NOT IN ('C', 'R') GROUP BY upper(product)) served
            ON served.product = upper(json(body) ->> 'code') WHERE kind = 'Product'
            """;
}

internal sealed class TaxList() : EntryList<Tax>("Area")
{
    public override string Empty =>
        "No taxes yet, so bills carry none. Add one, or upload a set-up file under Admin, Settings.";

    public override IEnumerable<ListColumn<Stored<Tax>>> Columns =>
        [
            Column("Area", t => t.Body.Area, "key"),
            Column("Code", t => t.Body.Code),
            Column("Label", t => t.Body.Label),
            Column("Percent", t => t.Body.Rate * 100),
            Column("On", t => string.Join(", ", t.Body.On)),
            Column("Classes", t =>
                t.Body.Classes.IsEmpty ? "All" : string.Join(", ", t.Body.Classes.Select(c => c.Word()))
            ),
            Column("From", t => (object?)t.Body.From ?? "Always"),
        ];
}

internal sealed class ChargeCodeList() : EntryList<ChargeCode>("Code")
{
    private static readonly CatalogueRow[] Shipped =
    [
        .. ChargeCode.Table(new Catalog(0, null, [])).Select(code => code.ToRow()),
    ];

    public override IEnumerable<ListColumn<Stored<ChargeCode>>> Columns =>
        [
            Column("Code", c => c.Body.Code, "key"),
            Column("Label", c => c.Body.Label),
            Column("Wires company", c => Wires(c.Body.Tdsp)),
            Column("Recurring", c => c.Body.Recurring),
            Column("Taxable", c => c.Body.Taxable),
            Column("Passed on", c => c.Body.PassOn),
            Column("Status", c => c.Body.Approved ? "approved" : "waiting", tag: true),
        ];

    protected override string Order => "CASE WHEN body LIKE '%\"approved\":false%' THEN 0 ELSE 1 END, key";

    protected override Sql Select(ListQuery query) =>
        $"""
            {base.Select(query)} UNION ALL
            SELECT column1, column2 FROM (VALUES {Sql.Join(
                ", ",
                Shipped.Select(Sql (row) => $"({row.Key}, {row.Body})")
            )}) shipped
            WHERE column1 NOT IN (SELECT key FROM catalogue WHERE kind = 'ChargeCode')
            """;
}

internal sealed class TariffList() : EntryList<DeliveryTariff>("DUNS")
{
    public override string Empty =>
        "No tariffs yet. Quotes and Facts Labels need one for each wires company; bills use its invoices.";

    public override IEnumerable<ListColumn<Stored<DeliveryTariff>>> Columns =>
        [
            Column("Wires company", t => Wires(t.Body.Tdsp)),
            Column("DUNS", t => t.Body.Tdsp, "key"),
            Column("Class", t => (object?)t.Body.Class ?? "All"),
            Column("From", t => (object?)t.Body.From ?? "Always"),
            Column("Monthly", t => Money.Round(t.Body.Monthly)),
            Column("Dollars a kWh", t => t.Body.PerKwh),
        ];
}
