using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Operations;
using Rep.Operations.Customers;
using Rep.Operations.Payments;
using Rep.Simulator.Books;
using Rep.Simulator.Wholesale;
using Rep.Storage.Access;

namespace Rep.Cli.Demo;

/// <summary>A household on each kind of plan. Of the two who are prepaid, one lets the credit run low.</summary>
internal sealed class DemoPlans(BookOptions options) : DemoPart
{
    private const int DaysAhead = 35;
    private const int FewerDaysAhead = 17;

    private readonly Showcase showcase = new(options);

    public override async Task Recall(DemoBook demo, LocalDate first, LocalDate last)
    {
        if (last < showcase.Opens)
            return;
        if (first <= showcase.Opens)
            await Open(demo);

        await demo.Import(showcase.WriteMarket(demo.Folder, first, last));
        foreach (var household in showcase.Households)
            await Pay(demo.Book, household, last, household == showcase.Households[^1] ? FewerDaysAhead : DaysAhead);
    }

    public override async Task<string[]> Tell(DemoBook demo)
    {
        var prepaid = showcase.Households.First(each => each.Product == "PREPAID").Account;
        var password = Staff.NewPassword();
        await demo.Book.Get<Logins>().SetPassword(Role.Customer, prepaid, password);
        return
        [
            $"A prepaid customer, at /my: {prepaid} {password}",
            $"One on each plan: {string.Join(", ", showcase.Households.Select(each => $"{each.Account} {each.Product}"))}",
        ];
    }

    /// <summary>Pays what is billed, or tops up for some days.</summary>
    private static async Task Pay(Book book, Household household, LocalDate today, int daysAhead)
    {
        var customer = await book.Grains.CustomerOf(new(household.Account));
        var amount = PrepaidStanding.Of(customer) is { } prepaid
            ? Money.Round(decimal.Ceiling(((prepaid.Pace?.Dollars ?? 8) * daysAhead) - prepaid.Credit.Dollars))
            : customer.Balance;
        if (amount >= Money.Round(20) || (amount > Money.Zero && customer.Prepaid is null))
            await book.Get<Cashier>()
                .Take(
                    Actor.Operator,
                    customer.Account,
                    new Tender(Sources.MoneyOrder, $"{household.Account[^1]}{today.DayOfYear:000}", today, amount)
                );
        await book.Settle();
    }

    private async Task Open(DemoBook demo)
    {
        var zone = showcase.Households.First(each => each.Product == "SOLAR-LIVE").Customer.Town.LoadZone;
        await demo.Import([
            .. showcase.WriteSetup(demo.Folder),
            new SimulatedWholesale(options).WriteRealTime(demo.Folder, new(showcase.Opens, demo.Today), zone),
        ]);
        foreach (var household in showcase.Households.Where(each => each.Product == "PREPAID"))
        {
            var customer = await demo.Book.Grains.CustomerOf(new(household.Account));
            await demo
                .Book.Get<AccountDesk>()
                .ConsentToTexts(
                    Actor.Operator,
                    customer.Account,
                    customer.Contact!.Phone!,
                    "At sign-up",
                    $"demo-texts-{customer.Account}"
                );
        }
    }
}
