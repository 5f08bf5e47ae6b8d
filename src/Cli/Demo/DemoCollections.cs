using Rep.Domain.Payments;
using Rep.Operations.Collections;
using Rep.Operations.Payments;
using Rep.Storage.Demo;

namespace Rep.Cli.Demo;

/// <summary>
/// A deposit, a protected customer, a weather hold and a payment plan. The simulator's late payers supply the rest.
/// </summary>
internal sealed class DemoCollections : DemoPart
{
    public override async Task Add(DemoBook demo)
    {
        var account = await demo.Book.Database.FirstHousehold();
        if (account is not null)
            await demo.ImportText(
                "protections.csv",
                $"account,protection,from,to,reason\n{account},critical-care,{demo.Today.Iso()},{demo.Today.PlusYears(1).Iso()},Home oxygen\n"
            );
        if (await demo.Book.Database.PaidUpAccount() is { } clear)
        {
            // The letter that a sign-up would have led to.
            var request = Actor.Operator.Request(Permission.ManageCollections, "demo-deposit");
            await demo
                .Book.Grains.Deposit(new AccountNumber(clear))
                .Call(deposit => deposit.AskForDeposit(request, Money.Round(200)));
            await demo
                .Book.Get<Cashier>()
                .Take(
                    Actor.Operator,
                    new AccountNumber(clear),
                    new Tender(Sources.MoneyOrder, "20417", demo.Today, Money.Round(200))
                );
        }

        await demo.ImportText(
            "weather-holds.csv",
            $"county,from,to\nTaylor,{demo.Today.Iso()},{demo.Today.PlusDays(2).Iso()}\n"
        );
        if (await demo.Book.Database.FirstNoticedAccounts() is [var behind, _])
            await demo
                .Book.Get<CollectionsDesk>()
                .StartPlan(Actor.Operator, new AccountNumber(behind), 5, Money.Zero, switchHold: false, "demo-plan");
    }
}
