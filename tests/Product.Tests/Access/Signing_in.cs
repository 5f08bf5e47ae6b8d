using System.Buffers.Binary;
using System.Security.Cryptography;
using Rep.Operations.Access;
using Rep.Storage.Access;

namespace Rep.Tests.Access;

public class Signing_in
{
    [SkippableFact]
    public async Task leads_back_to_the_page_asked_for_and_ends_when_the_user_is_disabled()
    {
        await using var book = await TestBook.Start();
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/customers");
        await page.Shows("No customers yet");

        await book.Book.Get<Staff>().Edit(Actor.Operator, "ana", [Group.Administrators], disabled: true);
        await page.Submit("Sign in", ("Name", "ana"), ("Password", TestPortal.Password));
        await page.Shows("The name or the password is not right.");
    }

    [SkippableFact]
    public async Task asks_for_the_code_of_an_authenticator_and_locks_after_five_wrong_tries()
    {
        await using var book = await TestBook.Start();
        await using var portal = await TestPortal.Start(book);
        await book.Import("""{"settings": {"requireSecondFactor": true}}""");
        var page = await portal.SignIn("/customers");
        await page.Shows("Signing in here needs an authenticator app.");
        await page.Follow("ana");
        await page.Press("Set up");
        await page.Submit("Go on", ("Your password", TestPortal.Password));
        var key = await page.Locator("main code").InnerTextAsync();
        await page.Press("Enter its code");
        await page.Submit("Switch on", ("Code", Code(key)));
        await page.Shows("Signing in now asks for a code.");
        var recovery = (await page.Locator("#recovery-codes").InnerTextAsync()).Split('\n');

        async Task Answer(string code)
        {
            var answered = page.WaitForResponseAsync(response => response.Request.Method == "POST");
            await page.Submit("Sign in", ("Code from your authenticator app, or a recovery code", code));
            await answered;
        }

        async Task Again()
        {
            await page.Press("Sign out");
            await page.Submit("Sign in", ("Name", "ANA"), ("Password", TestPortal.Password));
            await page.Shows("Code from your authenticator app");
        }

        await Again();
        await Answer(Code(key));
        await page.Shows("Welcome to Rep");

        await Again();
        await Answer(recovery[0].ToLowerInvariant());
        await page.Shows("Welcome to Rep");
        await Again();
        await Answer(recovery[0]);
        await page.Shows("That code is not right.");

        for (var tries = 0; tries < 5; tries++)
            await Answer("wrong");
        await page.Shows("Too many wrong tries.");
        await page.Submit("Sign in", ("Name", "ana"), ("Password", TestPortal.Password));
        await page.Shows("Too many wrong tries.");
    }

    [SkippableFact]
    public async Task opens_no_route_to_a_user_who_may_not_view_the_book()
    {
        await using var book = await TestBook.Start();
        await book.Book.Get<Staff>().SaveGroup(Actor.Operator, new("idle", []));
        await using var portal = await TestPortal.Start(book);
        var idle = await portal.SignIn("/profile", "ida", "idle");
        var viewer = await portal.SignIn("/profile", "vi", "viewers");
        await idle.Shows("Authenticator app");

        const string template = "/admin/taking-over/templates/accounts.csv";
        foreach (var route in new[] { template, "/products/label.pdf?product={}", "/past-bills/1/bill.pdf" })
            Assert.Equal(403, (await idle.APIRequest.GetAsync(route)).Status);
        Assert.Equal(200, (await viewer.APIRequest.GetAsync(template)).Status);
    }

    [SkippableFact]
    public async Task ends_in_every_tab_of_the_browser_that_signs_out()
    {
        await using var book = await TestBook.Start();
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn();
        var other = await page.RunAndWaitForPopupAsync(() => page.EvaluateAsync("() => { open('/customers'); }"));
        await other.Shows("No customers yet");

        var cookies = await page.Context.CookiesAsync();

        await page.Press("Sign out");

        await other.Shows("Password");
        await page.Context.AddCookiesAsync(
            cookies.Select(cookie => new Microsoft.Playwright.Cookie
            {
                Name = cookie.Name,
                Value = cookie.Value,
                Url = portal.Url,
            })
        );
        await page.GotoAsync($"{portal.Url}/customers");
        await page.Shows("Password");
    }

    // RFC 6238. The server also takes the codes of the two half-minutes either side.
    private static string Code(string key)
    {
        var bits = string.Concat(
            key.Select(letter =>
                Convert.ToString("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter), 2).PadLeft(5, '0')
            )
        );
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        var hash = CryptographicOperations.HmacData(
            HashAlgorithmName.SHA1,
            bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2)).ToArray(),
            step
        );
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:000000}";
    }
}
