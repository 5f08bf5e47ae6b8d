using Rep.Operations;
using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Cli.Market;

internal sealed class MarketVerb : Verb
{
    private readonly Option<string> partner = new("--partner")
    {
        Description = "Default: every partner.",
        HelpName = "DUNS",
    };

    /// <summary>Writes the market files, and says what could not go.</summary>
    public static async Task<int> Finish(Book book, CancellationToken cancel)
    {
        await book.Settle(cancel);
        await book.Get<Sending>().Finish(cancel);
        foreach (var (duns, fault) in await book.Database.PartnerFaults())
            await Console.Error.WriteLineAsync($"Files for {duns} wait, and will be tried again: {fault}");
        return Shell.Done;
    }

    public override Command Build() =>
        new("market", "Pause, resume and send market files, and start a mass transition.")
        {
            Pausing("pause", "Hold back a family or a kind of message.", pause: true),
            Pausing("resume", "Send it again.", pause: false),
            OnBook(
                new Command("send", "Send what waits now, even to a partner that was down."),
                async (_, book, cancel) =>
                {
                    Console.WriteLine($"sent {await book.Get<MarketControl>().SendNow(Actor.Operator)}");
                    return await Finish(book, cancel);
                }
            ),
            ControlNumbers(),
            SafetyNetSheet(),
            Transition(
                "drop-all",
                "Leave the market: a drop (814_10) for the whole book. Needs texasSet legacy.",
                null,
                (book, date, _) => book.Get<Transitions>().Leave(Actor.Operator, date)
            ),
            Transition(
                "enrol-all",
                "As provider of last resort: a switch for each ESI ID of the imported customer files.",
                new("--bought") { Description = "The book was bought." },
                (book, date, bought) => book.Get<Transitions>().Enrol(Actor.Operator, date, bought)
            ),
        };

    private static Command Transition(
        string name,
        string does,
        Option<bool>? flag,
        Func<Book, LocalDate?, bool, Task<int>> start
    )
    {
        var date = DateOption("--date", "The day wanted.");
        var command = new Command(name, does) { date };
        if (flag is not null)
            command.Add(flag);
        return OnBook(command, async (call, book, cancel) =>
        {
            Console.WriteLine(
                $"ordered {await start(book, call.GetValue(date), flag is not null && call.GetValue(flag))}"
            );
            return await Progress.Of(book, "Ordering", Task.Run(() => Finish(book, cancel)));
        });
    }

    private Command Pausing(string name, string does, bool pause)
    {
        var what = new Argument<string>("WHAT")
        {
            Description = "all, registration, revenue, service-orders, acknowledgements, or a kind such as 814_16.",
        };
        return OnBook(new Command(name, does) { what, partner }, async (call, book, cancel) =>
        {
            await book.Get<MarketControl>().Pause(Actor.Operator, call.GetValue(partner), call.GetValue(what)!, pause);
            return await Finish(book, cancel);
        });
    }

    private Command ControlNumbers()
    {
        var highest = new Argument<long>("HIGHEST")
        {
            Description = "The highest control number that the old system used.",
        };
        return OnBook(
            new Command("control-numbers", "Go on from 10,000 above another system's control numbers.")
            {
                highest,
                partner,
            },
            async (call, book, _) =>
            {
                await book.Get<MarketControl>()
                    .MoveControlNumbers(Actor.Operator, call.GetValue(partner), call.GetValue(highest));
                return Shell.Done;
            }
        );
    }

    private Command SafetyNetSheet()
    {
        var path = new Option<string>("--out")
        {
            Description = "The Excel file to write.",
            HelpName = "FILE",
            Required = true,
        };
        return OnBook(
            new Command("safety-net", "Write the spreadsheet of move-ins and reconnects for a TDSP whose EDI is down.")
            {
                path,
                partner,
            },
            async (call, book, _) =>
            {
                await using var file = File.Create(call.GetValue(path)!);
                await book.Get<SafetyNetWorkbook>().Write(Actor.Operator, call.GetValue(partner), file);
                return Shell.Done;
            }
        );
    }
}
