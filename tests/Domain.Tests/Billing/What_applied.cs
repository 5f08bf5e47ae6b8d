using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using static Rep.Tests.Billing.Household;

namespace Rep.Tests.Billing;

public class What_applied
{
    private static readonly Contract FromJanuary = new("PLAN", Day(1, 1), Day(1, 1));

    [Theory, InlineData(1, 31, 0.01), InlineData(2, 1, 0.02), InlineData(2, 28, 0.02), InlineData(3, 1, 0)]
    public void is_the_latest_tax_that_has_begun_and_none_once_that_ends(int month, int day, decimal rate)
    {
        var always = new Tax("plano", "CITY", "City", 0.01m, [Tax.Charges]);
        var catalogue = new Catalog(1, null, []).With([
            always,
            always with
            {
                Rate = 0.02m,
                From = Day(2, 1),
                To = Day(3, 1),
            },
        ]);

        Assert.Equal(rate, catalogue.TaxesOn("plano", CustomerClass.Residential, Day(month, day)).Sum(tax => tax.Rate));
    }

    [Theory, InlineData(1, 31, 0.05), InlineData(2, 1, 0.06)]
    public void is_the_latest_tariff_that_has_begun(int month, int day, decimal perKwh)
    {
        var catalogue = new Catalog(1, null, []).With([
            new DeliveryTariff("T", 4, 0.05m),
            new DeliveryTariff("T", 4, 0.06m) { From = Day(2, 1) },
        ]);

        Assert.Equal(perKwh, DeliveryTariff.InForce(catalogue, "T", CustomerClass.Residential, Day(month, day)).PerKwh);
    }

    [
        Theory,
        InlineData(null, null, 170),
        InlineData(1, null, 170),
        InlineData(null, false, 140),
        InlineData(3, null, 140)
    ]
    public void after_the_first_period_is_the_version_in_force_unless_the_price_is_fixed(
        int? term,
        bool? variable,
        decimal second
    )
    {
        var signed = new Product("PLAN", "Plan", [new Energy(0.14m)]) { TermMonths = term, Variable = variable };
        var home = new Household(signed, more: signed with { From = Day(1, 10), Components = [new Energy(0.17m)] });
        home.Until(3, 3);

        home.Hear(home.Usage("U1", 1000), home.Usage("U2", 1000, Day(2, 1), Day(3, 3)));

        Assert.Equal([140, second], home.Book.Rows<BillRow>().Select(bill => bill.Total.Dollars));
    }

    [Fact]
    public void to_adders_is_their_own_price_whatever_the_customers_is()
    {
        var home = new Household(
            Plan with
            {
                Components = [new Energy(0.07m), new Energy(0.003m), new Energy(0.002m)],
            }
        );
        home.Ask(new ChangePrice(EsiId.Parse(Point), new PriceChange(Day(1, 1), null, 0.065m, null)));

        home.Hear(home.Usage("U1", 1000));

        Assert.Equal([65m, 3m, 2m], home.Book.Rows<BillLineRow>().Select(line => line.Amount.Dollars));
    }

    [Theory]
    [InlineData(6, 3, false)] // Friday's own early hours
    [InlineData(6, 21, true)]
    [InlineData(7, 5, true)]
    [InlineData(7, 6, false)]
    [InlineData(7, 21, false)]
    public void on_Friday_night_runs_into_Saturday(int february, int hour, bool holds) =>
        Assert.Equal(
            holds,
            new Window(0, new(21, 0), new(6, 0)) { Days = [PlanDay.Friday] }.Holds(
                Day(2, february).At(new LocalTime(hour, 0))
            )
        );

    [Fact]
    public void with_no_tax_area_is_unknown_until_one_is_given()
    {
        var home = new Household(more: new Tax("county", "NONE", "None", 0, [Tax.Charges]));
        home.Hear(home.Usage("U1", 1000));
        Assert.Equal(["no-tax-area"], home.Items);

        Assert.Contains(
            "'Sales Tax' is not the code",
            home.Book.Ask("A", new ChangeTaxes(EsiId.Parse(Point), "county", default, ["Sales Tax"]))
        );
        home.Ask(new ChangeTaxes(EsiId.Parse(Point), "County", default, []));

        Assert.Empty(home.Items);
        Assert.Equal(Dollars(100), home.LastBill.Total);
    }

    [Fact]
    public void to_a_gas_account_is_never_a_price_for_electricity()
    {
        var gas = new Premise("U")
        {
            Market = RetailMarket.NewYork,
            UtilityAccount = new("1", Commodity.Gas, BillModel.Dual),
        };

        Assert.Equal(
            "Product PLAN is for electric accounts only.",
            Offering.ReasonToRefuse(Plan, CustomerClass.Residential, gas)
        );
        Assert.Null(Offering.ReasonToRefuse(Plan with { Commodity = Commodity.Gas }, CustomerClass.Residential, gas));
    }

    [Theory, InlineData(null, "export-missing"), InlineData(20_000, "high-bill")]
    public void to_a_buyback_plan_is_in_doubt_if_its_export_vanishes_or_is_vast(int? exported, string code)
    {
        var home = new Household(Plan with { Components = [new Energy(0.10m), new Export(0.05m)] });
        home.Until(3, 3);
        home.Hear(
            home.Usage("U1", 1000, exported: 200),
            home.Usage("U2", 1000, Day(2, 1), Day(3, 3), exported: exported)
        );
        Assert.Equal([code], home.Items);

        home.Ask(new ReleaseBill(code, $"{Point}/U2", null));

        Assert.Equal(2, home.Customer.BillCount);
    }

    [Theory, InlineData(null, null, "PLAN"), InlineData(null, "SHOP", "SHOP"), InlineData("OWN", "SHOP", "OWN")]
    public void after_a_businesss_term_is_never_the_households_plan(string rollsTo, string setting, string next)
    {
        Product Monthly(string code) => new(code, code, [new Energy(0.15m)]);
        var shop = new Household(
            Plan with
            {
                TermMonths = 3,
                RollsTo = rollsTo,
            },
            terms: new Terms(FromJanuary, null) { Class = CustomerClass.Commercial },
            more:
            [
                Monthly("HOME"),
                Monthly("SHOP"),
                Monthly("OWN"),
                new Setting("monthToMonthProduct", "HOME"),
                new Setting("commercialMonthToMonthProduct", setting),
            ]
        );

        shop.Until(4, 2);

        Assert.Equal(next, shop.Customer.Supplies[0].Contracts[^1].Product);
        var notices = shop
            .Book.Rows<LetterRow>()
            .Where(letter => letter.Kind == Domain.Collections.LetterType.ContractExpiry);
        Assert.Equal(
            Enumerable.Repeat(next == "PLAN" ? null : next, 3),
            notices.Select(letter => letter.Letter.Facts.NextPlan)
        );
    }

    [Fact]
    public void after_a_corrected_start_is_billed_for_the_days_served_and_again_whole_if_that_is_undone()
    {
        var home = new Household();
        home.Hear(home.Usage("U1", 3100));
        var whole = new ServedSpan(Day(1, 1), null);
        var later = new ServedSpan(Day(1, 4), null);

        home.Hear(new CorrectServiceDates(whole, later));
        Assert.Equal((Dollars(280), Day(1, 4)), (home.Customer.Balance, home.LastBill.Bill.Sections[0].Start));
        home.Ask(new Rebill(home.LastBill.Number, "Again"));
        Assert.Equal(Dollars(280), home.Customer.Balance);

        home.Hear(new CorrectServiceDates(later, whole));
        Assert.Equal(Dollars(310), home.Customer.Balance);
        Assert.Empty(home.Items);
    }
}
