using System.Globalization;
using Rep.Cli.Demo;
using Rep.Cli.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.Work;
using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Wholesale;
using Xunit.Abstractions;

namespace Rep.Tests.Market;

/// <summary>
/// Texas and New York in one book.
/// Three months of it, unless REP_SIMULATED_ACCOUNTS gives the size of the book for the whole year,
/// in which one commit in 500 fails just before it lands, and one just after.
/// </summary>
public class A_simulated_year(ITestOutputHelper output)
{
    [SkippableFact]
    public async Task ends_with_the_book_and_the_truth_agreeing_but_for_work_items()
    {
        var size = Environment.GetEnvironmentVariable("REP_SIMULATED_ACCOUNTS");
        var (accounts, months, step) = size is null
            ? (160, 3, 6)
            : (int.Parse(size, CultureInfo.InvariantCulture), 12, 2);
        await using var book = await TestBook.Start("2026-01-05");
        var simulation = new Simulation(book.Book);
        var options = new BookOptions(accounts, TestBook.Date("2026-01-05"))
        {
            Misbehaves = true,
            NewYorkAccounts = accounts / 2,
        };

        var faults = await WithFaults(book, size is null ? 0 : 0.002, () =>
            simulation.Run(options, options.Today.PlusMonths(months), step)
        );
        output.WriteLine($"{faults} faults");
        Assert.Empty(await ItemsWithNoWayOut(book));

        var audit = await simulation.Audit();
        output.WriteLine(
            $"{audit.Services} services, {audit.Periods} periods, {audit.Kwh} kWh, {audit.Therms} therms, {audit.Excused.Count} differences under work items"
        );
        output.WriteLine(
            string.Join(
                ", ",
                (await book.Rows("work-items", "code"))
                    .Concat(await book.Rows("orders", "kind", "status"))
                    .Concat(await book.Rows("payments", "source", "status"))
                    .CountBy(row => row)
            )
        );
        Assert.True(audit.Faults.Count == 0, string.Join('\n', audit.Faults));
        Assert.InRange(audit.Periods, accounts * 3 / 2 * (months - 1), accounts * 3 / 2 * (months + 3));
        Assert.True(audit.Therms > 0);
        Assert.InRange(audit.Excused.Count, 1, audit.Periods / 8);
        Assert.Superset(
            new HashSet<string> { "move-in complete", "switch complete", "move-out complete" },
            (await book.Rows("orders", "kind", "status")).ToHashSet()
        );
        await book.Verify();

        await book.Book.Database.Execute($"UPDATE usages SET quantity = 1 WHERE start_date LIKE '2026-02-%'");
        Assert.NotEmpty((await simulation.Audit()).Faults);
        await Peers.ReadWithoutComplaint(book);
    }

    /// <summary>
    /// The demo has one of every kind of plan and customer. It runs on for a month, or with REP_SIMULATED_ACCOUNTS for
    /// a year.
    /// </summary>
    [Fact]
    public async Task over_every_kind_of_plan_and_customer_loses_and_doubles_nothing()
    {
        var size = Environment.GetEnvironmentVariable("REP_SIMULATED_ACCOUNTS");
        var months = size is null ? 1 : 12;
        await using var book = await TestBook.Start("2026-06-15");
        var demo = await DemoBook.Open(book.Book, size is null ? 12 : int.Parse(size, CultureInfo.InvariantCulture));
        await demo.Make(default);
        var year = new DateInterval(demo.Today.PlusDays(1), demo.Today.PlusMonths(months));
        await demo.Import(
            new SimulatedWholesale(demo.Options).WriteRealTime(
                book.Place.Folder,
                year,
                [.. SimulatedWholesale.LoadZones]
            )
        );
        var simulation = new Simulation(book.Book);

        var faults = await WithFaults(book, 0.002, async () =>
        {
            while (await book.Book.Today() is var today && today < year.End)
            {
                await PayWhatTheSimulatorCannotPrice(book);
                await simulation.Run(demo.Options, LocalDate.Min(today.PlusDays(10), year.End), step: 2);
            }

            await simulation.Run(demo.Options, year.End, step: 2);
        });

        var audit = await simulation.Audit();
        output.WriteLine(
            $"{faults} faults, {audit.Periods} periods, {audit.Excused.Count} differences under work items"
        );
        output.WriteLine(string.Join(", ", (await book.Rows("work-items", "code")).CountBy(row => row)));
        Assert.True(audit.Faults.Count == 0, string.Join('\n', audit.Faults));
        Assert.True(faults > 0);
        Assert.Empty(await ItemsWithNoWayOut(book));
        await book.Verify();
    }

    /// <summary>All of them pay but the last prepaid household, whose credit runs out.</summary>
    private static async Task PayWhatTheSimulatorCannotPrice(TestBook book)
    {
        var today = await book.Book.Today();
        var accounts = await book.Rows("accounts", "account");
        foreach (var account in accounts.Where(each => each.StartsWith("P0") && each != "P0000007"))
        {
            var customer = await book.Book.Grains.CustomerOf(new(account));
            var amount = PrepaidStanding.Of(customer) is { } prepaid
                ? Money.Round(250) - prepaid.Credit
                : customer.Balance;
            if (amount > Money.Zero)
                await book
                    .Book.Get<Cashier>()
                    .Take(
                        Actor.Operator,
                        customer.Account,
                        new Tender(Sources.Cheque, $"{account}-{today.Iso()}", today, amount)
                    );
        }
    }

    /// <summary>Runs some work again until it gets through, as an operator would. Gives the number of faults.</summary>
    private static async Task<int> WithFaults(TestBook book, double chance, Func<Task> work)
    {
        var dice = new Random(1);
        var faults = 0;
        void Fail()
        {
            lock (dice)
            {
                if (dice.NextDouble() < chance)
                    throw new IOException($"Fault {++faults}.");
            }
        }

        book.Book.Database.Committing += Fail;
        book.Book.Database.Committed += Fail;
        book.Book.Database.CommittedUnseen += Fail;
        for (var before = -1; await Record.ExceptionAsync(work) is { } error; before = faults)
            Assert.True(faults > Math.Max(before, 0), error.ToString());

        chance = 0;
        return faults;
    }

    private static async Task<List<string>> ItemsWithNoWayOut(TestBook book)
    {
        var stuck = new List<string>();
        foreach (var item in await book.Book.Database.Query<HeldItem>($"SELECT * FROM work_items WHERE closed IS NULL"))
        {
            var hasRemedy = book.Book.Get<Remedies>().All().Any(remedy => remedy.AppliesTo(item));
            if (!hasRemedy && await book.Book.Get<OrderCorrections>().OrderOf(item) is null)
                stuck.Add($"{item.Code}: {item.Reason}");
        }

        return stuck;
    }
}
