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
                if (call.GetValue(today) is not null && !call.GetValue(sandbox))
                    throw new WrongCallException(
                        "Only a sandbox has a date of its own: add --sandbox, or leave out --today."
                    );
                var date = call.GetValue(today) ?? TodayByTheClock();
                var made = await BookHost.Create(
                    FolderOf(call),
                    ConnectionOf(call),
                    date,
                    call.GetValue(sandbox),
                    call.GetValue(shadow)
                );

                await using var host = await Open(call);
                var name = host.Book.Database.Name;
                var catalogue = await host.Book.Catalogue();
                var now = await host.Book.Today();
                var mustMatch = !made && !call.GetValue(ifMissing);
                if (
                    mustMatch && (catalogue.IsSandbox != call.GetValue(sandbox) || now != (call.GetValue(today) ?? now))
                )
                    throw new Refusal(
                        $"There is already a {(catalogue.IsSandbox ? "sandbox" : "real book")} at {name}, dated {now.Iso()}. It is left as it is."
                    );
                if (mustMatch && catalogue.IsShadow != call.GetValue(shadow))
                    throw new Refusal(
                        $"There is already a {(catalogue.IsShadow ? "shadow" : "live")} book at {name}. It is left as it is."
                    );
                Console.WriteLine(
                    made
                        ? $"Made an empty {(catalogue.IsShadow ? "shadow " : "")}{(catalogue.IsSandbox ? $"sandbox, dated {now.Iso()}," : "book")} at {name}."
                        : $"There is already a book at {name}. It is left as it is."
                );
                if (made && !catalogue.IsSandbox)
                    await Console.Error.WriteLineAsync("'rep doctor' lists what it needs before it goes live.");
                return Shell.Done;
            }
        );
        return command;
    }
}
