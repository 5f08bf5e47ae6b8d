using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Rep.Domain.Payments;
using Rep.Operations.Access;
using Rep.Operations.Commissions;
using Rep.Operations.Payments;
using Rep.Portal.Phone;

namespace Rep.Tests.Customers;

public class The_phone_line
{
    [SkippableFact]
    public async Task answers_only_what_Twilios_own_library_has_signed()
    {
        await using var shop = await Storefront.Open();
        const string Path = "/phone?step=account&account=A1001";
        var form = new Dictionary<string, string>
        {
            ["Digits"] = "1",
            ["From"] = "+12145550101",
            ["CallerName"] = "José & Co",
            ["CallSid"] = "CA1",
        };
        var signature = (string)
            await shop.Peer(
                "sign-as-twilio.js",
                TwilioRequest.Token(await shop.Book.Book.Catalogue()),
                shop.Url + Path,
                System.Text.Json.JsonSerializer.Serialize(form)
            );

        Assert.Contains("Your balance is 140 dollars.", (await Ring(shop, Path, form, signature)).Text);
        Assert.Equal(403, (await Ring(shop, Path.Replace("A1001", "A1002"), form, signature)).Status);
        Assert.Equal(403, (await Ring(shop, Path, new(form) { ["Digits"] = "4" }, signature)).Status);
        Assert.Equal(403, (await Ring(shop, Path, form, "")).Status);
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task tells_a_customer_their_account_and_takes_one_payment(Engine engine)
    {
        await using var shop = await Storefront.Open(engine, "\"staffPhone\": \"+12145550100\"");
        Assert.Contains("Oncor at 8 8 8, 3 1 3, 4 7 4 7", await Call(shop, "1", "1"));
        Assert.Contains(
            "Your balance is 140 dollars.It is due on March 23, 2026.",
            await Call(shop, "2", "1001", "75201")
        );
        Assert.Contains("Su saldo es de 117 dólares con 70 centavos.", await Call(shop, "9", "2", "1002", "75202"));
        Assert.Contains("no saved card", await Call(shop, "2", "1001", "75201", "4"));
        Assert.EndsWith("connect you.+12145550100", await Call(shop, "0"));
        await shop
            .Book.Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A1001"), new BankAccount("111000025", "12345678", false), Mandate.Web, null);

        Assert.Contains(
            "Your payment of 140 dollars is on its way.",
            await Call(shop, "2", "1001", "75201", "4", "1 again")
        );

        Assert.Equal(["140.00"], await shop.Book.Rows("payments", "amount"));
        Assert.Contains(
            "Your last payment was 140 dollars on March 6, 2026.",
            await Call(shop, "2", "1001", "75201", "2")
        );
        Assert.Contains("nothing to pay", await Call(shop, "2", "1001", "75201", "4"));
    }

    [Fact]
    public async Task takes_a_deposit_with_the_bill_and_does_not_ask_for_either_while_they_are_on_their_way()
    {
        await using var shop = await Storefront.Open();
        await shop.Book.Ask("A1001", new AskForDeposit(Money.Round(100)));
        await shop
            .Book.Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A1001"), new BankAccount("111000025", "12345678", false), Mandate.Web, null);

        Assert.Contains(
            "deposit of 100 dollars.To authorize one payment of 240 dollars",
            await Call(shop, "2", "1001", "75201", "4")
        );
        await Call(shop, "2", "1001", "75201", "4", "1");
        Assert.StartsWith(
            "A payment of 240 dollars is on its way.There is nothing to pay.",
            await Call(shop, "2", "1001", "75201", "4")
        );
    }

    [Fact]
    public async Task allows_few_tries_in_a_call_and_in_a_day()
    {
        await using var shop = await Storefront.Open();
        string[] guesses = ["2", "1002", "75201", "1002", "75203", "1002", "75204"];

        Assert.Contains("does not match our records.Nobody can take your call.", await Call(shop, guesses));
        await Call(shop, guesses);

        Assert.Contains("does not match", await Call(shop, "2", "1002", "75202"));
        Assert.Contains("Your balance", await Call(shop, "2", "1001", "75201"));
    }

    [Fact]
    public async Task rescinds_a_switch_and_tells_an_agent_their_commissions()
    {
        await using var shop = await Storefront.Open();
        var account = (await shop.Post(await shop.Key(), "/orders", Storefront.Order()))["account"];
        await shop.Book.Book.Settle();

        Assert.Contains("Switch to us: Received", await Call(shop, "2", account, "75201", "3"));
        Assert.Contains("taking back your switch", await Call(shop, "2", account, "75201", "5", "1"));
        Assert.Equal(["switch cancelled"], await shop.Book.Rows("orders", "kind", "status"));

        await shop.Book.Import("account,date,amount,reference\nA1001,2026-03-06,140,CHK1\n");
        await shop.Book.SkipTo("2026-03-25");
        Assert.Contains(
            "Your latest statement is for 11 dollars.",
            await Call(shop, "3", await shop.Book.Book.Get<Agents>().PhoneCode("AG1"))
        );
        Assert.Contains("does not match", await Call(shop, "3", "0000000000"));
    }

    internal static Task<Answer> Ring(
        Storefront shop,
        string path,
        Dictionary<string, string> form,
        string signature
    ) =>
        shop.Send(
            null,
            new HttpRequestMessage(HttpMethod.Post, path)
            {
                Content = new FormUrlEncodedContent(form),
                Headers = { { "X-Twilio-Signature", signature } },
            }
        );

    /// <summary>What is said last, after these presses. Twilio retries one that is marked "again".</summary>
    internal static async Task<string> Call(Storefront shop, params string[] presses)
    {
        var token = TwilioRequest.Token(await shop.Book.Book.Catalogue());
        var path = PhoneLine.Path;
        var said = "";
        foreach (var press in presses.Prepend(""))
        {
            var form = new Dictionary<string, string> { ["From"] = "+12145550101", ["Digits"] = press.Split(' ')[0] };
            var signature = Signature(token, shop.Url + path, form);
            if (press.EndsWith("again", StringComparison.Ordinal))
                await Ring(shop, path, form, signature);
            var answer = XElement.Parse((await Ring(shop, path, form, signature)).Text);
            (path, said) = ((string)answer.Element("Gather")?.Attribute("action"), answer.Value);
        }

        return said;
    }

    [SuppressMessage("Security", "CA5350", Justification = "Twilio signs with HMAC-SHA1.")]
    internal static string Signature(string token, string url, Dictionary<string, string> form)
    {
        var fields = form.OrderBy(field => field.Key, StringComparer.Ordinal).Select(field => field.Key + field.Value);
        return Convert.ToBase64String(
            HMACSHA1.HashData(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(url + string.Concat(fields)))
        );
    }
}
