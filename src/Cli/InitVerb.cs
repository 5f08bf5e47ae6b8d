using Rep.Operations;
using Rep.Silo;

namespace Rep.Cli;

internal sealed class InitVerb : Verb
{
    public override Command Build()
    {
        var sandbox = new Option<bool>("--sandbox")
        {
            Description = "A book for trying things, whose date is moved by hand.",
        };
        var today = DateOption("--today", "The sandbox's first date.");
        var shadow = new Option<bool>("--shadow")
        {
            Description = "A book that does all the work beside another system and sends nothing, until 'rep go-live'.",
        };
        var ifMissing = new Option<bool>("--if-missing")
        {
            Description = "Leave a book that is there as it is, whatever its kind.",
        };
        var command = new Command("init", "Make an empty book.") { sandbox, today, shadow, ifMissing };
        command.SetAction(
            async (call, _) =>
            {
                var asked = new AskedBook(call.GetValue(sandbox), call.GetValue(shadow), call.GetValue(today));
                if (asked is { Today: not null, IsSandbox: false })
                    throw new WrongCallException(
                        "Only a sandbox has a date of its own: add --sandbox, or leave out --today."
                    );

                var date = asked.Today ?? TodayByTheClock();
                var made = await BookHost.Create(
                    FolderOf(call),
                    ConnectionOf(call),
                    date,
                    asked.IsSandbox,
                    asked.IsShadow
                );
                await using var host = await Open(call);
                var name = host.Book.Database.Name;
                if (made)
                {
                    await Announce(asked, date, name);
                    return Shell.Done;
                }

                if (!call.GetValue(ifMissing))
                    await ThrowIfOtherThan(asked, host.Book);
                Console.WriteLine($"There is already a book at {name}. It is left as it is.");
                return Shell.Done;
            }
        );
        return command;
    }

    private static async Task Announce(AskedBook made, LocalDate date, string name)
    {
        var kind = made.IsSandbox ? $"sandbox, dated {date.Iso()}," : "book";
        Console.WriteLine($"Made an empty {(made.IsShadow ? "shadow " : "")}{kind} at {name}.");
        if (!made.IsSandbox)
            await Console.Error.WriteLineAsync("'rep doctor' lists what it needs before it goes live.");
    }

    private static async Task ThrowIfOtherThan(AskedBook asked, Book book)
    {
        var name = book.Database.Name;
        var catalogue = await book.Catalogue();
        var today = await book.Today();
        if (catalogue.IsSandbox != asked.IsSandbox || today != (asked.Today ?? today))
        {
            var kind = catalogue.IsSandbox ? "sandbox" : "real book";
            throw new Refusal($"There is already a {kind} at {name}, dated {today.Iso()}. It is left as it is.");
        }

        if (catalogue.IsShadow != asked.IsShadow)
        {
            var kind = catalogue.IsShadow ? "shadow" : "live";
            throw new Refusal($"There is already a {kind} book at {name}. It is left as it is.");
        }
    }

    private sealed record AskedBook(bool IsSandbox, bool IsShadow, LocalDate? Today);
}
