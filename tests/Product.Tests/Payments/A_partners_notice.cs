using Rep.Storage.Integrators;
using Rep.Tests.Customers;

namespace Rep.Tests.Payments;

public class A_partners_notice
{
    [Fact]
    public async Task of_cash_or_of_weather_needs_a_key_that_was_given_that_scope()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Import(
            """{"cashAgents": [{"code": "corner", "account": "Cust", "date": "Day", "amount": "Paid", "reference": "Slip"}]}"""
        );
        var usual = await shop.Key();
        var corner = await shop.Key("corner", scopes: Scope.CashAgent);
        var stranger = await shop.Key("other", scopes: Scope.CashAgent);
        var weather = await shop.Key("nws", scopes: Scope.Weather);
        var cash = new
        {
            account = "A1001",
            amount = 20,
            reference = "7",
        };
        var heat = new
        {
            county = "Loving",
            from = "2026-07-01",
            to = "2026-07-02",
            heatAdvisory = true,
        };

        Assert.Equal(403, (await shop.Post(usual, "/cash-payments", cash)).Status);
        Assert.Equal(403, (await shop.Post(usual, "/weather-holds", heat)).Status);
        Assert.Equal(422, (await shop.Post(stranger, "/cash-payments", cash)).Status);
        Assert.Equal(422, (await shop.Post(corner, "/cash-payments", cash with { amount = -20 })).Status);
        Assert.Equal("false", (await shop.Post(corner, "/cash-payments", cash))["inSuspense"]);
        Assert.Equal("false", (await shop.Post(corner, "/cash-payments", cash))["inSuspense"]);
        Assert.Equal(
            "true",
            (await shop.Post(corner, "/cash-payments", cash with { account = "NOBODY" }))["inSuspense"]
        );
        Assert.Equal("false", (await shop.Post(weather, "/weather-holds", heat))["countyIsServed"]);

        Assert.Equal(
            ["A1001 corner 20.00", " corner 20.00"],
            await shop.Book.Rows("payments", "account", "source", "amount")
        );
        Assert.Equal(
            "2026-07-04",
            Assert.Single((await shop.Book.Book.Catalogue()).All<Domain.Collections.WeatherHold>()).To.Iso()
        );
    }
}
