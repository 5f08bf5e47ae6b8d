using System.Data.Common;
using Rep.Simulator.Books;

namespace Rep.Tests.Storage;

/// <summary>
/// Eight weeks of an invented book whose market errs, as steps that may each be run again.
/// A quarter of its customers do not pay, and half of those pay up once their disconnection has been sent.
/// </summary>
internal sealed class Season(int seed, int accounts)
{
    public const string Opens = "2026-03-01";

    // Clock times, batching and control numbers are in none of these.
    private static readonly string[] Tables =
    [
        "bills",
        "bill-lines",
        "accounts",
        "services",
        "payments",
        "letters",
        "orders",
        "commissions",
        "work-items",
    ];

    private readonly SimulatedBook market = new(
        new BookOptions(accounts, TestBook.Date("2026-03-31"))
        {
            Months = 2,
            Misbehaves = true,
            Seed = seed,
        }
    );

    /// <summary>Runs each step until it ends without an outage, and returns the book's exports.</summary>
    public async Task<string> Run(TestBook book, Func<int, Task> beforeStep = null)
    {
        var folder = Path.Combine(book.Place.Folder, "files");
        var day = TestBook.Date(Opens);
        var number = 0;
        List<string> files = [.. market.WriteSetup(folder), .. Arriving(folder, market.Opens, day)];
        for (var week = 0; week < 8; week += 2)
        {
            await Step(() => book.ImportPaths(files));
            await Step(() => book.Advance(day.PlusDays(14).Iso()));
            files = Arriving(folder, day.PlusDays(1), day.PlusDays(14));
            day = day.PlusDays(14);
        }

        await Step(() => book.ImportPaths(files));
        var exports = "";
        await Step(async () => exports = await Exports(book));
        await Step(book.Verify);
        Assert.All([",disconnect-notice", ",disconnect,", ",reconnect,"], collected =>
            Assert.Contains(collected, exports)
        );
        return exports;

        async Task Step(Func<Task> step)
        {
            await (beforeStep?.Invoke(number++) ?? Task.CompletedTask);
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    await step();
                    return;
                }
                catch (Exception error)
                    when (attempt < 2000
                        && error
                            is DbException
                                or TimeoutException
                                or IOException
                                or System.Net.Sockets.SocketException
                                or Orleans.Runtime.OrleansException
                    )
                {
                    await Task.Delay(Math.Min(attempt, 100));
                }
            }
        }
    }

    public static async Task<string> Exports(TestBook book)
    {
        var texts = new List<string>();
        foreach (var table in Tables)
            texts.Add(await book.Text(table));
        return string.Concat(texts);
    }

    /// <summary>How much there was to lose.</summary>
    public static async Task<string> Counts(TestBook book)
    {
        var counts = new List<string>();
        foreach (var table in Tables)
            counts.Add($"{(await book.Rows(table)).Length} {table}");
        return string.Join(", ", counts);
    }

    private List<string> Arriving(string folder, LocalDate first, LocalDate last)
    {
        var days = new DateInterval(first, last);
        var paidUp = TestBook.Date("2026-04-11");
        var paid = market.Cycles.Where(cycle =>
            cycle.Customer.Number % 4 != 0 && cycle.Paid is { } day && days.Contains(day) && cycle.BillTotal > 0
        );
        var late = market
            .Customers.Where(customer => customer.Number % 8 == 0 && days.Contains(paidUp))
            .Select(customer => BookTables.PaymentRow(customer.Account, paidUp, 2000, $"LATE{customer.Number}"));
        return
        [
            .. market.WriteMarket(folder, first, last),
            .. BookTables.WritePayments(folder, last, BookTables.PaymentRows(paid).Concat(late)),
        ];
    }
}
