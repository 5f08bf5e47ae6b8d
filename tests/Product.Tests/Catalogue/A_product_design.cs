using Rep.Domain.Catalogue;
using Rep.Operations.Access;
using Rep.Operations.Catalogue;
using Rep.Portal.Catalogue;
using Rep.Tests.Billing;
using Rep.Tests.Work;

namespace Rep.Tests.Catalogue;

public class A_product_design
{
    private const string Everything = """
        {"type": "tiers", "blocks": [{"price": 0.1, "upTo": 500}, {"price": 0.12}]}, {"type": "monthly", "amount": 9.95, "label": "Base"},
        {"type": "time-of-use", "price": 0.2, "windows": [{"price": 0, "from": "21:00", "to": "06:00", "days": ["sat", "sun"], "months": [6, 7], "share": 0.1, "freeDelivery": true}]},
        {"type": "usage-band", "amount": -50, "from": 1000, "fullPeriodOnly": true}, {"type": "demand", "price": 3}, {"type": "export", "price": 0.05},
        {"type": "index", "adder": 0.01, "market": "day-ahead"}, {"type": "discount", "percent": 5}
        """;

    private static readonly Catalog Empty = new(1, null, []);

    [Fact]
    public void comes_back_from_its_forms_as_it_went_in()
    {
        var product = ProductOf(
            Wires.Setup(
                Everything,
                """ "from": "2026-01-01", "termMonths": 12, "delivery": "bundled", "earlyTerminationFee": 150, "renewablePercent": 30 """
            )
        );

        Assert.Equal(product.ToRow(), Setup.Read("products", new ProductDraft(product).Json(), Empty).Single().ToRow());
    }

    [
        Theory,
        InlineData("lateFeeRate", "5"),
        InlineData("depositInterestRate", "4"),
        InlineData("overbillingInterestRate", "-0.04"),
        InlineData("commissionPaidShare", "99")
    ]
    public void refuses_a_rate_that_is_not_a_fraction(string name, string value) =>
        Assert.Contains(
            $"settings.{name}: a rate is a fraction from 0 to 1",
            Assert
                .Throws<Refusal>(() => SetupImporter.Read($$"""{"settings": {"{{name}}": {{value}} } }""", Empty))
                .Message
        );

    [Theory]
    [InlineData("""{"settings": {"monthToMonthProduct": "MONTLY"}}""", "MONTLY is not a product")]
    [InlineData("""{"settings": {"creditBureauUrl": "bureau.example/score"}}""", "not a web address")]
    [InlineData("""{"deliveryTariffs": [{"tdsp": "5", "monthly": 4, "perKwh": 0.05}]}""", "not a DUNS number")]
    public void refuses_a_name_that_would_never_match(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<Refusal>(() => SetupImporter.Read(json, Empty)).Message);

    [Fact]
    public void leaves_every_setting_as_it_was_when_its_form_is_saved_untouched()
    {
        var defaults = SetupSchema.Defaults().ToDictionary();

        Assert.All(
            SetupShape.FieldsOf(typeof(Settings)).Where(field => defaults.GetValueOrDefault(field.Name) is not null),
            field =>
            {
                var saved = new SetupForm(
                    [field],
                    new System.Text.Json.Nodes.JsonObject { [field.Name] = defaults[field.Name].DeepClone() }
                ).Json()[field.Name];
                Assert.Equal(SetupForm.Spell(defaults[field.Name]), SetupForm.Spell(saved));
            }
        );
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task is_tried_on_the_whole_book_without_changing_it(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await test.Import(
            Wires.Setup(),
            Crowd.Accounts(2),
            Crowd.February(1, 1, kwh: 500),
            Crowd.February(2, 1, kwh: 2000)
        );
        async Task<TrialRow> Try(string components) =>
            (await test.Book.Get<ProductTrial>().Run(Actor.Operator, ProductOf(Wires.Setup(components)))).Single();

        // They paid $50 and $200 for energy, and $40 each for delivery.
        Assert.Equal(
            new TrialRow("PLAN", 2, Money.Round(330), Money.Round(320), 1, 1, 0, 0),
            await Try("""{"type": "energy", "price": 0.08}, {"type": "monthly", "amount": 20}""")
        );
        Assert.Equal(
            new TrialRow("PLAN", 2, Money.Round(330), Money.Round(280), 0, 2, 2, 0),
            await Try(
                """{"type": "time-of-use", "price": 0.1, "windows": [{"price": 0, "from": "21:00", "to": "06:00", "share": 0.2}]}"""
            )
        );
        Assert.Equal(2, (await Try("""{"type": "index", "adder": 0.01}""")).Unpriced);
        Assert.Equal(2, (await test.Rows("bills", "number")).Length);
    }

    private static Product ProductOf(string setup) => SetupImporter.Read(setup, Empty).OfType<Product>().Single();
}
