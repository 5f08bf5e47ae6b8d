using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Operations.Access;
using Rep.Operations.Catalogue;
using Rep.Portal.Catalogue;
using Rep.Tests.Billing;

namespace Rep.Tests.Catalogue;

public class A_change_of_set_up
{
    private static readonly Catalog Empty = new(1, null, []);

    [Theory]
    [InlineData("""{"type": "export", "price": 7}""", "", "could be $7 or 7 cents")]
    [InlineData("""{"type": "tiers", "blocks": [{"price": 12.5}]}""", "", "could be $12.5 or 12.5 cents")]
    [InlineData("""{"type": "energy", "price": -0.12}""", "", "below zero")]
    [InlineData(
        """{"type": "time-of-use", "price": 0.1, "windows": [{"price": 9}]}""",
        "",
        "windows[1].price: 9 could be"
    )]
    [InlineData("""{"type": "discount", "percent": 0.5}""", "", "0.5% or 50%")]
    [InlineData("""{"type": "discount", "percent": 5, "rate": 0.05}""", "", "one of a percent, a rate and an amount")]
    [InlineData("""{"type": "energy", "price": 0.1}""", "\"termMonths\": 3, \"variable\": true", "cannot be variable")]
    [InlineData(
        """{"type": "energy", "price": 0.1}""",
        "\"rollsTo\": \"NONE\"",
        "rollsTo names NONE, which is not a product"
    )]
    public void is_refused_where_it_could_make_a_wrong_bill(string component, string product, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<Refusal>(() => SetupImporter.Read(Wires.Setup(component, product), Empty)).Message
        );

    [Fact]
    public void in_the_designer_reads_a_percent_as_a_file_does()
    {
        var draft = new ProductDraft(new Product("P", "Plan", [new Energy(0.1m), new Discount(5)]));
        draft.Terms.Form["Renewable percent"].Text = "100%";
        draft.Components[1].Own.Form["Percent"].Text = "0.5%";

        var product = Assert.IsType<Product>(Setup.Read("products", draft.Json(), Empty).Single());

        Assert.Equal((100m, true), (product.RenewablePercent, product.HasVariablePrice));
        Assert.Equal(new Discount { Rate = 0.005m }, product.Components[1]);
    }

    [Fact]
    public async Task to_a_tax_replaces_the_one_that_was_edited_and_never_charges_a_code_twice()
    {
        await using var book = await TestBook.Start();
        await book.Import(Wires.Setup());
        static string Tax(string code, string more) =>
            $$"""{"area": "city", "code": "{{code}}", "label": "Tax", "rate": 0.01, "on": ["charges"]{{more}}}""";
        async Task<List<Tax>> Taxes() => [.. (await book.Book.Catalogue()).TaxesOf("city")];
        Task Save(string json, Tax edited) =>
            book.Book.Get<Setup>().Save(Actor.Operator, "taxes", JsonNode.Parse(json), edited);

        await book.Import($$"""{"taxes": [{{Tax("SALES", ", \"classes\": [\"commercial\"]")}}]}""");
        await Save(Tax("CITY", ""), Assert.Single(await Taxes()));
        await Save(Tax("CITY", ", \"from\": \"2026-07-01\""), Assert.Single(await Taxes()));
        var doubled = await Assert.ThrowsAsync<Refusal>(() =>
            Save(Tax("CITY", ", \"classes\": [\"residential\"]"), null)
        );

        Assert.Equal(
            ["CITY ", "CITY 2026-07-01"],
            (await Taxes()).Select(tax => $"{tax.Code} {tax.From?.Iso()}").Order()
        );
        Assert.Contains("charged twice", doubled.Message);
    }

    [Theory]
    [InlineData("taxExemptions=Sales Tax", "'Tax' is not the code of a tax of tax area city. Its codes are SALES.")]
    [InlineData("taxExemptions=SALES:70%", "An exemption is from all of a tax.")]
    [InlineData("balance=n/a", "could mean that it is zero or that it is not known")]
    public async Task does_not_take_an_accounts_row_that_would_mean_nothing(string cell, string cause)
    {
        await using var book = await TestBook.Start();

        var report = await book.TryImport(Wires.Setup(), Wires.Account("taxArea=city", cell));

        Assert.Contains(cause, Assert.Single(report.Files.SelectMany(file => file.Refusals)));
    }
}
