using Rep.Operations.Work;

namespace Rep.Cli.Work;

internal sealed class AdvanceVerb : Verb
{
    public override Command Build()
    {
        var to = DateOption("--to", "The date to stop on.");
        to.Required = true;
        return OnBook(
            new Command("advance", "Move a sandbox's date, running each day's jobs.") { to },
            async (call, book, cancel) =>
            {
                async Task<LocalDate> Move()
                {
                    await book.Get<BusinessDay>().Advance(Actor.Operator, call.GetValue(to)!.Value, cancel);
                    return await book.Today();
                }

                Console.WriteLine($"The date is {(await Progress.Of(book, "Advancing", Task.Run(Move))).Iso()}.");
                return Shell.Done;
            }
        );
    }
}

internal sealed class RunVerb : Verb
{
    public override Command Build()
    {
        var job = ChoiceArgument("JOB", [.. Jobs.Names]);
        return OnBook(new Command("run", "Run a job now.") { job }, async (call, book, cancel) =>
        {
            var name = call.GetValue(job)!;
            Console.WriteLine(
                $"{name}: {await Progress.Of(book, name, Task.Run(() => book.Get<BusinessDay>().RunJob(Actor.Operator, name, cancel))) ?? "nothing to do"}"
            );
            return Shell.Done;
        });
    }
}

internal sealed class SolveVerb : Verb
{
    public override Command Build()
    {
        var remedy = ChoiceArgument("ACTION", [.. Remedies.Names]);
        var items = new Argument<string[]>("ITEM")
        {
            Description = "Ids from 'rep export work-items'.",
            Arity = ArgumentArity.OneOrMore,
        };
        var note = new Option<string>("--note")
        {
            Description = "The reason, product code or label that the action asks for.",
            HelpName = "TEXT",
        };
        return OnBook(new Command("solve", "Act on work items.") { remedy, items, note }, async (call, book, cancel) =>
        {
            var solved = 0;
            foreach (var item in call.GetValue(items)!)
            {
                try
                {
                    await book.Get<WorkDesk>()
                        .Solve(
                            Actor.Operator,
                            book.Get<Remedies>().Named(call.GetValue(remedy)!),
                            item,
                            call.GetValue(note)
                        );
                    solved++;
                }
                catch (Refusal refusal)
                {
                    await Console.Error.WriteLineAsync($"{item}: {refusal.Message}");
                }
            }

            await book.Settle(cancel);
            Console.WriteLine($"solved {solved}");
            return solved == call.GetValue(items)!.Length ? Shell.Done : Shell.Failed;
        });
    }
}
