using Microsoft.AspNetCore.Components;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Operations.Catalogue;
using Rep.Storage.Catalogue;

namespace Rep.Portal.Catalogue;

public partial class DesignerPage
{
    private ProductDraft? draft;
    private Product? opened;
    private Form? area;
    private List<(string Name, Quote[] Quotes)> curve = [];
    private List<TrialRow>? trial;
    private List<MarketOffer> market = [];
    private List<MarketRank> ranks = [];
    private List<LabelRow> labels = [];
    private string? fault,
        address,
        priced;
    private string kind = "monthly";

    [SupplyParameterFromQuery]
    private string? Code { get; set; }

    [SupplyParameterFromQuery]
    private string? From { get; set; }

    private IEnumerable<Product> Versions =>
        Catalogue.All<Product>().Where(product => product.Code.Equals(Code, StringComparison.OrdinalIgnoreCase));

    private CustomerClass Class => area!.Word<CustomerClass>("Class");

    private protected override async Task Load()
    {
        if (address != Navigation.Uri)
        {
            opened = Code is null
                ? null
                : Versions.FirstOrDefault(version => version.From?.Iso() == From)
                    ?? Versions.LastOrDefault()
                    ?? throw new Refusal($"There is no product {Code}.");
            (address, trial, draft) = (Navigation.Uri, null, new(opened ?? new Product("", "", [new Energy(0.12m)])));
            var areas = Catalogue
                .All<DeliveryTariff>()
                .Select(t => t.Tdsp)
                .Distinct()
                .Select(duns => (duns, Rep.Formats.Market.Tdsp.Find(duns)?.Name ?? duns));
            area ??= new(
                Question.OneOf("Delivery by", [.. areas, ("", "Nobody: our own charges alone")]),
                Question.OneOf<CustomerClass>("Class")
            );
            (market, labels) = (
                await Database.MarketOffers(),
                opened is null ? [] : await Database.LabelsOfProduct(opened.Code)
            );
            Price();
        }
    }

    private (string, decimal[])[] Averages =>
        [.. curve.Select(line => (line.Name, Array.ConvertAll(line.Quotes, quote => quote.CentsPerKwh!.Value)))];

    private bool IsOnLabel(Quote quote) =>
        Class == CustomerClass.Residential ? quote.Kwh is 500 or 1000 or 2000 : quote.Kwh is 1500 or 2500 or 3500;

    private void Blame(Refusal refusal)
    {
        (fault, curve) = (refusal.Message, []);
        draft!.Blamed?.Form.Blame(refusal);
    }

    private Product Typed(bool unnamed) => (Product)Setup.Read("products", draft!.Json(unnamed), Catalogue)[0];

    private string Label(string language) =>
        Links.To(
            "/products/label.pdf",
            ("tdsp", area!.Optional("Delivery by")),
            ("class", Class.Word()),
            ("language", language),
            ("product", priced)
        );

    private void Change(Action change)
    {
        change();
        Price();
    }

    private void Price()
    {
        (curve, fault, trial) = ([], null, null);
        try
        {
            var product = Typed(unnamed: true);
            var tdsp = area!.Optional("Delivery by");
            Product?[] shown =
            [
                product,
                product.CompareWith is { } other && Catalogue.Product(other, Today) is { NeedsIntervals: false } rival
                    ? rival
                    : null,
            ];
            curve =
            [
                .. shown
                    .OfType<Product>()
                    .Select(each =>
                        (
                            each.Name,
                            Enumerable
                                .Range(3, Class == CustomerClass.Residential ? 28 : 48)
                                .Select(step =>
                                    Quote.For(
                                        tdsp is null ? each with { Delivery = DeliveryTerms.Bundled } : each,
                                        tdsp ?? "",
                                        Class,
                                        step * 100,
                                        Catalogue,
                                        Today
                                    )
                                )
                                .ToArray()
                        )
                    ),
            ];
            ranks = MarketRank.Among(market, product, tdsp ?? "", curve[0].Quotes, Catalogue.Company);
            priced = draft!.Json(unnamed: true).ToJsonString();
        }
        catch (Refusal refusal)
        {
            Blame(refusal);
        }
    }

    private Task Try() =>
        Act(() =>
        {
            var product = Typed(unnamed: true);
            var actor = Actor;
            return InBackground($"{product.Name}, on the whole book", async errand =>
            {
                var all = TrialRow.Total("", trial = await ProductTrial.Run(actor, product, errand.Report));
                return all.Periods + all.Unpriced == 0
                    ? "There are no bills yet to try it on."
                    : $"{all.Was} would have been {all.Would}. {all.PayMore:N0} would pay more, and {all.PayLess:N0} less.{(all.Estimated == 0 ? "" : $" {all.Estimated:N0} periods have no intervals, and go by each window's share.")}";
            });
        });

    private async Task Save()
    {
        Product product;
        try
        {
            product = Typed(unnamed: false);
        }
        catch (Refusal refusal)
        {
            Blame(refusal);
            return;
        }

        var shown = product.Key == opened?.Key ? opened : Catalogue.Find<Product>(product.Key);
        await (
            shown is null
                ? Act(() => Keep(product, shown))
                : Prompt(
                    $"Replace {shown.Name}?",
                    "Replace",
                    [],
                    _ => Keep(product, shown),
                    "Every customer on this version gets the new terms from their next bill. To change them for new customers only, cancel and give a later From date."
                )
        );
    }

    /// <param name="shown">The version that it takes the place of, as the user knows it.</param>
    private async Task<Feedback?> Keep(Product product, Product? shown)
    {
        await using var only = await Database.Lock("edit-Product");
        var latest = (await Catalogues.Current()).Find<Product>(product.Key);
        if (latest?.ToRow() != shown?.ToRow())
        {
            var changes = FieldChange.Between(shown?.ToRow().Body, latest?.ToRow().Body);
            throw new Refusal(
                $"Someone else has saved this version since you opened it. Load the page again to start from theirs.\n{string.Join('\n', changes.Take(4))}"
            );
        }

        await Setup.Save(Actor, "products", draft!.Json());
        Navigation.NavigateTo("/products");
        return $"{product.Name} is saved.";
    }
}
