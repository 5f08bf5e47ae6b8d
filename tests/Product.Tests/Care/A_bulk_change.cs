using System.Text;
using Microsoft.Playwright;
using Rep.Domain.Care;
using Rep.Domain.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Care;
using Rep.Operations.Collections;
using Rep.Storage.Care;
using Rep.Storage.Collections;
using Rep.Tests.Billing;

namespace Rep.Tests.Care;

public class A_bulk_change
{
    private const string Products = """
        {"products": [{"code": "FIXED", "name": "Fixed", "termMonths": 24, "components": [{"type": "energy", "price": 0.09}]},
          {"code": "NEW", "name": "New", "components": [{"type": "energy", "price": 0.12}]}]}
        """;

    private static readonly Actor Clerk = Actor.Operator with { Name = "clerk" };
    private static readonly Actor Lead = Actor.Operator with { Name = "lead" };
    private static readonly BulkTarget[] Both = [new("A"), new("B")];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_balances_is_previewed_approved_by_another_once_and_undone_once(Engine engine)
    {
        await using var test = await Start(engine);
        var bulk = test.Book.Get<BulkChanges>();
        var table = BulkChanges.Read(
            InputFile.Of(
                "storm.csv",
                Encoding.UTF8.GetBytes("Storm credits\nAccount Number;Amount\na;-12,50\nB;\nA;-1,00\nZ;-3,00\n")
            )
        );

        var id = await bulk.Propose(
            Clerk,
            new(BulkKind.Adjustment, "Storm") { Amount = Money.Round(-5), Reason = AdjustmentReason.Goodwill },
            "storm.csv",
            table,
            "b1"
        );
        Assert.Equal(["Refused 2 $4.00", "Waiting 2 $17.50"], await Totals(test, id));
        Assert.Equal(["approvals bulk-approval 17.50"], await test.Rows("work-items", "worklist", "code", "amount"));
        await Assert.ThrowsAnyAsync<Refusal>(() => bulk.Approve(Clerk, id));
        await Assert.ThrowsAnyAsync<Refusal>(() => bulk.Undo(Lead, id));
        Assert.Equal(["0.00", "0.00"], await test.Rows("accounts", "balance"));

        var approvals = new[] { bulk.Approve(Lead, id), bulk.Approve(Actor.Operator, id) };
        await Assert.ThrowsAnyAsync<Refusal>(() => Task.WhenAll(approvals));
        await test.Book.Settle();
        Assert.Equal(["-12.50", "-5.00"], await test.Rows("accounts", "balance"));
        Assert.Empty(await test.Rows("work-items", "code"));

        await bulk.Undo(Lead, id);
        await Assert.ThrowsAnyAsync<Refusal>(() => bulk.Undo(Lead, id));
        await test.Book.Settle();
        Assert.Equal(["0.00", "0.00"], await test.Rows("accounts", "balance"));
        Assert.Equal(["Refused 2 $4.00", "Undone 2 $17.50"], await Totals(test, id));
        await test.Verify();
    }

    [Theory, InlineData("2026-03-10", "Undone", "PLAN"), InlineData("2026-03-20", "Kept", "NEW")]
    public async Task of_plans_leaves_fixed_terms_alone_and_is_undone_until_it_begins(
        string undoneOn,
        string outcome,
        string product
    )
    {
        await using var test = await Start();
        var bulk = test.Book.Get<BulkChanges>();
        var id = await bulk.Propose(
            Clerk,
            new(BulkKind.PlanChange, "Retired") { Product = "new", From = TestBook.Date("2026-03-20") },
            "all",
            Both,
            "b1"
        );

        await bulk.Approve(Lead, id);
        await test.SkipTo(undoneOn);
        await bulk.Undo(Lead, id);
        await test.Book.Settle();

        var rows = await test.Book.Database.BulkRowsOf(id);
        Assert.Equal((outcome, "Its fixed term runs to 2027-01-01."), (rows[0].Outcome.ToString(), rows[1].Fault));
        Assert.Equal(product, (await test.Book.Grains.CustomerOf(new("A"))).Supplies[0].Contracts[^1].Product);
    }

    [Fact]
    public async Task of_plans_that_is_approved_too_late_for_notice_changes_nobody()
    {
        await using var test = await Start();
        var bulk = test.Book.Get<BulkChanges>();
        var id = await bulk.Propose(
            Clerk,
            new(BulkKind.PlanChange, "Retired") { Product = "NEW", From = TestBook.Date("2026-03-20") },
            "all",
            Both,
            "b1"
        );

        await test.SkipTo("2026-03-07");
        await bulk.Approve(Lead, id);
        await test.Book.Settle();

        Assert.Contains("14 days' notice", (await test.Book.Database.BulkRowsOf(id))[0].Fault);
        Assert.Single((await test.Book.Grains.CustomerOf(new("A"))).Supplies[0].Contracts);
    }

    [Fact]
    public async Task of_messages_goes_in_each_customers_language_as_plain_text()
    {
        await using var test = await Start();
        var bulk = test.Book.Get<BulkChanges>();
        var english = new BulkAction(BulkKind.Message, "We have moved. {{ phone }}") { Subject = "News" };

        var lacking = await bulk.Propose(Clerk, english, "all", Both, "b1");
        await bulk.Decline(Clerk, lacking);
        await Assert.ThrowsAnyAsync<Refusal>(() => bulk.Approve(Lead, lacking));
        var whole = await bulk.Propose(
            Clerk,
            english with
            {
                SpanishSubject = "Noticias",
                SpanishText = "Nos mudamos.",
            },
            "all",
            Both,
            "b2"
        );
        await bulk.Approve(Lead, whole);
        await test.Book.Settle();

        Assert.Contains("reads Spanish", (await test.Book.Database.BulkRowsOf(lacking))[1].Fault);
        Assert.Contains(
            "We have moved. {{ phone }}",
            LetterPaper.Of((await test.Book.Database.StandingLettersOf(new("A"))).Single()).Body
        );
        Assert.Equal(
            "Noticias",
            LetterPaper.Of((await test.Book.Database.StandingLettersOf(new("B"))).Single()).Heading
        );

        await bulk.Undo(Lead, whole);
        await test.Book.Settle();
        Assert.Empty(await test.Book.Database.StandingLettersOf(new("A")));
    }

    [SkippableFact]
    public async Task is_started_from_a_table_in_the_portal()
    {
        await using var test = await Start(TestPortal.Engine);
        await using var portal = await TestPortal.Start(test);
        var page = await portal.SignIn("/customers-in-bulk");

        await page.Locator("input[type=file]:enabled")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "storm.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes("account,amount\nA,12.50\nB,\n"),
                }
            );
        await page.Press("Adjust balances");
        await page.GetByLabel("Amount").FillAsync("5");
        await page.GetByLabel("Note").FillAsync("Storm");
        await page.Press("Preview");

        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("$17.50 in credits");
    }

    [SkippableFact]
    public async Task is_started_from_a_filtered_list_in_the_portal()
    {
        await using var test = await Start(TestPortal.Engine);
        await using var portal = await TestPortal.Start(test);
        var page = await portal.SignIn("/customers?product=fixed");

        await page.Press("Change these");
        await page.Press("Adjust balances");
        await page.GetByLabel("Amount").FillAsync("7.50");
        await page.GetByLabel("Note").FillAsync("Loyalty");
        await page.Press("Preview");

        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("$7.50 in credits, $0.00 in charges");
        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("the customers with product fixed");
        await Assertions.Expect(page.GetByRole(AriaRole.Button, new() { Name = "Approve" })).ToHaveCountAsync(0);
    }

    /// <summary>A is from month to month. B has a fixed term, and reads Spanish.</summary>
    private static async Task<TestBook> Start(Engine engine = Engine.Sqlite)
    {
        var test = await TestBook.Start(engine: engine);
        await test.Import(
            Wires.Setup(),
            Products,
            Wires.Account(),
            Wires.Account("account=B", $"esiid={Wires.OtherPoint}", "product=FIXED", "language=es")
        );
        return test;
    }

    private static async Task<IEnumerable<string>> Totals(TestBook test, string id) =>
        (await test.Book.Database.BulkTotals(id)).Select(total => $"{total.Outcome} {total.Rows} {total.Credits}");
}
