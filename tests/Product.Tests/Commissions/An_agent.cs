using Microsoft.Playwright;
using Rep.Domain.Commissions;
using Rep.Operations.Access;
using Rep.Operations.Commissions;
using Rep.Operations.Integrators;
using Rep.Operations.Work;
using Rep.Storage.Integrators;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Commissions;

public class An_agent
{
    private const string BothPay =
        "account,date,amount,reference\nA1001,2026-03-06,140.00,CHK1\nA1002,2026-03-06,117.70,CHK2\n";

    [Fact]
    public async Task who_was_paid_after_a_backup_is_not_paid_again_by_the_restored_book()
    {
        await using var lost = await Storefront.Billed(Engine.Sqlite);
        await lost.Book.Get<AgentPay>().Choose(Actor.Operator, "AG1", null, "111000025", "12345678", savings: false);
        await lost.Import(BothPay);
        var backup = Path.Combine(lost.Place.Folder, "backup.zip");
        await lost.Book.Get<Backup>().Write(Actor.Operator, backup);
        await lost.SkipTo("2026-03-07", "2026-03-25");
        await lost.Book.Get<BusinessDay>().RunJob(Actor.Operator, "commissions");

        await using var book = await Storage.A_backup.Restore(backup, Engine.Sqlite);
        await book.Book.Database.Execute($"UPDATE book SET restored = TRUE");
        await book.Import(File.ReadAllText(Assert.Single(TakingOver.Moving.FilesIn(lost, "bank"))));
        await book.Book.Get<Backup>().Resume(Actor.Operator);
        await book.SkipTo("2026-03-07", "2026-03-25");
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "commissions");

        Assert.Equal(["AG1 11.00"], await book.Rows("payouts", "agent", "amount"));
        Assert.Equal(await lost.Rows("agents", "agent", "balance"), await book.Rows("agents", "agent", "balance"));
        Assert.Empty(TakingOver.Moving.FilesIn(book, "bank"));
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_paid_once_to_a_bank_or_on_their_bill_and_carries_a_correction_forward(Engine engine)
    {
        await using var book = await Storefront.Billed(engine);
        await book.Book.Get<AgentPay>().Choose(Actor.Operator, "AG1", null, "111000025", "12345678", savings: false);
        await book.Book.Get<AgentPay>().Choose(Actor.Operator, "AG2", new("A1002"), null, null, savings: false);
        await book.Import(BothPay);

        await book.SkipTo("2026-03-07", "2026-03-25");
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "commissions");

        Assert.Equal(["AG1 11.00", "AG2 10.25"], await book.Rows("payouts", "agent", "amount"));
        Assert.Equal(["0.00", "-10.25"], await book.Rows("accounts", "balance"));
        var entry = Directory
            .GetFiles(book.Book.Folder, "*.ach", SearchOption.AllDirectories)
            .SelectMany(File.ReadAllLines)
            .Single(line => line[0] == '6');
        Assert.Equal("62211100002512345678         0000001100", entry[..39]);

        await book.SkipTo("2026-04-11");
        await book.Import(Wires.Usage("C1", "2026-02-02", "2026-03-04", 1000, cancels: "U1"));
        await book.SkipTo("2026-04-25");

        Assert.Equal(
            "AG1 2026-04 correction -1.00 2026-03",
            (await book.Rows("commissions", "agent", "month", "kind", "amount", "forMonth"))[^1]
        );
        Assert.Equal(["-1.00", "0.00"], await book.Rows("agents", "balance"));
        Assert.Equal(2, (await book.Rows("payouts", "id")).Length);
        await book.Verify();
    }

    [Fact]
    public async Task has_earnings_held_while_suspended_and_earns_nothing_once_terminated()
    {
        await using var book = await Storefront.Billed();
        await book.Book.Get<Agents>().ChangeStatus(Actor.Operator, "AG1", AgentStatus.Suspended);
        await book.Book.Get<Agents>().ChangeStatus(Actor.Operator, "AG2", AgentStatus.Terminated);
        await book.SkipTo("2026-03-07");
        await book.Import(BothPay.Replace("03-06", "03-07"));

        await book.SkipTo("2026-03-25", "2026-04-11");
        Assert.Empty(await book.Rows("commissions", "amount"));

        await book.Book.Get<Agents>().ChangeStatus(Actor.Operator, "AG1", AgentStatus.Active);
        await book.SkipTo("2026-04-25");
        Assert.Equal(
            ["AG1 referral 10.00", "AG1 correction 1.00"],
            await book.Rows("commissions", "agent", "kind", "amount")
        );
        await Assert.ThrowsAsync<Refusal>(() =>
            book.Book.Get<Agents>().ChangeStatus(Actor.Operator, "AG2", AgentStatus.Active)
        );
        await book.Verify();
    }

    [Fact]
    public async Task keeps_the_bills_issued_while_the_customer_was_theirs_and_no_second_referral_is_paid()
    {
        await using var book = await Storefront.Billed();
        await book.Book.Get<Agents>().Assign(Actor.Operator, new("A1001"), "AG2");
        await book.SkipTo("2026-04-06");
        await book.Import(
            Wires.Read("U3", "2026-03-04", "2026-04-03", 500),
            "account,date,amount,reference\nA1001,2026-04-06,300.00,CHK1\n"
        );

        await book.SkipTo("2026-04-10", "2026-04-25");

        Assert.Equal(
            ["AG1 residual 1.00", "AG1 referral 10.00", "AG2 residual 0.25"],
            await book.Rows("commissions", "agent", "kind", "amount")
        );
    }

    [SkippableFact]
    public async Task is_managed_by_staff_beside_keys_credit_and_the_keypad()
    {
        await using var book = await Storefront.Billed();
        await book.Import(BothPay);
        await book.SkipTo("2026-03-25");
        await using var portal = await TestPortal.Start(book);
        var page = await portal.SignIn("/agents");
        await page.Shows("$21.25 is released and unpaid");
        await page.Press("Add an agent");
        await page.Submit("Add", ("Id", "AG3"), ("Name", "Third Seller"));
        await page.Follow("AG3");
        await page.Press("Assign a customer");
        await page.Submit("Assign", ("Account", "A1002"));
        await page.Shows("Lee Other");
        await page.Press("Change status");
        await page.Submit("Change", ("Status", "suspended"));
        await page.Shows("Suspended");

        await page.Follow("A1002");
        await page.Press("Credit score");
        await page.Submit("Decide", ("Credit score", "600"));
        await page.Shows("The deposit is $150.00.");

        await page.GotoAsync("/admin/keys");
        await page.Press("Add a key");
        await page.Submit("Add", ("Name", "crm"), ("May use: quotes", "yes"), ("May use: orders", "yes"));
        Assert.Equal(
            [Scope.Quotes, Scope.Orders],
            (await book.Book.Get<ApiKeys>().Find(await page.Locator("#secret").InnerTextAsync())).Scopes.ToArray()
        );

        await page.GotoAsync("/admin/keypad");
        await page.Press("Call");
        foreach (
            var (keys, said) in new[]
            {
                ("", "Thank you for calling"),
                ("2", "Enter the digits"),
                ("1001#", "ZIP code"),
                ("75201", "Your balance is 0 dollars"),
            }
        )
        {
            foreach (var key in keys)
                await page.GetByRole(AriaRole.Button, new() { Name = $"{key}", Exact = true }).ClickAsync();
            await page.Shows(said);
        }

        await page.GotoAsync("/api/docs/");
        await page.Shows("Find the ESI IDs at an address");
    }
}
