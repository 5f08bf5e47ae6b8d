using Rep.Formats.Tables;
using Rep.Operations.Accounting;
using Rep.Operations.Filings;

namespace Rep.Cli.Accounting;

internal sealed class CloseVerb : Verb
{
    public override Command Build()
    {
        var month = new Argument<LocalDate>("MONTH")
        {
            Description = "Such as 2026-05.",
            CustomParser = result => Parse(result, text => DateText.Date($"{text}-01")),
        };
        var note = new Option<string>("--note")
        {
            Description = "Why cash or ERCOT's invoices differ.",
            HelpName = "TEXT",
        };
        var preview = new Option<bool>("--preview") { Description = "Show the ties, and close nothing." };
        return OnBook(
            new Command("close", "Tie a month's ledger, post its accruals and freeze it.") { month, note, preview },
            async (call, book, _) =>
            {
                var closing = book.Get<MonthClose>();
                if (!call.GetValue(preview))
                    await closing.Close(Actor.Operator, call.GetValue(month), call.GetValue(note));

                var (review, isClosed) = await closing.Review(Actor.Operator, call.GetValue(month));
                foreach (var tie in review.Ties)
                    Console.WriteLine(
                        $"{tie.Name, -42} {tie.Ledger, 16}  {(tie.Difference == Money.Zero ? "agrees" : $"differs by {tie.Difference}")}"
                    );
                foreach (var accrual in review.Accruals)
                    Console.WriteLine($"{accrual.Name, -42} {accrual.Amount, 16}  accrued");
                Console.WriteLine($"{Report.MonthName(review.LastDay)} is {(isClosed ? "closed" : "open")}.");
                return Shell.Done;
            }
        );
    }
}

internal sealed class FileVerb : Verb
{
    public override Command Build()
    {
        var name = new Argument<string>("RETURN") { Description = "Its table's name, such as sales-tax." };
        var period = new Argument<string>("PERIOD") { Description = "Such as 2026-05, 2026-Q2 or 2026." };
        var reference = new Option<string>("--reference")
        {
            Description = "The confirmation number.",
            HelpName = "TEXT",
        };
        return OnBook(
            new Command("file", "Mark a return as filed, which freezes it.") { name, period, reference },
            async (call, book, _) =>
            {
                await book.Get<FilingDesk>()
                    .File(Actor.Operator, call.GetValue(name)!, call.GetValue(period)!, call.GetValue(reference));
                Console.WriteLine($"{call.GetValue(name)} for {call.GetValue(period)} is filed.");
                return Shell.Done;
            }
        );
    }
}
