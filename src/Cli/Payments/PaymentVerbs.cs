using Rep.Domain.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Market;
using Rep.Operations.Payments;

namespace Rep.Cli.Payments;

internal sealed class RemitVerb : Verb
{
    public override Command Build()
    {
        var dueBy = DateOption(
            "--due-by",
            "Pay the invoices that are due by this date. Default: the setting remitAheadDays from today."
        );
        return OnBook(
            new Command("remit", "Pay the wires companies: an 820_02 for each, and a matching NACHA file.") { dueBy },
            async (call, book, cancel) =>
            {
                var date = call.GetValue(dueBy)
                    ?? (await book.Today()).PlusDays(
                        (await book.Catalogue()).Settings<PaymentSettings>().RemitAheadDays
                    );
                Console.WriteLine(
                    await book.Get<Remitting>().Run(Actor.Operator, date, cancel) ?? $"Nothing is due by {date.Iso()}."
                );
                await book.Get<Sending>().Finish(cancel);
                return Shell.Done;
            }
        );
    }
}

internal sealed class CashAgentVerb : Verb
{
    public override Command Build()
    {
        var agent = new Argument<string>("AGENT") { Description = "Its code in the set-up's cashAgents." };
        var file = new Argument<FileInfo>("FILE") { Description = "Its table of payments." }.AcceptExistingOnly();
        return OnBook(
            new Command("import-cash", "Take a cash agent's file, by that agent's own column names.") { agent, file },
            async (call, book, _) =>
                ImportVerb.Print(
                    await book.Get<CashAgents>()
                        .Import(Actor.Operator, call.GetValue(agent)!, InputFile.At(call.GetValue(file)!.FullName))
                )
        );
    }
}
