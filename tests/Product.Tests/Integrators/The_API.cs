using System.Text.Json.Nodes;
using Rep.Domain.Commissions;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;
using Rep.Simulator.Payments;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Integrators;

public class The_API
{
    [SkippableTheory, InlineData("openapi-client.mjs"), InlineData("soap-client.js")]
    public async Task takes_a_client_made_from_its_description_from_an_address_to_an_order(string client)
    {
        Needs.NodePeers();
        await using var shop = await Storefront.Open();

        var seen = await shop.Peer(client, shop.Url, await shop.Key());

        var reference = Assert.Single(await shop.Book.Rows("orders", "reference"));
        Assert.Equal(
            $$"""{"esiid":"{{Storefront.Flat}}","product":"PLAN","total":184,"reference":"{{reference}}","repeated":"{{reference}}","status":"queued","refused":"product"}""",
            seen.ToJsonString()
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task makes_one_order_of_a_sign_up_however_it_is_repeated(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        var key = await shop.Key();

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => shop.Post(key, "/orders", Storefront.Order(), "sale-1"))
        );
        var underNewKeys = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => shop.Post(key, "/orders", Storefront.Order(Storefront.NextDoor)))
        );

        Assert.Equal("queued", Assert.Single(answers.Distinct())["status"]);
        Assert.Equal([200, 422, 422, 422], underNewKeys.Select(answer => answer.Status).Order());
        Assert.Equal(422, (await shop.Post(key, "/orders", Storefront.Order(name: "Someone Else"), "sale-1")).Status);
        await shop.Book.Book.Database.Execute($"UPDATE api_requests SET answer = NULL");
        Assert.Equal(answers[0], await shop.Post(key, "/orders", Storefront.Order(), "sale-1"));
        Assert.Equal(2, (await shop.Book.Rows("orders", "reference")).Length);
        Assert.Equal(4, (await shop.Book.Rows("accounts", "account")).Length);
        await shop.Book.Verify();
    }

    [Fact]
    public async Task changes_and_cancels_an_order_and_says_why_one_cannot_be_placed()
    {
        await using var shop = await Storefront.Open();
        var key = await shop.Key();
        Assert.Contains(
            "switch hold",
            (await shop.Post(key, "/orders", Storefront.Order(Storefront.Held))).Json["errors"]["esiid"].ToString()
        );
        var order = Storefront.Order(Storefront.Dark);
        Assert.Contains("needs a move-in", (await shop.Post(key, "/orders", order)).Json["errors"]["kind"].ToString());
        (order["kind"], order["date"], order["agent"]) = ("move-in", "2026-03-16", "AG1");
        var placed = await shop.Post(key, "/orders", order);
        var path = $"/orders/{placed["reference"]}";
        await shop.Book.Advance("2026-03-06");

        Assert.Equal(
            "sent date-change 2026-03-18",
            (await shop.Post(key, $"{path}/date", new { date = "2026-03-18" }))["status", "change.kind", "change.date"]
        );
        Assert.Equal("sent cancel", (await shop.Post(key, $"{path}/cancel", ""))["status", "change.kind"]);
        Assert.Equal(
            $"{placed["account"]} pending",
            (await shop.Get(key, "/agents/AG1/customers"))["items.0.account", "items.0.status"]
        );
    }

    [Fact]
    public async Task sells_only_what_is_on_offer_to_that_class_of_customer()
    {
        await using var shop = await Storefront.Open(settings: "\"businessProducts\": [\"plan\"]");
        var key = await shop.Key();

        Assert.Equal(
            ["FLEX"],
            (await shop.Get(key, $"/quotes?esiid={Storefront.Flat}"))
                .Json["products"]
                .AsArray()
                .Select(offer => (string)offer["product"])
        );
        Assert.Equal(
            "PLAN",
            (await shop.Get(key, $"/quotes?esiid={Storefront.Flat}&class=small-commercial"))["products.0.product"]
        );
        Assert.NotNull((await shop.Post(key, "/orders", Storefront.Order())).Json["errors"]["product"]);
    }

    [Fact]
    public async Task decides_credit_from_the_order_the_bureau_or_staff()
    {
        await using var bureau = new LoopbackServer(async call =>
        {
            var name = (string)JsonNode.Parse(call.Request.InputStream)["name"];
            call.Response.StatusCode = name == "Unlucky" ? 503 : 200;
            await call.Response.OutputStream.WriteAsync("""{"score": 560}"""u8.ToArray());
        });
        await using var shop = await Storefront.Open(settings: $"\"creditBureauUrl\": \"{bureau.Address}\"");
        var key = await shop.Key();
        var account = "";
        async Task<string> Decided(string name, string field = "creditScore", JsonNode value = null)
        {
            var order = Storefront.Order(name: name);
            order[field] = value;
            var placed = await shop.Post(key, "/orders", order);
            return $"{placed["deposit"]} {(await shop.Book.Book.Grains.CustomerOf(new(account = placed["account"]))).DunningLevel}";
        }

        Assert.Equal("300.00 1", await Decided("Poor", value: 549));
        Assert.Equal("0.00 3", await Decided("Good", value: 750));
        Assert.Equal("150.00 2", await Decided("Asked"));
        Assert.Equal("0.00 2", await Decided("Senior", "depositWaiver", "senior"));
        Assert.Equal("0.00 2", await Decided("Unlucky"));

        await shop.Book.Book.Get<CreditCheck>().Enter(Actor.Operator, new(account), 400, null, "by-staff");
        var customer = await shop.Book.Book.Grains.CustomerOf(new(account));
        Assert.Equal((Money.Round(300), 1), (customer.Deposit.Asked.Value, customer.DunningLevel));
        Assert.Equal(3, (await shop.Book.Rows("letters", "kind")).Count(kind => kind == "deposit"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task gives_bills_by_the_page_and_takes_a_payment_once(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        var key = await shop.Key();
        await shop.Book.Import(
            """
            {"taxes": [{"area": "city", "code": "SALES", "label": "Sales Tax", "rate": 0.0825, "on": ["charges"]}],
             "products": [{"code": "ALL-IN", "name": "All in", "delivery": "bundled", "components": [{"type": "energy", "price": 0.121}]}]}
            """,
            Wires.Account(
                "account=T",
                $"esiid={Storefront.Flat}",
                "product=ALL-IN",
                "taxArea=city",
                "start=2026-01-03"
            ),
            Wires.Read("U3", "2026-01-03", "2026-02-02", 1005, Storefront.Flat)
        );
        await shop.Book.Import(Wires.Read("U4", "2026-02-02", "2026-03-04", 100, Storefront.Flat));

        var page = await shop.Get(key, "/accounts/T/bills?limit=1");
        Assert.Equal(
            "T-0002 T-0001 ",
            $"{page["items.0.number"]} {(await shop.Get(key, $"/accounts/T/bills?limit=1&cursor={page["next"]}"))["items.0.number", "next"]}"
        );
        Assert.Equal(
            "121.61 10.03 131.64",
            (await shop.Get(key, "/accounts/T/bills/T-0001"))["lines.0.amount", "bill.taxes", "bill.total"]
        );
        Assert.Equal(
            "ALL-IN 121.61",
            (await shop.Get(key, $"/quotes?esiid={Storefront.Flat}&kwh=1005"))["products.0.product", "products.0.total"]
        );
        var quote = await shop.Get(key, $"/quotes?esiid={Storefront.Flat}&account=T");
        Assert.Equal("133.71 PLAN 44.20", quote["products.0.total", "products.1.product", "products.1.savings"]);
        Assert.StartsWith("%PDF", (await shop.Get(key, quote["products.1.factsLabel"]["/api/v1".Length..])).Text);

        var visit = await shop.Post(
            key,
            "/accounts/A1001/card-visits",
            new { returnUrl = "https://example.com/back", autopay = true }
        );
        shop.Stripe.Webhook = new Uri($"{shop.Url}/webhooks/stripe");
        await shop.Http.PostAsync(visit["url"], new FormUrlEncodedContent([new("card", TestCard.Good.Last4)]));
        Assert.Equal(
            "Visa ····4242 true",
            (await shop.Get(key, "/accounts/A1001/payment-method"))["method", "autopay"]
        );
        var paid = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => shop.Post(key, "/accounts/A1001/payments", new { amount = 80 }, "pay-1"))
        );
        await shop.Book.Book.Settle();

        Assert.Equal("80.00", Assert.Single(paid.Distinct())["amount"]);
        Assert.Equal(80m, shop.Stripe.Taken);
        Assert.Equal(
            "60.00 0.00 2026-03-23",
            (await shop.Get(key, "/accounts/A1001/balance"))["balance", "pastDue", "due"]
        );
        Assert.Equal("false", (await shop.Post(key, "/accounts/A1001/autopay", new { on = false }))["autopay"]);
        await shop.Book.Verify();
    }

    [Fact]
    public async Task names_an_outage_and_takes_the_same_request_after_it()
    {
        await using var shop = await Storefront.Open();
        var key = await shop.Key("shop");
        Task<Answer> Send() => shop.Post(key, "/accounts/A1001/autopay", new { on = false }, "one");
        static void Fail() => throw new TimeoutException();

        shop.Book.Book.Database.Committing += Fail;
        var during = await Send();
        shop.Book.Book.Database.Committing -= Fail;

        Assert.Equal(503, during.Status);
        Assert.Contains("Try again", $"{during.Json["detail"]}");
        Assert.Equal("false", (await Send())["autopay"]);
    }

    [Fact]
    public async Task turns_away_a_key_that_is_wrong_revoked_out_of_scope_or_too_fast()
    {
        await using var shop = await Storefront.Open();
        const string Place = $"/locations/{Storefront.Flat}";
        var narrow = await shop.Key("narrow", scopes: Scope.Locations);
        var slow = await shop.Key("slow", perMinute: 2);
        var agents = await shop.Key("agent", agent: "AG1");
        async Task<int> Status(string key, string path = Place) => (await shop.Get(key, path)).Status;

        Assert.Equal((401, 401, 200), (await Status(null), await Status("rep_guess"), await Status(narrow)));
        Assert.Equal(
            (403, 403),
            (await Status(narrow, "/accounts/A1001/balance"), await Status(agents, "/accounts/A1001/balance"))
        );
        Assert.Contains(429, await Task.WhenAll(Enumerable.Range(0, 10).Select(_ => Status(slow))));
        Assert.DoesNotContain(await shop.Book.Book.Get<ApiKeys>().List(Actor.Operator), key =>
            StoredJson.Write(key).Contains(narrow[4..], StringComparison.Ordinal)
        );

        await shop.Book.Book.Get<ApiKeys>().Revoke(Actor.Operator, "narrow");
        await shop.Book.Ask("AG1", new ChangeAgentStatus(AgentStatus.Terminated));
        Assert.Equal((401, 401), (await Status(narrow), await Status(agents)));
    }

    [Fact]
    public async Task refuses_what_is_too_large_too_deep_or_has_a_DTD()
    {
        await using var shop = await Storefront.Open();
        var key = await shop.Key();
        var secret = shop.Book.Place.Write("secret.txt", "123 N Main St");
        const string Find = "<FindLocations><address>&place;</address></FindLocations>";

        Assert.Equal(413, (await shop.Post(key, "/orders", new { name = new string('x', 66_000) })).Status);
        Assert.Equal(413, (await shop.Soap(key, new string(' ', 66_000))).Status);
        Assert.Equal(
            400,
            (
                await shop.Soap(
                    key,
                    string.Concat(Enumerable.Repeat("<a>", 5000).Concat(Enumerable.Repeat("</a>", 5000)))
                )
            ).Status
        );
        Assert.Equal(400, (await shop.Soap(key, Find, "<!DOCTYPE e [<!ENTITY place \"123 N Main St\">]>")).Status);
        Assert.Equal(
            400,
            (await shop.Soap(key, Find, $"<!DOCTYPE e [<!ENTITY place SYSTEM \"{new Uri(secret)}\">]>")).Status
        );
        Assert.Equal(
            400,
            (await shop.Soap(key, "<FindLocations/>", "<?xml version=\"1.0\" encoding=\"nonsense\"?>")).Status
        );
        Assert.Contains(Storefront.Flat, (await shop.Soap(key, Find.Replace("&place;", "123 N Main St"))).Text);
        foreach (
            var body in new object[]
            {
                new string('[', 5000),
                "{",
                "[]",
                "null",
                """{"name": "a", "name": "b"}""",
                """{"name": "\ud800"}""",
                new ByteArrayContent([.. "{\"name\": \""u8, 0xff, .. "\"}"u8]),
            }
        )
            Assert.NotNull((await shop.Post(key, "/orders", body)).Json["errors"]["body"]);
        Assert.NotNull((await shop.Post(key, "/orders", Storefront.Order(), "")).Json["errors"]["Idempotency-Key"]);
        Assert.NotNull((await shop.Post(key, "/orders", new { nmae = "x" })).Json["errors"]["nmae"]);
    }
}
