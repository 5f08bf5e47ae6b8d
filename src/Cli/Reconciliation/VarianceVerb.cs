using Rep.Domain.Reconciliation;
using Rep.Operations.Reconciliation;

namespace Rep.Cli.Reconciliation;

internal sealed class VarianceVerb : Verb
{
    public override Command Build() =>
        new("variance", "File and follow variances with ERCOT.") { Tried(), File(), Step(), Correct() };

    private static Argument<string[]> Ids() =>
        new("ID") { Description = "Ids from 'rep export variances'.", Arity = ArgumentArity.OneOrMore };

    private static Command Tried()
    {
        var ids = Ids();
        var note = new Option<string>("--note")
        {
            Description = "The transaction that was tried, or why none could be.",
            HelpName = "TEXT",
            Required = true,
        };
        return OnBook(
            new Command("tried", "Record the correcting transaction that must come before filing.") { ids, note },
            async (call, book, _) =>
            {
                await book.Get<Variances>().Tried(Actor.Operator, call.GetValue(ids)!, call.GetValue(note)!);
                return Shell.Done;
            }
        );
    }

    private static Command File()
    {
        var ids = Ids();
        return OnBook(
            new Command("file", "Mark variances as filed, and write MarkeTrak's bulk-insert CSV to standard output.")
            {
                ids,
            },
            async (call, book, _) =>
            {
                await using var output = Console.OpenStandardOutput();
                await book.Get<Variances>().File(Actor.Operator, call.GetValue(ids)!, output);
                return Shell.Done;
            }
        );
    }

    private static Command Step()
    {
        var id = new Argument<string>("ID");
        var to = WordOption<VarianceState>("--to", "The state that the issue has gone to.");
        var on = DateOption("--on", "Default: today.");
        var start = DateOption("--start", "A counter-proposal's first day.");
        var stop = DateOption("--stop", "Its last day, if it has one.");
        var issue = new Option<string>("--issue") { Description = "Its number in MarkeTrak." };
        var note = new Option<string>("--note") { HelpName = "TEXT" };
        var servedBy = new Option<string[]>("--served-by")
        {
            Description = "Who served the time left de-energized. May be repeated.",
            HelpName = "TEXT",
        };
        to.Required = true;
        return OnBook(
            new Command("step", "Record a step of a filed issue.") { id, to, on, start, stop, issue, note, servedBy },
            async (call, book, _) =>
            {
                if (call.GetValue(stop) is not null && call.GetValue(start) is null)
                    throw new WrongCallException("--stop needs --start.");
                var step = new Step(
                    call.GetValue(to)!.Value,
                    call.GetValue(on) ?? await book.Today(),
                    Actor.Operator.Name
                )
                {
                    Note = call.GetValue(note),
                    Proposed = call.GetValue(start) is { } first ? new(first, call.GetValue(stop)) : null,
                    ServedBy = [.. call.GetValue(servedBy) ?? []],
                };
                await book.Get<Variances>().Record(Actor.Operator, call.GetValue(id)!, step, call.GetValue(issue));
                return Shell.Done;
            }
        );
    }

    private static Command Correct()
    {
        var id = new Argument<string>("ID");
        var preview = new Option<bool>("--preview") { Description = "Only say which bills would change." };
        return OnBook(
            new Command("correct", "Give our services the dates that an issue ended with, and rebill.") { id, preview },
            async (call, book, _) =>
            {
                foreach (var line in await book.Get<Variances>().PreviewCorrection(Actor.Operator, call.GetValue(id)!))
                    Console.WriteLine(line);
                if (!call.GetValue(preview))
                    await book.Get<Variances>().CorrectOurBook(Actor.Operator, call.GetValue(id)!);
                return Shell.Done;
            }
        );
    }
}
