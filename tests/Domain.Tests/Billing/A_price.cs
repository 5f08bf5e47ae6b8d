using CsCheck;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Wholesale;

namespace Rep.Tests.Billing;

public class A_price
{
    private static readonly Tiers TwoBlocks = new([new Tier(0.10m, 1000), new Tier(0.20m)]);

    [
        Theory,
        InlineData(20, 6.63),
        InlineData(25, 8.29),
        InlineData(26, 9.95),
        InlineData(35, 9.95),
        InlineData(36, 11.94)
    ]
    public void by_the_month_is_whole_for_a_full_period_and_otherwise_in_thirtieths(int days, decimal amount) =>
        Assert.Equal(amount, Total(days, 100, new Monthly(9.95m)));

    [Theory, InlineData(0, 0), InlineData(1000, 100), InlineData(1001, 100.20), InlineData(-10, -1)]
    public void in_tiers_is_each_blocks_own(int kwh, decimal amount) => Assert.Equal(amount, Total(30, kwh, TwoBlocks));

    [
        Theory,
        InlineData(30, 499, 0),
        InlineData(30, 500, -25),
        InlineData(30, 999, -25),
        InlineData(30, 1000, 0),
        InlineData(25, 500, 0)
    ]
    public void of_a_band_includes_its_floor_and_not_its_ceiling(int days, int kwh, decimal amount) =>
        Assert.Equal(amount, Total(days, kwh, new UsageBand(-25, 500, 1000, FullPeriodOnly: true)));

    [Fact]
    public void is_discounted_on_its_energy_alone()
    {
        Assert.Equal(105m, Total(30, 1000, new Discount(Percent: 5), new Energy(0.10m), new Monthly(10)));
        Assert.Equal(109.50m, Total(30, 1000, new Discount { Rate = 0.005m }, new Energy(0.10m), new Monthly(10)));
    }

    [Fact]
    public void that_changes_within_a_period_leaves_the_base_charge_one_line()
    {
        var product = Plan(new Energy(0.10m), new Monthly(9.95m));

        var lines = Pricing.Price(
            new Consumption(30, 900),
            [new SubPeriod(product, 10, 300), new SubPeriod(product, 20, 600) { OwnPrice = 0.08m }],
            new BillingSettings()
        );

        Assert.Equal([30.00m, 9.95m, 48.00m], lines.Select(line => line.Amount.Dollars));
    }

    [Fact]
    public void is_the_same_however_a_period_on_one_product_is_split() =>
        Gen.Select(Gen.Int[2, 40], Gen.Int[1, 5000], Gen.Int[1, 39])
            .Sample(
                (days, kwh, cut) =>
                {
                    var product = Plan(TwoBlocks, new Monthly(9.95m), new UsageBand(-30, 800));
                    var first = Math.Min(cut, days - 1);
                    var part = Math.Round((decimal)kwh * first / days, 3);
                    var split = Pricing.Price(
                        new Consumption(days, kwh),
                        [new SubPeriod(product, first, part), new SubPeriod(product, days - first, kwh - part)],
                        new BillingSettings()
                    );
                    Assert.Equal(Total(days, kwh, [.. product.Components]), split.Sum(line => line.Amount).Dollars);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 500
            );

    [Theory, InlineData("Residential", 3.19), InlineData("SmallCommercial", 10.60)]
    public void bears_sales_tax_on_the_reimbursements_too(string customerClass, decimal taxes)
    {
        var catalogue = new Catalog(1, null, []).With([
            new Tax("big", "CITY", "City", 0.01m, ["charges", "MGRT", "PUCA"]),
            new Tax("big", "CITY", "City", 0.5m, ["charges"]) { From = new LocalDate(2026, 2, 3) },
            new Tax("big", "MGRT", "Gross receipts", 0.01997m, ["charges"]),
            new Tax("big", "PUCA", "Assessment", 0.001667m, ["charges"]),
            new Tax("big", "STATE", "State", 0.0725m, ["charges", "MGRT", "PUCA"])
            {
                Classes = [CustomerClass.SmallCommercial],
            },
        ]);
        var customer = new Customer(new("A")) { Class = Enum.Parse<CustomerClass>(customerClass) };
        decimal On(decimal dollars, params string[] exemptions)
        {
            var supply = new Supply(default, 1) { TaxArea = "big", TaxExemptions = [.. exemptions] };
            var taxing = new Taxing(customer, supply, new LocalDate(2026, 2, 2), catalogue);
            return taxing.On([new Line(LineKind.Energy, "", "", null, null, dollars)]).Sum(line => line.Amount).Dollars;
        }

        Assert.Equal(taxes, On(100));
        Assert.Equal(2.17m, On(100, "city", "STATE"));
        Assert.Equal(0, On(-100));
    }

    [Theory]
    [InlineData("2026-11-10", "2026-11-30")] // Thanksgiving and the day after
    [InlineData("2026-12-08", "2026-12-28")]
    [InlineData("2026-06-17", "2026-07-06")] // 4 July is a Saturday
    [InlineData("2026-06-03", "2026-06-19")] // Juneteenth is a retail business day
    public void is_due_on_the_first_business_day_from_the_sixteenth(DateTime billed, DateTime due) =>
        Assert.Equal(
            LocalDate.FromDateTime(due),
            new BillingSettings().DueDate(LocalDate.FromDateTime(billed), new Catalog(1, null, []).Calendar)
        );

    private static Product Plan(params Component[] components) => new("P", "Plan", [.. components]);

    private static decimal Total(int days, decimal kwh, params Component[] components) =>
        Pricing
            .Price(new Consumption(days, kwh), [new SubPeriod(Plan(components), days, kwh)], new BillingSettings())
            .Sum(line => line.Amount)
            .Dollars;
}
