using Rep.Operations.Commissions;
using Rep.Operations.Integrators;
using Rep.Simulator.Books;
using Rep.Simulator.Customers;
using Rep.Storage.Access;
using Rep.Storage.Integrators;

namespace Rep.Cli.Demo;

/// <summary>Addresses to shop for, and a way in for a customer, an agent and an integrator.</summary>
internal sealed class DemoChannels : DemoPart
{
    private const string Agent = "AG1";
    private const string Key = "demo";

    private static IEnumerable<int> Strangers => Enumerable.Range(BookOptions.MostAccounts + 1, 1000);

    public override async Task Add(DemoBook demo)
    {
        await demo.Import(
            new SimulatedPremises(demo.Options).Write(
                demo.Folder,
                Enumerable.Range(1, demo.Options.Accounts).Concat(Strangers)
            )
        );
        var settings = new
        {
            monthToMonthProduct = Plan.AllIn.Code,
            businessProducts = Plan.All.Where(plan => plan.IsBusiness).Select(plan => plan.Code),
        };
        await demo.ImportText("shop.json", System.Text.Json.JsonSerializer.Serialize(new { settings }));
        await demo
            .Book.Get<AgentPay>()
            .Choose(
                Actor.Operator,
                "AG2",
                new AccountNumber(new Customer(demo.Options, demo.Options.Accounts).Account),
                null,
                null,
                savings: false
            );
    }

    public override async Task<string[]> Tell(DemoBook demo)
    {
        var book = demo.Book;
        var premises = new SimulatedPremises(demo.Options);
        var account = new Customer(demo.Options, 1).Account;
        var stranger = Strangers.Select(premises.At).First(premise => !premise.IsBusiness);
        var customers = Staff.NewPassword();
        var agents = Staff.NewPassword();
        await book.Get<Logins>().SetPassword(Role.Customer, account, customers);
        await book.Get<Logins>().SetPassword(Role.Agent, Agent, agents);
        if ((await book.Get<ApiKeys>().List(Actor.Operator)).Exists(key => key.Name == Key))
            await book.Get<ApiKeys>().Revoke(Actor.Operator, Key);
        return
        [
            $"A customer, at /my: {account} {customers}",
            $"An agent, at /agent: {Agent} {agents}",
            $"An address, at /shop: {$"{stranger.Street} {stranger.Unit}".Trim()}",
            $"An API key, for /api/docs: {await book.Get<ApiKeys>().Add(Actor.Operator, Key, Enum.GetValues<Scope>(), Reach.House)}",
        ];
    }
}
