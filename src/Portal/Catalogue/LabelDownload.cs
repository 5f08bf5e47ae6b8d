using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Pdf;
using Rep.Operations.Catalogue;
using Rep.Operations.Customers;

namespace Rep.Portal.Catalogue;

/// <summary>The Facts Label of a product that may not be saved yet, so its JSON comes in the address.</summary>
internal sealed class LabelDownload(CatalogueStore catalogues, BookClock clock) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/products/label.pdf", async (string product, string? tdsp, string? @class, string? language) =>
            {
                var catalogue = await catalogues.Current();
                var plan = SetupImporter
                    .Read($$"""{"products": [{{product}}]}""", catalogue)
                    .OfType<Product>()
                    .FirstOrDefault()
                    ?? throw new Refusal("The address names no product.");
                var today = await clock.Today();
                var facts = PlanFacts.Of(
                    plan,
                    tdsp ?? "Texas",
                    Words.Meaning<CustomerClass>(@class ?? "") ?? default,
                    catalogue,
                    today
                )
                    ?? throw new Refusal(
                        "A Facts Label includes delivery. Choose a wires company that has a tariff under Products, Delivery tariffs."
                    );
                var label = OfferLabel.Of(
                    facts,
                    catalogue.Company,
                    language == "es" ? Language.Spanish : Language.English,
                    today
                );
                return Results.File(PdfFile.Render(label), "application/pdf");
            })
            .RequireAuthorization();
}
