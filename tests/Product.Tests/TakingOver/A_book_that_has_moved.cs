using Rep.Cli.Market;
using Rep.Operations.Market;
using Rep.Simulator.Books;
using Rep.Simulator.Market;
using Rep.Tests.Billing;
using Xunit.Abstractions;

namespace Rep.Tests.TakingOver;

public class A_book_that_has_moved(ITestOutputHelper log)
{
    private const int Step = 9;

    private static readonly LocalDate Start = new(2026, 1, 12),
        Move = new(2026, 7, 15),
        End = new(2026, 10, 16);

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;

    [Fact]
    public async Task bills_collects_disconnects_and_pays_agents_as_the_book_that_stayed()
    {
        var options = new BookOptions(Setting("REP_MOVE_ACCOUNTS", 120), Start)
        {
            Misbehaves = true,
            NewYorkAccounts = 24,
            Seed = Setting("REP_MOVE_SEED", 1),
        };
        log.WriteLine($"{options}");
        await using var stayed = await TestBook.Start(Start.Iso());
        await new Simulation(stayed.Book).Run(options, Start, Step);
        var world = World.Load(Path.Combine(stayed.Place.Data, "simulator", "world.json"));
        await Play(world, Move, stayed);

        await using var moved = await stayed.Moved();
        await Agree(stayed, moved);
        var cancels = await CancelsOfOldPeriods(stayed);
        await stayed.Import(cancels);
        await moved.Import(cancels);
        await Play(world, End, stayed, moved);

        await Agree(stayed, moved);
        await moved.Verify();
        Assert.InRange(
            await moved.Book.Database.First<int>($"SELECT count(*) FROM past_bills WHERE cancelled >= {Move}"),
            6,
            int.MaxValue
        );
        Assert.InRange((await Facts(moved))["bills"].Length, 2 * options.Accounts, int.MaxValue);
        Assert.Contains((await Facts(moved))["orders"], order => order.Contains(" disconnect "));
        Assert.Contains((await Facts(moved))["commissions"], release => release.Contains(" correction "));
    }

    // Few simulated customers fall behind, so some cheques before the move never come.
    // Each book numbers its own debits after it, so the bank returns only those before.
    private static bool Arrives(string path, LocalDate day) =>
        Path.GetExtension(path) switch
        {
            ".bai" => Period.DaysBetween(day, Move) is not (> 10 and < 30),
            ".ach" => day <= Move.PlusDays(Step),
            _ => true,
        };

    /// <summary>
    /// The market hears the first book.
    /// The second gets the same files, with its own references for the orders that both placed.
    /// </summary>
    private static async Task Play(World world, LocalDate to, params TestBook[] books)
    {
        while (world.Through < to)
        {
            var last = LocalDate.Min(world.Through.PlusDays(Step), to);
            var inbox = Path.Combine(books[0].Place.Folder, $"inbox-{world.Through.Iso()}");
            var wishes = world.Play(books[0].Place.Data, inbox, last);
            var texts = Directory
                .GetFiles(inbox)
                .Order()
                .Where(path => Arrives(path, last))
                .Select(File.ReadAllText)
                .ToArray();
            var references = await References(books[0]);
            await Task.WhenAll(
                books.Select(async book =>
                {
                    var own = await References(book);
                    await book.Advance(last.Iso());
                    await book.Import([
                        .. texts.Select(text =>
                            references.Aggregate(text, (all, order) =>
                                all.Replace(order.Value, own.GetValueOrDefault(order.Key, order.Value))
                            )
                        ),
                    ]);
                    foreach (var wish in wishes)
                        await new Simulation(book.Book).Place(wish);
                    await book.Book.Settle();
                    await book.Book.Get<Sending>().Finish();
                })
            );
        }
    }

    private static async Task<Dictionary<string, string>> References(TestBook book) =>
        (
            await book.Book.Database.Query<(string Order, string Reference)>(
                $"SELECT esiid || kind || date, reference FROM orders"
            )
        )
            .DistinctBy(each => each.Order)
            .ToDictionary();

    /// <summary>
    /// Paid and unpaid periods of agents' customers and others are cancelled. Half come back smaller, and half never.
    /// </summary>
    private static async Task<string[]> CancelsOfOldPeriods(TestBook book)
    {
        var periods = await book.Book.Database.Query<(
            string Esiid,
            string Usage,
            string Invoice,
            LocalDate Start,
            LocalDate End,
            decimal Kwh,
            Money Total,
            string Kind
        )>(
            $"""
            SELECT u.esiid, i.usage, u.invoice, u.start_date, u.end_date, u.quantity, i.total, (c.agent IS NOT NULL) || ' ' || (d.unpaid > 0)
            FROM usages u JOIN invoices i ON i.id = u.esiid || '/' || u.invoice JOIN billings g ON g.id = u.id JOIN debts d ON d.id = g.bill JOIN customers c ON c.account = u.account
            JOIN supplies s ON s.esiid = u.esiid JOIN services v ON v.esiid = u.esiid
            WHERE s.product = 'FIXED-12' AND i.tdsp = {Wires.Tdsp} AND v.end_date IS NULL AND u.end_date BETWEEN {Move.PlusDays(
                -100
            )} AND {Move.PlusDays(-12)} ORDER BY u.end_date, u.esiid
            """
        );
        return
        [
            .. periods
                .GroupBy(p => p.Kind)
                .SelectMany(alike => alike.DistinctBy(p => p.Esiid).Take(3))
                .Select(
                    (p, i) =>
                    {
                        var start = p.Start.Iso();
                        var end = p.End.Iso();
                        return Wires.Usage($"X{i}", start, end, p.Kwh, p.Esiid, cancels: p.Usage)
                            + Wires.Invoice(
                                $"XI{i}",
                                p.Usage,
                                start,
                                end,
                                p.Total.Dollars,
                                point: p.Esiid,
                                cancels: p.Invoice
                            )
                            + (i % 2 == 0 ? "" : Wires.Read($"Y{i}", start, end, decimal.Floor(p.Kwh / 2), p.Esiid));
                    }
                ),
        ];
    }

    private static async Task Agree(TestBook stayed, TestBook moved)
    {
        var theirs = await Facts(stayed);
        var ours = await Facts(moved);
        var differences = theirs.Keys.SelectMany(name =>
            theirs[name]
                .Except(ours[name])
                .Select(row => $"{name}: {row} (stayed)")
                .Concat(ours[name].Except(theirs[name]).Select(row => $"{name}: {row} (moved)"))
        );
        Assert.True(!differences.Any(), string.Join('\n', differences.Order().Take(60)));
    }

    private static async Task<Dictionary<string, string[]>> Facts(TestBook book)
    {
        async Task<string[]> Since(string table, params string[] columns) =>
            [.. (await book.Rows(table, ["date", .. columns])).Where(row => TestBook.Date(row[..10]) > Move)];
        return new()
        {
            ["bills"] = await Since("bills", "number", "due", "status", "charges", "taxes", "total", "amountDue"),
            ["accounts"] = await book.Rows(
                "accounts",
                "account",
                "balance",
                "pastDue",
                "current",
                "postCurrent",
                "over30",
                "over60",
                "over90",
                "over120",
                "dunningLevel",
                "deposit",
                "writtenOff",
                "refundDue"
            ),
            ["services"] =
            [
                .. (await book.Rows("services", "status", "account", "start", "end", "product")).Where(row =>
                    !row.StartsWith("R ", StringComparison.Ordinal) && !(row[0] == 'C' && row.Contains("  "))
                ),
            ],
            ["treatments"] = await book.Rows("treatments", "account", "step", "since", "amount", "disconnectOn"),
            ["orders"] = await Since("orders", "kind", "account", "status"),
            ["letters"] = await Since("letters", "account", "kind"),
            ["commissions"] = await Since("commissions", "agent", "account", "month", "kind", "amount"),
            ["agents"] = await book.Rows("agents", "agent", "balance"),
            ["payables"] = await book.Rows("payables", "id", "amount"),
        };
    }
}
