using Rep.Domain.Catalogue;
using Rep.Formats.Market;
using Rep.Storage.Catalogue;

namespace Rep.Portal.Catalogue;

internal sealed record Stored<T>(T Body);

/// <summary>The entries of one kind, as a list.</summary>
internal abstract class EntryList<T>(EntryRows<T> rows) : Listing<Stored<T>>(rows)
    where T : Entry
{
    protected static string Wires(string? duns) => duns is null ? "Any" : Tdsp.Find(duns)?.Name ?? duns;
}

internal sealed record ListedProduct(Product Body, long Services);

internal sealed class ProductList() : Listing<ListedProduct>(new ProductRows())
{
    public override string Empty => "No products yet. Design the first, or upload a set-up file under Admin, Settings.";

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

    public static string Href(Product product) =>
        Links.To("/products/design", ("code", product.Code), ("from", product.From?.Iso()));
}

internal sealed class TaxList() : EntryList<Tax>(new(keyLabel: "Area"))
{
    public override string Empty =>
        "No taxes yet, so bills carry none. Add one, or upload a set-up file under Admin, Settings.";

    public override IEnumerable<ListColumn<Stored<Tax>>> Columns =>
        [
            Column("Area", t => t.Body.Area, "key").Spelled(Show.Area),
            Column("Code", t => t.Body.Code),
            Column("Label", t => t.Body.Label),
            Column("Percent", t => t.Body.Rate * 100),
            Column("On", t => string.Join(", ", t.Body.On)),
            Column("Classes", t =>
                    t.Body.Classes.IsEmpty ? "All" : string.Join(", ", t.Body.Classes.Select(c => c.Word()))
                )
                .Spelled(Show.Title),
            Column("From", t => (object?)t.Body.From ?? "Always"),
        ];
}

internal sealed class ChargeCodeList() : EntryList<ChargeCode>(new ChargeCodeRows())
{
    public override IEnumerable<ListColumn<Stored<ChargeCode>>> Columns =>
        [
            Column("Code", c => c.Body.Code, "key"),
            Column("Label", c => c.Body.Label),
            Column("Wires company", c => Wires(c.Body.Tdsp)).AsParty(),
            Column("Recurring", c => c.Body.Recurring),
            Column("Taxable", c => c.Body.Taxable),
            Column("Passed on", c => c.Body.PassOn),
            Column("Status", c => c.Body.Approved ? "approved" : "waiting", tag: true),
        ];
}

internal sealed class TariffList() : EntryList<DeliveryTariff>(new(keyLabel: "DUNS"))
{
    public override string Empty =>
        "No tariffs yet. Quotes and Facts Labels need one for each wires company; bills use its invoices.";

    public override IEnumerable<ListColumn<Stored<DeliveryTariff>>> Columns =>
        [
            Column("Wires company", t => Wires(t.Body.Tdsp)).AsParty(),
            Column("DUNS", t => t.Body.Tdsp, "key"),
            Column("Class", t => (object?)t.Body.Class ?? "All"),
            Column("From", t => (object?)t.Body.From ?? "Always"),
            Column("Monthly", t => Money.Round(t.Body.Monthly)),
            Column("Dollars a kWh", t => t.Body.PerKwh),
        ];
}
