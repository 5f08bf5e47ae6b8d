using Microsoft.Playwright;
using Rep.Domain.Payments;
using Rep.Grains.Interfaces.Payments;
using Rep.Operations.Access;
using Rep.Operations.Payments;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Screens;

public class Money_on_a_screen
{
    [SkippableFact]
    public async Task is_reviewed_and_taken_once_whatever_is_clicked_and_a_like_payment_is_asked_about()
    {
        await using var book = await Storefront.Billed(TestPortal.Engine);
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/customers");
        Task<string[]> Payments() => book.Rows("payments", "account", "amount", "status");
        ILocator Button(string name) => ana.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

        await ana.Follow("A1001");
        await ana.Press("Take a payment");
        await ana.Submit("Review", ("Amount", "a lot"), ("Received on", ""));
        await Assertions.Expect(ana.Locator(".dialog [aria-invalid=true]")).ToHaveCountAsync(2);
        await ana.Submit(
            "Review",
            ("Amount", "20"),
            ("Paid by", "cash"),
            ("Reference", "R1"),
            ("Received on", "3/6/26")
        );
        await Button("Take $20.00").WaitForAsync();
        await ana.GoBackAsync();
        await ana.ClosesItsForm();
        Assert.Empty(await Payments());

        await ana.Follow("A1001");
        await ana.Press("Take a payment");
        await ana.Submit("Review", ("Amount", "20"), ("Paid by", "cash"), ("Reference", "R1"));
        await Button("Take $20.00").DblClickAsync();
        await ana.Shows("The payment of $20.00 is posted.");
        await ana.ReloadAsync();
        Assert.Equal(["A1001 20.00 settled"], await Payments());

        await ana.Press("Take a payment");
        await ana.Submit("Review", ("Amount", "20"), ("Paid by", "cash"), ("Reference", "R1"));
        await ana.Shows("is on A1001 already. Is this another payment?");
        await ana.Submit("Take another $20.00");
        await ana.Shows("Tick the box if this is right");
        await ana.Submit("Take another $20.00", ("I have checked this", "yes"));
        await ana.Shows("$100.00 due Mar 23, 2026");
        Assert.Equal(["A1001 20.00 settled", "A1001 20.00 settled"], await Payments());

        var file = await book.Import(
            "account,date,amount,reference,source\nA1001,2026-03-06,20,R1,cash\nA1001,2026-03-06,20,R1,cash\n"
        );
        Assert.Equal(2, file.Files.Single().Duplicate);
        await book.Verify();
    }

    [SkippableTheory]
    [InlineData(Engine.Sqlite, 200)]
    [InlineData(Engine.Sqlite, 20)]
    [InlineData(Engine.Postgres, 200)]
    public async Task can_be_entered_again_once_it_is_voided(Engine engine, int mistyped)
    {
        await using var book = await Storefront.Billed(engine);
        var desk = book.Book.Get<CashDesk>();
        var cheque = new Tender(Sources.Cheque, "1001", TestBook.Date("2026-03-06"), Money.Round(20));

        var first = await desk.Take(
            Actor.Operator,
            new("A1001"),
            cheque with
            {
                Amount = Money.Round(mistyped),
            },
            [],
            "first"
        );
        var unseen = await desk.Take(Actor.Operator, new("A1001"), cheque, [], "unseen");
        await book.Book.Get<Cashier>().Void(Actor.Operator, first.Payment.Id, "Mistyped");
        var again = await desk.Take(Actor.Operator, new("A1001"), cheque, [], "again");
        var retried = await desk.Take(Actor.Operator, new("A1001"), cheque, [again.Payment], "again");

        Assert.Equal(
            [PaymentOutcome.Paid, PaymentOutcome.AlreadyRecorded, PaymentOutcome.Paid, PaymentOutcome.AlreadyRecorded],
            new[] { first, unseen, again, retried }.Select(result => result.Outcome)
        );
        await book.Book.Settle();
        Assert.Contains("A1001 120.00", await book.Rows("accounts", "account", "balance"));
        await book.Verify();
    }

    [Fact]
    public async Task goes_to_its_account_when_a_file_corrects_one_that_was_voided()
    {
        await using var book = await Storefront.Billed();
        await book.Import("account,date,amount,reference\nA1001,2026-03-06,200,7\n");
        await book
            .Book.Get<Cashier>()
            .Void(Actor.Operator, await book.Book.Database.First<string>($"SELECT id FROM payments"), "Mistyped");
        await book.Import("account,date,amount,reference\nA1001,2026-03-06,20,7\n");
        await book.Import("account,date,amount,reference\nA1001,2026-03-06,200.00,7\nA1001,2026-03-06,20.00,7\n");

        Assert.Contains("A1001 120.00", await book.Rows("accounts", "account", "balance"));
        Assert.DoesNotContain("suspense", await book.Rows("work-items", "code"));
    }

    [SkippableFact]
    public async Task goes_to_the_wires_companies_only_at_the_total_that_was_shown()
    {
        await using var book = await Storefront.Billed(TestPortal.Engine);
        await book.Import(
            $$"""{"tdspBanks": [{"tdsp": "{{Wires.Tdsp}}", "routing": "111000025", "account": "555000111"}]}"""
        );
        await using var portal = await TestPortal.Start(book);
        var ana = await portal.SignIn("/payments/list/payables");

        await ana.Press("Start a remittance run");
        await ana.Submit("Review", ("Invoices due by", "May 1, 2026"));
        await ana.Shows("$80.00 for 2 invoices");
        await book.Book.Get<WrongInvoices>().Dispute(Actor.Operator, $"{Wires.Point}/IU1", "Wrong rate");
        await book.Book.Settle();
        await ana.Submit("Pay $80.00", ("I have checked this", "yes"));
        await ana.Shows("This has changed while you were looking.");
        Assert.Empty(await book.Rows("remittances", "total"));

        await ana.Submit("Pay $40.00", ("I have checked this", "yes"));
        await ana.Shows("ONCOR is paid $40.00");
        Assert.Equal(["40.00"], await book.Rows("remittances", "total"));
    }

    [SkippableFact]
    public async Task from_a_customer_is_reviewed_warned_of_paid_once_and_can_be_stopped()
    {
        await using var book = await Storefront.Billed(TestPortal.Engine);
        await book
            .Book.Get<Wallets>()
            .SaveBank(Actor.Operator, new("A1001"), new BankAccount("111000025", "12345678", false), Mandate.Web, null);
        await using var portal = await TestPortal.Start(book);
        var pat = await portal.SignInToSite("A1001");
        Task<string[]> Payments() => book.Rows("payments", "amount", "status");

        await pat.Follow("Pay");
        await pat.Submit("Continue", ("Amount", "18407"));
        await pat.Shows("You owe only $140.00.");
        await new Inspection("site").AssertSound(pat, "the review");
        await pat.Submit("Pay $18,407.00");
        Assert.Empty(await Payments());

        await pat.GetByLabel("Yes, I mean to pay $18,407.00").CheckAsync();
        await pat.GetByRole(AriaRole.Button, new() { Name = "Pay $18,407.00" }).DblClickAsync();
        await pat.Shows("Thank you. Your payment is listed below.");
        await pat.ReloadAsync();
        Assert.Equal(["18407.00 pending"], await Payments());

        await pat.Press("Stop this payment of $18,407.00");
        await pat.Shows("The payment is stopped.");
        Assert.Equal(["18407.00 failed"], await Payments());
        await book.Verify();
    }

    [Fact]
    public async Task from_a_customer_is_taken_once_after_Back_and_not_from_a_second_tab()
    {
        await using var shop = await Storefront.Open();
        using var pat = await Visitor.SignedIn(shop, "A1001");
        await pat.Submit("/my/settings", "bank", "routing=111000025", "number=12345678", "consent=yes");
        var asked = await pat.Fill("/my/pay", "review", "amount=70", "way=saved");
        var otherTab = await pat.Review("70");

        await pat.Post("/my/pay", Visitor.FormOn(await pat.Post("/my/pay", asked), "pay"));
        var afterBack = await pat.Post("/my/pay", Visitor.FormOn(await pat.Post("/my/pay", asked), "pay"));

        Assert.Contains("Your payment is listed below.", afterBack.Text);
        Assert.Contains(
            "Your account has changed since this page was opened",
            (await pat.Post("/my/pay", otherTab)).Text
        );
        Assert.Equal(["70.00"], await shop.Book.Rows("payments", "amount"));
    }
}
