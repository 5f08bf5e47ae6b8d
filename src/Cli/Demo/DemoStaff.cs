using Rep.Domain.Care;
using Rep.Domain.Payments;
using Rep.Domain.Work;
using Rep.Operations.Care;
using Rep.Operations.Customers;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Storage.Access;
using Rep.Storage.Demo;
using Rep.Storage.Work;

namespace Rep.Cli.Demo;

/// <summary>
/// Three sign-ins, and the traces of their work: notes, a complaint, a rule, and changes that wait for approval.
/// </summary>
internal sealed class DemoStaff : DemoPart
{
    private static readonly (string Name, string Group)[] Users =
    [
        ("admin", Group.Administrators),
        ("billing", "billing"),
        ("service", "customer-service"),
    ];

    public override async Task Add(DemoBook demo)
    {
        var book = demo.Book;
        var today = demo.Today;
        foreach (var (name, group) in Users)
        {
            if (await Staff.Find(book.Database, name) is null)
                await book.Get<Staff>().Add(Actor.Operator, name, Staff.NewPassword(), group);
        }

        var billing = (await Staff.ActorOf(book.Database, "billing"))!;
        var service = (await Staff.ActorOf(book.Database, "service"))!;
        var accounts = await book.Database.FirstAccounts();
        await book.Get<Cases>()
            .Note(
                service,
                new AccountNumber(accounts[0]),
                NoteKind.Call,
                "Asked why the last bill was higher. Went through the usage chart.",
                "demo-note"
            );
        await book.Get<Cashier>()
            .Adjust(
                service,
                new AccountNumber(accounts[0]),
                Money.Round(-180),
                AdjustmentReason.Goodwill,
                "Food spoiled in the outage.",
                "demo-adjustment"
            );
        var complaint = new OpenCase(
            null,
            CaseSource.Regulator,
            Money.Round(42.50m),
            null,
            "Says that the last read is too high."
        )
        {
            Owner = service.Name,
        };
        await book.Get<Cases>().Open(service, new AccountNumber(accounts[^1]), complaint, "demo-complaint");
        await book.Get<CareDesk>()
            .AllowPerson(service, new AccountNumber(accounts[0]), new("Robin Sample", "2145550199"), "demo-person");
        var storm = new BulkAction(BulkKind.Adjustment, "For the storm's outage.") { Amount = Money.Round(-10) };
        await book.Get<BulkChanges>()
            .Propose(
                service,
                storm,
                "storm.csv",
                [.. accounts.Select(account => new BulkTarget(account))],
                "demo-bulk"
            );
        await demo.ImportText(
            "stray-cheque.csv",
            $"account,date,amount,reference\nA00000O1,{today.Iso()},148.20,5512\n"
        );

        var old = await book.Database.FirstHighUsageItems();
        await book.Get<WorkDesk>().SolveAll(billing, book.Get<Remedies>().Named("release"), old, null);
        if (Rules.Current(await book.Catalogue()).Count == 0)
            await book.Get<Rulebook>()
                .Save(
                    billing,
                    new Rule(
                        "Very large home bills",
                        [new(Fact.Class, Test.Is, "residential"), new(Fact.Amount, Test.Above, "600")],
                        Rule.Hold
                    )
                    {
                        On = true,
                    }
                );
        if (await book.Database.LargestBillingItems() is [_, ..] items)
            await book.Get<WorkDesk>().Assign(billing, items, billing.Name);
    }

    // There is no default password, even here: each start makes new ones.
    public override async Task<string[]> Tell(DemoBook demo)
    {
        List<string> lines = ["Staff sign-ins, with new passwords at each start:"];
        foreach (var (name, group) in Users)
        {
            var password = Staff.NewPassword();
            await demo.Book.Get<Staff>().Reset(Actor.Operator, name, password);
            lines.Add($"  {name, -8} {password}  ({group})");
        }

        return [.. lines];
    }
}
