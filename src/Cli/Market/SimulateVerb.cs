using Rep.Simulator.Books;
using Rep.Simulator.Market;
using Rep.Simulator.Settlement;
using Rep.Simulator.Wholesale;

namespace Rep.Cli.Market;

internal sealed class SimulateVerb : Verb
{
    private readonly Option<int> accounts = CountOption(
        "--accounts",
        "The size of the invented book.",
        1000,
        BookOptions.MostAccounts
    );
    private readonly Option<int> newYork = CountOption(
        "--new-york",
        "How many New York accounts it has besides.",
        0,
        BookOptions.MostAccounts,
        least: 0
    );
    private readonly Option<int> months = CountOption(
        "--months",
        "How many reads each account has had by today.",
        1,
        BookOptions.MostMonths
    );
    private readonly Option<int> seed = CountOption("--seed", "The same seed gives the same run.", 1, 999_999);
    private readonly Option<int> intervalDays = CountOption(
        "--interval-days",
        "For how many days before today to write LSE files.",
        1,
        400,
        least: 0
    );
    private readonly Option<bool> misbehave = new("--misbehave")
    {
        Description = "The market errs, and some customers pay late or never.",
    };

    public override Command Build() =>
        new("simulate", "Run the simulator, or write its files for a book of any size.")
        {
            Running(),
            OnBook(new Command("audit", "Compare the book with the simulator's truth."), async (_, book, _) =>
                Print(await new Simulation(book).Audit())
            ),
            OnBook(
                new Command("stripe", "Play Stripe for a sandbox, so that its cards are on, until stopped."),
                async (_, book, cancel) =>
                {
                    await using var cards = await Payments.StandInCards.Start(book);
                    Console.WriteLine("Cards are on, against a stand-in for Stripe. Ctrl+C stops it.");
                    await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    return Shell.Done;
                }
            ),
            WritingBook(),
            WritingSettlement(),
            Writing("transition", "Write a failed retailer's 814_14s and customer file.", (_, options, folder) =>
                FailedRetailer.Write(options, folder) is var (gains, contacts) ? [.. gains, contacts] : []
            ),
        };

    private static int Print(Audit audit)
    {
        audit.Faults.Take(50).ToList().ForEach(Console.Error.WriteLine);
        Console.WriteLine(
            $"Compared {audit.Services:N0} services and {audit.Periods:N0} periods ({audit.Kwh:N0} kWh{(audit.Therms > 0 ? $" and {audit.Therms:N0} therms" : "")}): "
                + $"{audit.Excused.Count:N0} differences stand as work items, and {audit.Faults.Count:N0} do not."
        );
        return audit.Faults.Count == 0 ? Shell.Done : Shell.Failed;
    }

    private BookOptions OptionsOf(ParseResult call, LocalDate today) =>
        new(call.GetValue(accounts), today)
        {
            NewYorkAccounts = call.GetValue(newYork),
            Months = call.GetValue(months),
            Seed = call.GetValue(seed),
            Misbehaves = call.GetValue(misbehave),
        };

    private Command Running()
    {
        var to = DateOption("--to", "The date to stop on.");
        var step = CountOption("--step", "The days between exchanges of files.", 1, 31);
        to.Required = true;
        return OnBook(
            new Command("run", "Play the market against a sandbox, moving its date.")
            {
                to,
                step,
                accounts,
                newYork,
                months,
                seed,
                misbehave,
            },
            async (call, book, cancel) =>
            {
                async Task<Audit> Play(Simulation simulation)
                {
                    await simulation.Run(
                        OptionsOf(call, await book.Today()),
                        call.GetValue(to)!.Value,
                        call.GetValue(step),
                        cancel
                    );
                    return await simulation.Audit();
                }

                return Print(await Progress.Of(book, "Simulating", Task.Run(() => Play(new Simulation(book)))));
            }
        );
    }

    private Command WritingBook()
    {
        var command = Writing(
            "book",
            "Write a book's set-up, accounts, reads, invoices, intervals and payments.",
            Write
        );
        command.Add(intervalDays);
        return command;

        List<string> Write(ParseResult call, BookOptions options, string folder)
        {
            var book = new SimulatedBook(options);
            var today = options.Today;
            var days = call.GetValue(intervalDays);
            return
            [
                .. book.WriteAll(folder),
                .. book.WritePayments(folder, book.Opens, today),
                .. days == 0 ? [] : book.WriteIntervals(folder, today.PlusDays(-days), today.PlusDays(-1)),
            ];
        }
    }

    private Command WritingSettlement()
    {
        var command = Writing(
            "settlement",
            "Write ERCOT's prices, statements and invoices for a book's intervals.",
            Write
        );
        command.Add(intervalDays);
        return command;

        List<string> Write(ParseResult call, BookOptions options, string folder)
        {
            var days = new DateInterval(
                options.Today.PlusDays(-Math.Max(1, call.GetValue(intervalDays))),
                options.Today.PlusDays(-1)
            );
            return
            [
                .. new SimulatedWholesale(options).Write(folder),
                .. new SimulatedSettlement(options, days).Write(folder),
            ];
        }
    }

    private Command Writing(string name, string does, Func<ParseResult, BookOptions, string, List<string>> write)
    {
        var folder = new Option<string>("--out")
        {
            Description = "The folder to write to.",
            HelpName = "DIR",
            Required = true,
        };
        var today = DateOption("--today", "Default: today.");
        var command = new Command(name, does) { folder, today, accounts, newYork, months, seed, misbehave };
        command.SetAction(call =>
        {
            var date = call.GetValue(today) ?? TodayByTheClock();
            Console.WriteLine(
                $"Wrote {write(call, OptionsOf(call, date), call.GetValue(folder)!).Count} files for {date.Iso()}."
            );
            return Shell.Done;
        });
        return command;
    }
}
