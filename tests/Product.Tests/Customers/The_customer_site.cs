using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Routing;
using MimeKit;
using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Work;
using Rep.Storage.Access;
using Rep.Tests.Billing;

namespace Rep.Tests.Customers;

public class The_customer_site
{
    private const string Join = $"/join?esiid={Storefront.Flat}&product=PLAN&agent=AG1";

    private static readonly string[] Newcomer =
    [
        "kind=move-in",
        "date=03/16/2026",
        "name=Robin <b>Newcomer</b>",
        "email=robin@example.com",
        "phone=(214) 555-0199",
        $"password={Visitor.Password}",
        "consent=yes",
    ];

    /// <summary>The link in the latest mail that offers one.</summary>
    internal static string MailedLink(TestBook book) =>
        Regex
            .Match(
                MimeMessage
                    .Load(
                        Directory
                            .GetFiles(Path.Combine(book.Book.Folder, "mail"), "link-*")
                            .Order(StringComparer.Ordinal)
                            .Last()
                    )
                    .TextBody,
                @"http\S+"
            )
            .Value;

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task makes_one_order_of_a_form_sent_twice_and_lets_its_customer_change_and_cancel_it(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        using var robin = new Visitor(shop);
        Assert.Contains(
            "Steady 12 15.4¢ /kWh About $154.00 a month before tax. Saves $40.00 a month. Compared with The incumbent.",
            await robin.Sees("/shop?address=123+North+Main+Street+%234")
        );
        Assert.Contains("A phone number has ten digits.", await robin.Submit(Join, "join", [.. Newcomer, "phone=555"]));
        Assert.Contains("We need your agreement", await robin.Submit(Join, "join", [.. Newcomer, "consent="]));

        var form = await robin.Fill(Join, "join", Newcomer);
        var pages = await Task.WhenAll(robin.Post(Join, form), robin.Post(Join, form));

        Assert.All(pages, page =>
            Assert.Contains("We have your order Name Robin &lt;b&gt;Newcomer&lt;/b&gt;", Visitor.Words(page))
        );
        using var again = new Visitor(shop);
        Assert.Contains("already an open order", await again.Submit(Join, "join", Newcomer));
        Assert.Equal(["move-in"], await shop.Book.Rows("orders", "kind"));
        Assert.Equal(3, (await shop.Book.Rows("accounts", "account")).Length);

        await shop.Book.Advance("2026-03-06");
        await robin.Submit("/my", "date", "date=2026-03-18");
        await robin.Submit("/my", "cancel");
        Assert.Equal(["cancel", "date-change", "move-in"], (await shop.Book.Rows("orders", "kind")).Order());
        await shop.Book.Verify();
    }

    [Fact]
    public async Task registers_by_a_mailed_link_that_works_once_and_ends_other_sessions()
    {
        await using var shop = await Storefront.Open();
        using var before = await Visitor.SignedIn(shop, "A1001");
        using var pat = new Visitor(shop);
        Assert.Equal(
            await pat.Submit("/my/sign-in", "link", "name=nobody@example.com"),
            await pat.Submit("/my/sign-in", "link", "name=PAT@example.com")
        );
        var link = MailedLink(shop.Book);

        Assert.Contains(
            "expired or been used",
            await pat.Submit(link.Replace("/my/", "/agent/"), "register", "password=another long password")
        );
        Assert.Contains(
            "Balance $140.00 It is due on March 23, 2026",
            await pat.Submit(link, "register", "password=another long password")
        );

        Assert.Contains("expired or been used", await pat.Submit(link, "register", "password=a third long password"));
        Assert.DoesNotContain("$140.00", await before.Sees("/my"));
        Assert.Contains("Saldo $140.00", await pat.Sees("/my?lang=es"));
        Assert.Contains("Por pagar", await pat.Sees("/my/pay"));
        await pat.Submit("/my/sign-out", "sign-out");
        Assert.DoesNotContain("$140.00", await pat.Sees("/my"));
    }

    [Fact]
    public async Task stops_guesses_at_a_password_even_from_someone_who_shares_the_address()
    {
        await using var book = await Storefront.Billed();
        await book.Import(Wires.Account("account=Z9", $"esiid={Storefront.Flat}", "email=pat@example.com"));
        await book.Book.Get<Logins>().SetPassword(Role.Customer, "A1001", Visitor.Password);
        await book.Book.Get<Logins>().SetPassword(Role.Customer, "Z9", "the guesser's own");

        for (var i = 0; i < 8; i++)
            Assert.Empty(
                await book.Book.Get<Logins>().SignIn(Role.Customer, i % 2 == 0 ? "A1001" : "a1001", $"guess {i}")
            );
        Assert.Equal(
            "Z9",
            (await book.Book.Get<Logins>().SignIn(Role.Customer, "pat@example.com", "the guesser's own"))
                .Single()
                .Subject
        );

        Assert.Empty(await book.Book.Get<Logins>().SignIn(Role.Customer, "pat@example.com", Visitor.Password));
    }

    [Fact]
    public async Task pays_once_and_keeps_settings_plans_and_moves()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");

        Assert.Contains(
            "not a routing number",
            await pat.Submit("/my/settings", "bank", "routing=111000026", "number=12345678", "consent=yes")
        );
        Assert.Contains(
            "Checking ····5678",
            await pat.Submit("/my/settings", "bank", "routing=111000025", "number=1234-5678", "consent=yes")
        );
        Assert.Contains("Autopay On", await pat.Submit("/my/settings", "autopay-on"));
        Assert.Contains("Your payment plan", await pat.Submit("/my/pay", "plan"));
        var payment = await pat.Review("$40");
        await Task.WhenAll(pat.Post("/my/pay", payment), pat.Post("/my/pay", payment));
        Assert.Equal(["40.00 pending"], await shop.Book.Rows("payments", "amount", "status"));

        var plans = await pat.Sees("/my/plan");
        Assert.Contains("priced on your own last month", plans);
        Assert.Contains("Flexible 17.5¢ /kWh About $175.00", plans);
        Assert.Contains(
            "Starts February 2, 2027 1 Example St, Dallas, TX 75201 In service Plan Flexible",
            await pat.Submit("/my/plan", "choose", "product=FLEX", "consent=FLEX")
        );
        await pat.Submit(
            "/my/move",
            "stop",
            "date=2026-03-20",
            "street=9 New Rd",
            "city=Austin",
            "state=tx",
            "zip=78701"
        );
        await pat.Submit("/my/settings", "contact", "email=new@example.com", "spanish=yes", "paperless=");

        Assert.Equal(["move-out A1001"], await shop.Book.Rows("orders", "kind", "account"));
        Assert.Null((await shop.Book.Book.Grains.CustomerOf(new("A1001"))).Contact.Mailing);
        await shop.Book.Advance("2026-03-20");
        var contact = (await shop.Book.Book.Grains.CustomerOf(new("A1001"))).Contact;
        Assert.Equal(
            ("new@example.com", Language.Spanish, DeliveryChannel.Print, "9 New Rd"),
            (contact.Email, contact.Language, contact.Delivery, contact.Mailing.Street)
        );
        await shop.Book.Verify();
    }

    [Fact]
    public async Task shows_what_was_typed_only_in_the_form_that_was_sent()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        await pat.Submit("/my/settings", "contact", "email=pat@example.com", "paperless=yes");

        var refused = await pat.Post(
            "/my/settings",
            await pat.Fill("/my/settings", "bank", "routing=111000026", "number=12345678", "consent=yes")
        );

        Assert.Contains("name=\"routing\" value=\"111000026\"", refused.Text);
        Assert.Contains("name=\"paperless\" value=\"yes\" checked", refused.Text);
        Assert.Contains(
            "name=\"email\" value=\"pat@example.com\"",
            (await pat.Get("/my/settings?email=other@example.com")).Text
        );
    }

    [Fact]
    public async Task tells_a_lost_visitor_where_to_go()
    {
        await using var shop = await Storefront.Open();
        using var robin = new Visitor(shop);

        var missing = await robin.Get("/my/bill");
        Assert.Equal(404, missing.Status);
        Assert.Contains("Customers start at /my", missing.Text);
        Assert.Contains("First find your address and choose a plan. Go to the start", await robin.Sees("/join"));
        Assert.Contains("Contraseña", await robin.Sees("/my?lang=es"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task charts_and_downloads_usage_from_the_day_that_the_customer_came(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        await shop.Book.Import(Wires.Intervals("2026-02-01", 3, at => at.Hour < 12 ? 0.25m : 0.5m));
        using var pat = await Visitor.SignedIn(shop, "A1001");

        Assert.Contains("Feb 2 – Mar 4, 2026 1,000 kWh", await pat.Sees("/my/usage"));
        Assert.Contains("Table Feb 2, 2026 36 kWh Feb 3, 2026 36 kWh", await pat.Sees("/my/usage?by=day"));
        Assert.Contains("11:45 0.25 kWh 12:00 0.5 kWh", await pat.Sees("/my/usage?by=interval"));

        var csv = (await pat.Get($"/my/usage.csv?esiid={Wires.Point}&by=day")).Text.Split(
            ['\r', '\n'],
            StringSplitOptions.RemoveEmptyEntries
        );
        Assert.Equal(3, csv.Length);
        Assert.StartsWith($"{Wires.Point},2026-02-02T00:00:00-06:00,2026-02-03T00:00:00-06:00,36", csv[1]);
        XNamespace espi = "http://naesb.org/espi";
        var readings = XDocument
            .Parse((await pat.Get($"/my/usage.xml?esiid={Wires.Point}&by=interval")).Text)
            .Descendants(espi + "IntervalReading")
            .ToList();
        Assert.Equal((192, 72_000), (readings.Count, readings.Sum(reading => (int)reading.Element(espi + "value"))));
        Assert.Equal(
            Instant.FromUtc(2026, 2, 2, 6, 0).ToUnixTimeSeconds(),
            (long)readings[0].Descendants(espi + "start").Single()
        );
        Assert.StartsWith("%PDF", (await pat.Get("/my/bills/A1001-0001")).Text);
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task shows_nobody_the_records_of_another_on_any_route(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        await shop.Book.Import("account,date,amount,reference\nA1002,2026-03-06,117.70,CHK1\n");
        await shop.Book.Advance("2026-03-06");
        using var lee = await Visitor.SignedIn(shop, "A1002");
        await lee.Submit(
            "/my/move",
            "stop",
            "date=2026-03-20",
            "street=9 New Rd",
            "city=Austin",
            "state=TX",
            "zip=78701"
        );
        await shop.Book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "commissions");
        await shop.Book.Ask(
            "AG2",
            new Domain.Commissions.ReleaseCommissions("2026-03", [new(new("A1002"), "2026-03")])
        );
        using var theirAgent = await Visitor.SignedIn(shop, "AG2", Role.Agent);
        string[] secrets =
        [
            "Lee Other",
            "117.70",
            "Secret St",
            "777 kWh",
            ",777",
            "777000",
            "lee@example.com",
            "Second Seller",
            "10.25",
            "%PDF",
        ];
        Assert.Contains("Lee Other", await theirAgent.Sees("/agent/statement?month=2026-03"));
        Assert.DoesNotContain("117.70", await theirAgent.Sees("/agent"));

        var order = (await shop.Book.Rows("orders", "reference")).Single();
        var ids = $"account=A1002&agent=AG2&order={order}&month=2026-03&id=A1002-0001&number=A1002-0001&before=A1003";
        var routes = ((IEndpointRouteBuilder)shop.App)
            .DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
            .Where(route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods.Contains("GET") != false)
            .Select(route => "/" + route.RoutePattern.RawText.TrimStart('/'))
            .Where(path =>
                !path.StartsWith("/_", StringComparison.Ordinal)
                && !path.StartsWith("/api/docs", StringComparison.Ordinal)
            )
            .Select(path =>
                Regex.Replace(
                    path,
                    "{[^}]*}",
                    path.Contains("bills") ? "A1002-0001"
                        : path.Contains("agent") ? "AG2"
                        : "A1002"
                )
            )
            .Distinct()
            .ToList();
        Assert.Superset(
            new HashSet<string>
            {
                "/my/bills/A1002-0001",
                "/my/usage.csv",
                "/agent/statement",
                "/agents/AG2",
                "/customers/A1002",
            },
            routes.ToHashSet()
        );

        await shop.Book.Import("""{"settings": {"siteRequestsPerMinute": 10000}}""");
        string[] queries =
        [
            ids,
            $"{ids}&esiid={Wires.OtherPoint}",
            "esiid=%00&by=%00&to=0001-01-01&address=%00&after=%00",
        ];
        using Visitor pat = await Visitor.SignedIn(shop, "A1001"),
            agent = await Visitor.SignedIn(shop, "AG1", Role.Agent),
            stranger = new(shop);
        foreach (var visitor in new[] { pat, agent, stranger })
        {
            foreach (
                var path in routes.SelectMany(
                    path => queries.Take(Regex.IsMatch(path, @"^/(my|agent|shop|join)\b") ? queries.Length : 1),
                    (path, query) => $"{path}?{query}"
                )
            )
            {
                var page = await visitor.Get(path);
                Assert.True(page.Status < 500, path);
                Assert.All(secrets, secret =>
                    Assert.False(page.Text.Contains(secret, StringComparison.Ordinal), $"{path} shows {secret}")
                );
            }
        }

        var before = StoredJson.Write(await shop.Book.Book.Grains.CustomerOf(new("A1002")));
        var form = await pat.Fill(
            "/my/settings",
            "contact",
            [
                .. ids.Split('&'),
                $"esiid={Wires.OtherPoint}",
                "date=2026-03-25",
                "street=1 Rd",
                "city=Waco",
                "state=TX",
                "zip=76704",
                "product=FLEX",
                "consent=FLEX",
                "amount=1",
                "way=saved",
                "_meant=yes",
                "email=thief@example.com",
                "routing=111000025",
            ]
        );
        foreach (var (path, action) in new[] { ("", "cancel"), ("", "date"), ("/move", "stop"), ("/plan", "choose") })
            Assert.Equal(404, (await pat.Post($"/my{path}", new(form) { ["do"] = action })).Status);
        foreach (
            var (path, action) in new[]
            {
                ("/settings", "contact"),
                ("/settings", "bank"),
                ("/settings", "autopay-on"),
                ("/pay", "pay"),
                ("/pay", "stop"),
                ("/settings", "mailing"),
                ("/accounts", "open"),
                ("/pay", "plan"),
                ("/settings", "forget"),
            }
        )
            Assert.InRange((await pat.Post($"/my{path}", new(form) { ["do"] = action })).Status, 200, 499);
        await shop.Book.Book.Settle();
        Assert.Equal(before, StoredJson.Write(await shop.Book.Book.Grains.CustomerOf(new("A1002"))));
        Assert.Equal([order], await shop.Book.Rows("orders", "reference"));
        Assert.Equal(400, (await lee.Post("/my/settings", form)).Status);
    }
}
