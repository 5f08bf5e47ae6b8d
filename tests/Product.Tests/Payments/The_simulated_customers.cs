using Rep.Cli.Market;
using Rep.Simulator.Books;

namespace Rep.Tests.Payments;

public class The_simulated_customers
{
    [Fact]
    public async Task pay_by_lockbox_and_autopay_what_the_book_says_that_they_did()
    {
        await using var book = await TestBook.Start("2026-03-02");
        var simulation = new Simulation(book.Book);

        await simulation.Run(
            new BookOptions(30, TestBook.Date("2026-03-02")) { Misbehaves = true },
            TestBook.Date("2026-04-13"),
            step: 7
        );

        Assert.Equal(
            ["bank", "lockbox"],
            (await book.Rows("payments", "source")).Distinct().Order(StringComparer.Ordinal)
        );
        Assert.Empty((await simulation.Audit()).Faults);
        await book.Book.Database.Execute($"UPDATE payments SET amount = amount + 1");
        Assert.Equal(2, (await simulation.Audit()).Faults.Count);
    }
}
