using System.Collections.Concurrent;
using System.Web;
using System.Xml.Linq;
using Rep.Domain.Customers;
using Rep.Operations.Customers;
using Rep.Outside;
using Rep.Outside.Customers;
using Rep.Portal.Phone;
using Rep.Simulator.Payments;
using Rep.Tests.Collections;

namespace Rep.Tests.Customers;

public class A_text
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_answered_with_a_balance_only_between_consent_and_STOP(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        using var pat = await Visitor.SignedIn(shop, "A1001");
        Assert.Contains("turn them on in Settings", await Text(shop, "BAL"));

        await pat.Submit("/my/settings", "texts-on");
        Assert.Contains("Your balance is $140.00.", await Text(shop, " bal "));
        await shop.Book.Import("account,date,amount,reference\nA1001,2026-03-06,40,1\n");

        Assert.Contains("no more texts", await Text(shop, "Stop"));
        await shop.Book.Import("account,date,amount,reference\nA1001,2026-03-06,50,2\n");
        Assert.DoesNotContain("$", await Text(shop, "BAL"));
        Assert.Equal(["payment-received 40.00"], await shop.Book.Rows("texts", "kind", "amount"));

        Assert.Contains("our texts again", await Text(shop, "START"));
        Assert.Contains("$50.00", await Text(shop, "BAL"));
        Assert.Contains("800-555-0100", await Text(shop, "HELP"));
    }

    [Fact]
    public async Task does_not_follow_the_account_to_a_new_number()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        await pat.Submit("/my/settings", "texts-on");

        await pat.Submit("/my/settings", "contact", "phone=2145550177");
        await shop.Book.Import("account,date,amount,reference\nA1001,2026-03-06,40,1\n");

        Assert.Empty(await shop.Book.Rows("texts", "kind"));
        Assert.DoesNotContain("$", await Text(shop, "BAL"));
    }

    [Theory, InlineData("/texts"), InlineData("/texts/receipt?id=1")]
    public async Task is_heard_only_if_Twilio_has_signed_it(string path)
    {
        await using var shop = await Storefront.Open();

        Assert.Equal(403, (await The_phone_line.Ring(shop, path, new() { ["Body"] = "STOP" }, "unsigned")).Status);
    }

    [Fact]
    public async Task goes_once_within_lawful_hours_and_counts_as_delivered_by_its_receipt()
    {
        await using var street = await Street.Billed(["TEXTED phone=2145550101"]);
        await street.Test.Import("""{"settings": {"textFrom": "800-555-0111", "siteUrl": "https://example.com"}}""");
        await street.Test.Ask("TEXTED", new ConsentToTexts("2145550101", "On the site"));
        await street.Test.Import("account,date,amount,reference\nTEXTED,2026-03-02,40,1\n");
        var asked = new ConcurrentQueue<string>();
        await using var server = new LoopbackServer(async context =>
        {
            using var body = new StreamReader(context.Request.InputStream);
            var form = HttpUtility.ParseQueryString(await body.ReadToEndAsync());
            asked.Enqueue($"{form["From"]} {form["To"]} {form["StatusCallback"].Split('?')[0]}");
            context.Response.StatusCode = 201;
        });
        using var account = new TwilioAccount(new HttpClient(new ToStandIn(server.Address)), "AC1", "token");
        Task<string> Send() => street.Book.Get<SendTexts>().Send(new TwilioTexts(account), default);

        street.Clock.Set("2026-03-02", 22);
        Assert.Null(await Send());
        street.Clock.Set("2026-03-03", 10);
        await Send();
        await Send();
        Assert.Equal(["+18005550111 +12145550101 https://example.com/texts/receipt"], asked);
        Assert.Equal(["sent"], await street.Test.Rows("texts", "status"));

        await street.Book.Get<TextLine>().Receipt((await street.Test.Rows("texts", "id"))[0], "delivered");
        Assert.Equal(["delivered 2026-03-03"], await street.Test.Rows("texts", "status", "delivered"));
    }

    private static async Task<string> Text(Storefront shop, string body)
    {
        var form = new Dictionary<string, string>
        {
            ["From"] = "+12145550101",
            ["Body"] = body,
            ["MessageSid"] = $"SM{Guid.NewGuid():N}",
        };
        var signature = The_phone_line.Signature(
            TwilioRequest.Token(await shop.Book.Book.Catalogue()),
            shop.Url + TextLine.Path,
            form
        );
        return XElement.Parse((await The_phone_line.Ring(shop, TextLine.Path, form, signature)).Text).Value;
    }
}
