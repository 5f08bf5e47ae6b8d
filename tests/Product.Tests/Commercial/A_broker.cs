using Rep.Domain.Customers;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Commissions;
using Rep.Operations.Payments;
using Rep.Storage.Commissions;
using Rep.Tests.Billing;

namespace Rep.Tests.Commercial;

public class A_broker
{
    private static readonly string Setup = Wires.Setup(
        product: "\"termMonths\": 12",
        more: "\"commissions\": {\"referralFee\": 10, \"bands\": [{\"from\": 0, \"amount\": 1}]}"
    );

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task earns_on_their_own_meters_of_a_paid_bill_and_loses_it_with_a_cancel(Engine engine)
    {
        await using var book = await TestBook.Start("2026-02-03", engine);
        await book.Import(
            Setup,
            Trade.Brokers,
            Trade.Account(1, "agent=AG1"),
            Trade.Account(2),
            Trade.Account(3),
            Trade.Contracts("start,broker,mils", "2026-01-01,BR1,2.5", "2026-01-01,BR1,2.5", "2026-01-01,BR2,4")
        );
        await book.Import(
            Trade.Read(1, "2026-01-01", "2026-02-01", 1002),
            Trade.Read(2, "2026-01-01", "2026-02-01", 1002),
            Trade.Read(3, "2026-01-01", "2026-02-01", 500)
        );
        await book.SkipTo("2026-02-25");
        Assert.Empty(await Released(book));

        await book.Import(Trade.Paid("2026-02-25", 370.40m));
        await book.SkipTo("2026-03-01");

        // Each of BR1's meters comes to $2.505, and the bill is rounded once.
        Assert.Equal(
            ["AG1 residual 1.00", "AG1 referral 10.00", "BR1 broker 5.01", "BR2 broker 2.00"],
            await Released(book)
        );
        Assert.Equal(["BR1 2.51", "BR1 2.50", "BR2 2.00"], await book.Rows("broker-lines", "agent", "amount"));

        await book.SkipTo("2026-03-20");
        await book.Ask(
            "A",
            new ChangePrice(EsiId.Parse(Trade.Point(1)), new(TestBook.Date("2026-01-01"), null, 0.2m, null))
        );
        await book.Book.Get<Rebilling>().Run(Actor.Operator, new(new("A-0001")), "A higher price, which is not paid.");
        await book.SkipTo("2026-03-25");

        Assert.Equal(["BR1 broker 5.01", "BR1 broker -5.01"], await Released(book, "BR1"));
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task pays_an_advance_off_first_and_owes_the_rest_when_the_customer_leaves(Engine engine)
    {
        await using var book = await TestBook.Start("2026-01-02", engine);
        await book.Import(
            Setup,
            Trade.Brokers,
            Trade.Account(1),
            Trade.Contracts("start,broker,mils,advanceShare,expectedKwh", "2026-01-01,BR1,5,50%,24000")
        );
        await book.SkipTo("2026-01-03", "2026-02-03");
        Assert.Equal(["BR1 advance 60.00"], await Released(book));

        await book.Import(Trade.Read(1, "2026-01-01", "2026-02-01", 2000));
        await book.Import(Trade.Paid("2026-02-03", 240));
        await book.SkipTo("2026-02-25");
        Assert.Equal(["BR1 60.00"], await Balance(book));

        // The bank returns the cheque, so the advance is all to be earned again.
        await book.Book.Get<Cashier>().Return(Actor.Operator, (await book.Rows("payments", "id")).Single(), "No funds");
        await book.SkipTo("2026-03-01");
        Assert.Equal(Money.Round(60), await book.Book.Database.AdvancesLeftOf("BR1"));

        await book.Import(Trade.Read(1, "2026-02-01", "2026-03-01", 1000, final: true));
        await book.Import(Trade.Paid("2026-03-01", 500));
        await book.SkipTo("2026-03-02", "2026-03-25");

        // In the end they have had only the mils of what was paid for.
        Assert.Equal(["BR1 15.00"], await Balance(book));
        await book.Verify();
    }

    [Theory]
    [InlineData("", 10)]
    [InlineData("4", 6)]
    public async Task gets_no_second_advance_for_a_contract_that_another_system_has_billed(string left, int released)
    {
        await using var book = await TestBook.Start("2026-03-03");
        await book.Import(
            Setup,
            Trade.Brokers,
            Trade.Account(1, "billedThrough=2026-02-01"),
            Trade.Contracts(
                "start,broker,mils,advanceShare,expectedKwh,advanceLeft",
                $"2026-01-01,BR1,5,0.5,24000,{left}"
            )
        );
        await book.Import(Trade.Read(1, "2026-02-01", "2026-03-01", 2000));
        await book.Import(Trade.Paid("2026-03-03", 240));
        await book.SkipTo("2026-03-25");

        Assert.Equal([$"BR1 {released}.00"], await Balance(book));
    }

    [SkippableFact]
    public async Task shares_a_period_with_the_next_broker_and_has_a_statement_of_it()
    {
        await using var book = await TestBook.Start("2026-02-03");
        await book.Import(
            Setup,
            Trade.Brokers,
            Trade.Account(1),
            Trade.Contracts("start,broker,mils", "2026-01-01,BR1,2") + $"\nA,{Trade.Point(1)},PLAN,2026-01-11,BR2,3"
        );
        await book.Import(Trade.Read(1, "2026-01-01", "2026-01-31", 3000));
        await book.Import(Trade.Paid("2026-02-03", 340));
        await book.SkipTo("2026-02-25");

        Assert.Equal(["BR1 broker 2.00", "BR2 broker 6.00"], await Released(book));
        Assert.Contains(
            $"Pat Sample {Trade.Point(1)} A-0001 Jan 1, 2026–Jan 31, 2026 2,000 3 $6.00",
            await Trade.TextOf(book, await book.Book.Get<BrokerStatements>().File("BR2", "2026-02", "pdf"))
        );
    }

    [Theory]
    [InlineData("broker,mils", "AG1,3", "is a sales agent")]
    [InlineData("broker,mils", "BR1,0.003", "A mil is a tenth of a cent")]
    [InlineData("broker,mils", ",3", "needs its broker")]
    [InlineData("broker,mils,advanceShare", "BR1,3,0.5", "needs the kWh that are expected")]
    [InlineData("expectedKwh,bandwidth", "1000,20", "It could be 20%")]
    public async Task is_not_given_a_contract_that_cannot_be_right(string columns, string cells, string cause)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup, Trade.Brokers, Trade.Account(1));

        var report = await book.TryImport(Trade.Contracts($"start,{columns}", $"2026-01-01,{cells}"));

        Assert.Contains(cause, report.Files.Single().Refusals.Single());
    }

    private static async Task<IEnumerable<string>> Released(TestBook book, string agent = "") =>
        (await book.Rows("commissions", "agent", "kind", "amount")).Where(row =>
            row.StartsWith(agent, StringComparison.Ordinal)
        );

    private static async Task<IEnumerable<string>> Balance(TestBook book) =>
        (await book.Rows("agents", "agent", "balance")).Where(row => row.StartsWith("BR1", StringComparison.Ordinal));
}
