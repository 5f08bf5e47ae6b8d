using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;
using Rep.Operations.Accounting;
using Rep.Portal.Frame;
using Rep.Silo;
using Rep.Storage.Access;

namespace Rep.Tests.Screens;

/// <summary>Fits a phone and a desk, passes axe in both themes, and speaks in people's words.</summary>
public class Every_screen
{
    private static readonly string[] Tabs =
    [
        .. "orders in out messages transition refusals".Split(' ').Select(tab => $"/market/{tab}"),
        .. "suspense adjustments refunds bank payables remittances".Split(' ').Select(tab => $"/payments/list/{tab}"),
        .. "morning tomorrow paper calls holds guards write-offs".Split(' ').Select(tab => $"/collections/list/{tab}"),
        .. "sales-tax gross-receipts puc-assessment puc-report renewable-obligation unclaimed-property"
            .Split(' ')
            .Select(name => $"/reports/filings/{name}"),
        "/variances/list/apart",
        "/variances/list/orders",
    ];

    private static IEnumerable<string> StaffPages =>
        typeof(StaffView)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(StaffView)))
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => route.Template)
            .Where(path => !path.Contains('{'))
            .Concat(Tabs);

    [SkippableFact]
    public async Task of_the_demo()
    {
        var place = new Scratch(TestPortal.Engine);
        await place.Rep("demo", "--accounts", "60", "--no-serve");
        await using var book = new TestBook(place, await BookHost.Open(place.Data, place.Connection));
        await using var portal = await TestPortal.Start(book);
        var inspection = new Inspection("demo");

        var staff = await portal.SignIn("/profile");
        var reports = book.Book.Get<Reports>().All().Select(report => $"/reports/{report.Name}");
        foreach (var path in StaffPages.Concat(reports).Concat(await Records(book)))
            await Look(staff, path, inspection);

        await staff.Open("/customers/A0000001");
        foreach (
            var button in new[] { "Take a payment", "Edit", "Stop service", "Protect", "Own price", "Open a case" }
        )
        {
            await staff.Press(button);
            await staff.Locator(".dialog").WaitForAsync();
            await inspection.Look(staff, $"form {button}");
            await staff.Press("Cancel");
            await staff.ClosesItsForm();
        }

        await LookAtTheSite(book, portal, inspection);
        inspection.AssertSound();
    }

    [SkippableFact]
    public async Task of_an_empty_book()
    {
        await using var book = await TestBook.Start(engine: TestPortal.Engine);
        await using var portal = await TestPortal.Start(book);
        var inspection = new Inspection("empty");

        var staff = await portal.SignIn("/profile");
        foreach (var path in StaffPages)
            await Look(staff, path, inspection);
        await Visit(
            await portal.Visitor(),
            inspection,
            "/sign-in",
            "/shop",
            "/join",
            "/my/sign-in",
            "/my/register",
            "/agent/sign-in",
            "/nowhere"
        );
        inspection.AssertSound();
    }

    private static async Task Look(IPage page, string path, Inspection inspection)
    {
        await page.Open(path);
        if (await page.Locator("main [role=alert]").CountAsync() > 0)
            inspection.Faults.Add($"{path} fails: {await page.Locator("main [role=alert]").First.InnerTextAsync()}");
        await inspection.Look(page, path);
    }

    private static async Task Visit(IPage page, Inspection inspection, params string[] paths)
    {
        foreach (var path in paths)
        {
            await page.GotoAsync(path);
            await inspection.Look(page, $"site {path}");
        }
    }

    /// <summary>One record of each kind that has a page.</summary>
    private static async Task<IEnumerable<string>> Records(TestBook book) =>
        await book.Book.Database.Query<string>(
            $"""
            SELECT '/customers/' || account FROM customers WHERE account IN ('A0000001', 'N0000001', 'P0000021', 'P0000023')
            UNION ALL SELECT '/customers/' || min(account) FROM treatments WHERE step <> 'none' GROUP BY step
            UNION ALL SELECT '/service-points/' || min(esiid) FROM service_points GROUP BY market
            UNION ALL SELECT '/wholesale/settlement/' || max(day) FROM ercot_statements
            UNION ALL SELECT '/agents/' || min(agent) FROM agents GROUP BY kind
            UNION ALL SELECT '/commercial/offers/' || id FROM offers
            UNION ALL SELECT '/customers-in-bulk/' || id FROM bulk_changes
            UNION ALL SELECT '/bills/' || min(number) FROM bills GROUP BY status
            UNION ALL SELECT '/work/items/' || min(id) FROM work_items WHERE closed IS NULL GROUP BY worklist
            UNION ALL SELECT '/variances/of/' || min(id) FROM variances GROUP BY state
            UNION ALL SELECT '/market/transactions/' || min(id) FROM transactions
            UNION ALL SELECT '/admin/audit?entry=' || min(id) FROM audit WHERE action IN ('Adjust', 'ChangeCatalogue') GROUP BY action
            """
        );

    private static async Task LookAtTheSite(TestBook book, TestPortal portal, Inspection inspection)
    {
        var esiid = await book.Book.Database.First<string>($"SELECT min(esiid) FROM locations");
        var month = await book.Book.Database.First<string>($"SELECT max(month) FROM commissions WHERE agent = 'AG1'");
        var visitor = await portal.Visitor();
        await Visit(visitor, inspection, $"/shop?esiid={esiid}");
        await visitor.Follow("Choose");
        await inspection.Look(visitor, "site /join");

        await Visit(
            await portal.SignInToSite("A0000001"),
            inspection,
            "/my",
            "/my/pay",
            "/my/usage",
            "/my/why",
            "/my/plan",
            "/my/move",
            "/my/settings",
            "/my/accounts",
            "/my/confirmation",
            "/my?lang=es"
        );
        await Visit(
            await portal.SignInToSite("AG1", Role.Agent),
            inspection,
            "/agent",
            $"/agent/statement?month={month}"
        );
        await Visit(
            await portal.SignInToSite("BR1", Role.Agent),
            inspection,
            "/agent?broker",
            "/agent/contracts",
            "/agent/quote",
            "/agent/offer?id=Q1002"
        );
        await Visit(visitor, inspection, "/shop/utility");
        await Visit(
            await portal.SignInToSite("N0000001"),
            inspection,
            "/my?new-york",
            "/my/plan?new-york",
            "/my/move?new-york"
        );
        await Visit(await portal.SignInToSite("P0000023"), inspection, "/my?owner", "/my/units", "/my/pay-all");
    }
}
