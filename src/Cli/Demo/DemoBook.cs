using System.Text;
using System.Text.RegularExpressions;
using Rep.Cli.Market;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Reconciliation;
using Rep.Storage;
using Rep.Storage.Access;
using Rep.Storage.Demo;

namespace Rep.Cli.Demo;

/// <summary>
/// One feature's share of the demo. A demo that was killed runs its parts again, so each must be safe to repeat.
/// </summary>
internal abstract class DemoPart
{
    /// <summary>Adds to a stride of the history. The date is its last day.</summary>
    public virtual Task Recall(DemoBook demo, LocalDate first, LocalDate last) => Task.CompletedTask;

    /// <summary>Adds its data, once the history has been billed and paid and the date is today.</summary>
    public virtual Task Add(DemoBook demo) => Task.CompletedTask;

    /// <summary>Lines for the summary, such as sign-ins. Asked at every start.</summary>
    public virtual Task<string[]> Tell(DemoBook demo) => Task.FromResult<string[]>([]);
}

/// <summary>A sandbox that has lived through some months of the simulator's reads, invoices and payments.</summary>
internal sealed partial class DemoBook(Book book, BookOptions options, bool isMade)
{
    /// <summary>High usage is held only once there are six periods to compare it with.</summary>
    public const int Months = 8;

    /// <summary>The last days, which are played in full against the simulated market.</summary>
    private const int PlayedDays = 16;

    /// <summary>The days before those that have intervals too.</summary>
    public const int MeteredDays = 20;

    private const string Begun = "demo-begun";
    private const string Made = "demo-made";

    public Book Book => book;

    /// <summary>The invented book. Its own today is the day on which the market began to play.</summary>
    public BookOptions Options => options;

    public LocalDate Today => options.Today.PlusDays(PlayedDays);

    public bool IsMade => isMade;

    /// <summary>For the files that it imports. It is deleted afterwards.</summary>
    public string Folder => Path.Combine(book.Folder, "demo-files");

    /// <summary>Begins a demo in an empty sandbox, or finds the one that was begun there.</summary>
    public static async Task<DemoBook> Open(Book book, int accounts)
    {
        if (await book.Database.DetailOfAuditEntry(Begun) is { } begun)
            return new(book, StoredJson.Read<BookOptions>(begun), await book.Database.HasAuditEntry(Made));
        if (!(await book.Catalogue()).IsSandbox || await book.Database.HasBeenUsed())
            throw new Refusal(
                $"There is already a book at {book.Database.Name}, and it is left as it is. Give the demo a folder of its own with --data."
            );

        var options = new BookOptions(accounts - (accounts / 6), (await book.Today()).PlusDays(-PlayedDays))
        {
            NewYorkAccounts = accounts / 6,
            Months = Months,
            Misbehaves = true,
        };
        var opens = new SimulatedBook(options).Opens;
        await book.Database.Transact(async transaction =>
        {
            await transaction.StartSandboxOn(opens);
            await transaction.Write(
                book.Get<Auditor>().Entry(Actor.Operator, "BeginDemo", "book", StoredJson.Write(options)) with
                {
                    Id = Begun,
                }
            );
        });
        return new(book, options, isMade: false);
    }

    /// <returns>The summary.</returns>
    public async Task<string> Make(CancellationToken cancel)
    {
        DemoPart[] parts =
        [
            new DemoStaff(),
            new DemoChannels(),
            new DemoCollections(),
            new DemoPlans(options),
            new DemoWholesale(),
            new DemoBusinesses(options),
            new DemoBank(),
        ];
        if (!isMade)
        {
            await Recall(parts, cancel);
            await Play(cancel);
            foreach (var part in parts)
            {
                await part.Add(this);
                await book.Settle(cancel);
            }

            Directory.Delete(Folder, recursive: true);
            await book.Database.Write(
                book.Get<Auditor>().Entry(Actor.Operator, "FinishDemo", "book", null) with
                {
                    Id = Made,
                }
            );
        }

        var (accounts, bills, billed, payments, items) = await book.Database.DemoTotals();
        List<string> lines =
        [
            $"{accounts:N0} accounts, {bills:N0} bills for {billed}, {payments:N0} payments and {items:N0} open work items, as of {(await book.Today()).Iso()}.",
        ];
        foreach (var part in parts)
            lines.AddRange(await part.Tell(this));
        return string.Join('\n', lines);
    }

    public async Task Import(params IEnumerable<string> paths) =>
        Check(await book.Get<Import>().Paths(Actor.Operator, paths));

    public async Task ImportText(string name, string text) =>
        Check(await book.Get<Import>().Files(Actor.Operator, InputFile.Of(name, Encoding.UTF8.GetBytes(text))));

    [GeneratedRegex(@"\d{4}-\d\d-\d\d")]
    private static partial Regex IsoDate();

    private static void Check(ImportReport report)
    {
        if (report.Files.SelectMany(file => file.Refusals).FirstOrDefault() is { } refusal)
            throw new Refusal($"The book refused one of the demo's files. {refusal}");
    }

    // Old months pass in strides of a week, and the last days in twos.
    // A night that is made up does the work of all that it missed.
    private async Task Recall(DemoPart[] parts, CancellationToken cancel)
    {
        var world = new SimulatedBook(options);
        var resumed = await book.Today();
        await Import(world.WriteSetup(Folder));
        await ImportText("settings.json", """{"settings": {"extractStaleDays": 30}}""");
        for (var first = world.Opens; first <= options.Today; )
        {
            var last = LocalDate.Min(options.Today, first.PlusDays(options.Today.DaysSince(first) > 20 ? 6 : 1));

            // The night of each first is run, since it takes the month's closing aging.
            last = LocalDate.Min(last, first.PlusDays(-1).With(DateAdjusters.EndOfMonth).PlusDays(1));
            if (last >= resumed)
            {
                await book.Database.SetSandboxDate(last);
                await Import(world.WriteMarket(Folder, first, last));

                // A stride's bills are dated its last day, and nobody pays a bill before it is written.
                foreach (var payments in world.WritePayments(Folder, first, last))
                    await ImportText(
                        Path.GetFileName(payments),
                        IsoDate().Replace(await File.ReadAllTextAsync(payments, cancel), last.Iso())
                    );

                foreach (var part in parts)
                    await part.Recall(this, first, last);

                // Drawing thousands of old bills for an outbox that nobody reads would take most of the time.
                await book.Database.MarkBillsSentOnTheirDates();
                await book.Get<BusinessDay>().RunNightIfDue(cancel);
            }

            first = last.PlusDays(1);
        }
    }

    private async Task Play(CancellationToken cancel)
    {
        if (await book.Today() == options.Today)
        {
            await Import(
                new SimulatedBook(options).WriteIntervals(
                    Folder,
                    options.Today.PlusDays(-MeteredDays),
                    options.Today.PlusDays(-1)
                )
            );

            // The first file is of former customers, whose numbers the market's newcomers are about to take.
            await Import(new SimulatedExtracts(options).Write(Folder).Skip(1));
            await book.Get<BusinessDay>().RunJob(Actor.Operator, "reconcile", cancel);
        }

        var market = new Simulation(book);
        await market.TakeOver(options);
        await market.Run(options, Today, step: 2, cancel);
    }
}
