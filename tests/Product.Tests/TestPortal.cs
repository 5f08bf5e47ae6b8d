using Microsoft.AspNetCore.Builder;
using Microsoft.Playwright;
using Rep.Operations.Access;
using Rep.Portal;
using Rep.Storage.Access;

namespace Rep.Tests;

/// <summary>A test's book served on a free port, with Chromium to look at it.</summary>
internal sealed class TestPortal(TestBook book, WebApplication app, IPlaywright playwright, IBrowser browser)
    : IAsyncDisposable
{
    public const string Password = "correct horse battery";

    private const int Patience = 60_000;

    /// <summary>
    /// PostgreSQL where there is one. Its queries really wait, so a page that is drawn too early fails only there.
    /// </summary>
    public static Engine Engine =>
        Environment.GetEnvironmentVariable("REP_TEST_POSTGRES") is null ? Engine.Sqlite : Engine.Postgres;

    public string Url => app.Urls.First();

    public static async Task<TestPortal> Start(TestBook book)
    {
        var chromium = Needs.Program("chromium");
        Assertions.SetDefaultExpectTimeout(Patience);
        var playwright = await Playwright.CreateAsync();
        var browser = playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        return new TestPortal(book, await PortalHost.Start(book.Book, "http://127.0.0.1:0"), playwright, await browser);
    }

    /// <summary>A browser of its own, in which nobody has signed in.</summary>
    public async Task<IPage> Visitor()
    {
        var page = await browser.NewPageAsync(
            new()
            {
                BaseURL = Url,
                ViewportSize = new() { Width = 1366, Height = 768 },
            }
        );
        page.SetDefaultTimeout(Patience);
        return page;
    }

    /// <summary>Adds a user, and signs them in at a page.</summary>
    public async Task<IPage> SignIn(string path = "/", string name = "ana", string group = Group.Administrators)
    {
        await book.Book.Get<Staff>().Add(Actor.Operator, name, Password, group);
        var page = await Visitor();
        await page.GotoAsync(path);
        await page.Submit("Sign in", ("Name", name), ("Password", Password));
        await page.Locator(".sidebar .user").WaitForAsync();
        return page;
    }

    /// <summary>Gives a customer or an agent a password, and signs them in.</summary>
    public async Task<IPage> SignInToSite(string subject, Role role = Role.Customer)
    {
        await book.Book.Get<Logins>().SetPassword(role, subject, Password);
        var page = await Visitor();
        await page.GotoAsync(role == Role.Agent ? "/agent/sign-in" : "/my/sign-in");
        await page.Locator("[name=name]").First.FillAsync(subject);
        await page.Submit("Sign in", ("Password", Password));
        await page.GetByRole(AriaRole.Link, new() { NameRegex = new("Sign out|Salir|Cerrar") }).WaitForAsync();
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}

internal static class Browsing
{
    /// <summary>Goes to a staff page without loading the portal again, and waits for it and its lists.</summary>
    public static async Task Open(this IPage page, string path)
    {
        await page.EvaluateAsync("path => Blazor.navigateTo(path)", path);
        await page.Locator($".heading[data-loaded$='{path}']").WaitForAsync();
        await Assertions.Expect(page.Locator(".list[aria-busy]")).ToHaveCountAsync(0);
    }

    /// <summary>Fills in a form, and confirms its review.</summary>
    public static async Task Confirm(this IPage page, string button, params (string Label, string Text)[] fields)
    {
        await page.Submit("Review", fields);
        await page.GetByRole(AriaRole.Region, new() { Name = "Review" }).WaitForAsync();
        foreach (var box in await page.GetByLabel("I have checked this").AllAsync())
            await box.CheckAsync();
        await page.Submit(button);
    }

    public static Task Press(this IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public static Task ClosesItsForm(this IPage page) =>
        Assertions.Expect(page.Locator(".mud-dialog")).ToHaveCountAsync(0);

    public static Task Follow(this IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public static Task Shows(this IPage page, string text) =>
        Assertions.Expect(page.Locator("body")).ToContainTextAsync(text);

    /// <summary>Chooses a file as a person would, once the button for it works.</summary>
    public static async Task Upload(this IPage page, string label, string name, string text)
    {
        var chooser = page.GetByLabel(label, new() { Exact = true });
        await Assertions.Expect(chooser).ToBeEnabledAsync();
        await chooser.SetInputFilesAsync(
            new FilePayload
            {
                Name = name,
                MimeType = "text/plain",
                Buffer = System.Text.Encoding.UTF8.GetBytes(text),
            }
        );
    }

    /// <summary>Fills in the form that has a button, by its labels, and presses the button.</summary>
    public static async Task Submit(this IPage page, string button, params (string Label, string Text)[] fields)
    {
        var form = page.Locator("form")
            .Filter(new() { Has = page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }) })
            .Last;
        foreach (var (label, text) in fields)
        {
            var field = form.GetByLabel(label, new() { Exact = true });
            await (
                await field.EvaluateAsync<string>("e => e.type") switch
                {
                    "select-one" => field.SelectOptionAsync(text),
                    "checkbox" => field.SetCheckedAsync(text != ""),
                    _ => field.FillAsync(text),
                }
            );
        }

        await form.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
    }
}
