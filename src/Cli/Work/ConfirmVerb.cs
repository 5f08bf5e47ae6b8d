using Rep.Domain.Collections;
using Rep.Operations;
using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Payments;

namespace Rep.Cli.Work;

internal sealed class ConfirmVerb : Verb
{
    public override Command Build() =>
        new("confirm", "Say that something has happened which no feed has shown.")
        {
            Files("posted", "Print batches were posted. 'rep export print-batches' names them.", (book, batch, day) =>
                book.Get<PrintBatches>().ConfirmPosted(Actor.Operator, batch, day)
            ),
            Files(
                "uploaded",
                "NACHA files were uploaded to the bank. 'rep export bank-files' names them.",
                (book, file, day) => book.Get<BankUpload>().Confirm(Actor.Operator, file, day)
            ),
            OnBook(new Command("payments", "Every payment received up to today has been entered."), (_, book, cancel) =>
                Release(book, payments: true, [], cancel)
            ),
            Weather(),
        };

    private static Command Files(string name, string description, Func<Book, string, LocalDate, Task> confirm)
    {
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore };
        var on = DateOption("--on", "The day. Default: today.");
        return OnBook(new Command(name, description) { files, on }, async (call, book, cancel) =>
        {
            var day = call.GetValue(on) ?? await book.Today();
            foreach (var file in call.GetValue(files)!)
            {
                await confirm(book, Path.GetFileName(file), day);
                Console.WriteLine($"{file} was {name} on {day.Iso()}.");
            }

            await book.Settle(cancel);
            return Shell.Done;
        });
    }

    private static Command Weather()
    {
        var counties = new Argument<string[]>("COUNTY") { Arity = ArgumentArity.OneOrMore };
        var command = new Command(
            "weather",
            "These counties have no weather emergency today, but for those entered as holds."
        )
        {
            counties,
        };
        return OnBook(command, (call, book, cancel) =>
            Release(book, payments: false, [.. call.GetValue(counties)!.Select(County.Named)], cancel)
        );
    }

    private static async Task<int> Release(Book book, bool payments, County[] counties, CancellationToken cancel)
    {
        await book.Get<Morning>().Confirm(Actor.Operator, payments, counties);
        Console.WriteLine($"Confirmed. {await book.Get<Morning>().Release(Actor.Operator, cancel)}");
        return Shell.Done;
    }
}
