using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Operations;
using Rep.Operations.Imports;
using Rep.Operations.Market;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Market;
using Rep.Simulator.NewYork;
using Rep.Simulator.Payments;
using Rep.Storage.Customers;
using Rep.Storage.Demo;

namespace Rep.Cli.Market;

/// <summary>Runs a sandbox against the simulator, carrying the files between them.</summary>
internal sealed class Simulation(Book book)
{
    private string Folder => Path.Combine(book.Folder, "simulator");

    private string WorldFile => Path.Combine(Folder, "world.json");

    /// <param name="options">
    /// Used by the first run only. An empty book is given that invented one; another's services are taken as they are.
    /// </param>
    /// <param name="step">The days between exchanges of files.</param>
    public async Task Run(BookOptions options, LocalDate to, int step, CancellationToken cancel = default)
    {
        if (!(await book.Catalogue()).IsSandbox)
            throw new Refusal("The simulator runs only against a sandbox. Make one with 'rep init --sandbox'.");
        if (to < await book.Today())
            throw new Refusal($"The book's date is {(await book.Today()).Iso()}, and it never goes back.");
        await using var only = await book.Database.Lock("simulate", cancel);
        var world = File.Exists(WorldFile) ? World.Load(WorldFile) : await Begin(options);

        // A run that was killed plays its last step again, to the same files.
        while (world.Through < to)
        {
            var last = LocalDate.Max(LocalDate.Min(world.Through.PlusDays(step), to), await book.Today());
            var inbox = Path.Combine(Folder, "inbox");
            if (Directory.Exists(inbox))
                Directory.Delete(inbox, recursive: true);
            var wishes = world.Play(book.Folder, inbox, last);
            await book.Get<BusinessDay>().Advance(Actor.Operator, last, cancel);
            await Take(Directory.GetFiles(inbox));
            foreach (var wish in wishes)
                await Place(wish);
            await book.Settle(cancel);
            await book.Get<Sending>().Finish(cancel);
            world.Save(WorldFile);
        }
    }

    /// <summary>Takes over a book that has had all the invented one's files, up to its today.</summary>
    public Task TakeOver(BookOptions options) =>
        File.Exists(WorldFile) ? Task.CompletedTask : Adopt(options, isInvented: true);

    public Task<Audit> Audit() =>
        Auditing.Of(
            book,
            File.Exists(WorldFile)
                ? World.Load(WorldFile)
                : throw new Refusal("The simulator has not run on this book. See 'rep simulate run'.")
        );

    private async Task<World> Begin(BookOptions options)
    {
        var invented = new SimulatedBook(options);
        var seed = Path.Combine(Folder, "book");
        var isInvented = Directory.Exists(seed) || !await book.Database.HasServices();
        if (isInvented)
            await Take([.. invented.WriteAll(seed), .. invented.WritePayments(seed, invented.Opens, options.Today)]);
        return await Adopt(options, isInvented);
    }

    private async Task<World> Adopt(BookOptions options, bool isInvented)
    {
        if ((await book.Catalogue()).Company.Duns != SetupFile.Retailer.Duns)
            throw new Refusal(
                $"The simulator writes to the retailer {SetupFile.Retailer.Duns}. Give the sandbox's company that DUNS number."
            );

        var world = new World(isInvented ? options : options with { NewYorkAccounts = 0 }, options.Today)
        {
            UtilityServices = isInvented ? [.. UtilityFiles.Opening(options)] : [],
        };
        foreach (var (esiid, tdsp, account, start, read) in await book.Database.PointsToSimulate())
        {
            if (world.Tenancies is not [.., var before] || before.EsiId != esiid)
                world.Tenancies.Add(
                    new(
                        esiid,
                        tdsp,
                        account,
                        start,
                        isInvented
                            ? start
                            : LocalDate.Max(
                                LocalDate.Max(start, read ?? start),
                                FirstReadable(world.CustomerAt(esiid, tdsp), options.Today)
                            )
                    )
                );
        }

        Directory.CreateDirectory(Folder);
        world.Save(WorldFile);
        return world;
    }

    // The start of the period that is running. Earlier ones would have been sent before the simulator began.
    private static LocalDate FirstReadable(Customer customer, LocalDate today) =>
        LocalDate.Min(customer.ReadDate(customer.Book.Months), today);

    private async Task Take(string[] paths)
    {
        if (
            paths.Length > 0
            && (await book.Get<Import>().Paths(Actor.Operator, paths))
                .Files.SelectMany(file => file.Refusals)
                .FirstOrDefault()
                is { } refusal
        )
            throw new Refusal($"The book refused some of the simulator's files. {refusal}");
    }

    /// <summary>Does what a customer asks. A refusal is told, and stops nothing.</summary>
    public async Task Place(Wish wish)
    {
        try
        {
            if (wish.Kind == Wish.Autopay)
            {
                var bank = new BankAccount(SimulatedBank.Routing, wish.EsiId[^10..], Savings: false);
                await book.Get<Wallets>()
                    .SaveBank(
                        Actor.Operator,
                        new AccountNumber(wish.Account),
                        bank,
                        Mandate.Ppd,
                        autopay: true,
                        $"simulated-autopay-{wish.Account}"
                    );
                return;
            }

            var form = new OrderForm(Words.Meaning<OrderKind>(wish.Kind)!.Value, wish.Account, wish.EsiId, wish.Date)
            {
                Details = wish.Details,
            };
            await book.Get<Ordering>()
                .Place(Actor.Operator, form, $"simulated-{wish.Kind}-{wish.EsiId}-{wish.Date?.Iso()}");
        }
        catch (Refusal refusal)
        {
            await Console.Error.WriteLineAsync(
                $"{wish.Account} asked for a {wish.Kind}, and was refused: {refusal.Message}"
            );
        }
    }
}
