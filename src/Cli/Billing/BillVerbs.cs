using Rep.Operations.Billing;

namespace Rep.Cli.Billing;

internal sealed class ExplainVerb : Verb
{
    public override Command Build()
    {
        var bill = new Argument<string>("BILL") { Description = "The bill's number." };
        var format = FormatOption("text", "json");
        return OnBook(
            new Command("explain", "Say why each line of a bill is what it is.") { bill, format },
            async (call, book, _) =>
            {
                var explanation = await book.Get<Explanations>()
                    .Of(Actor.Operator, new BillNumber(call.GetValue(bill)!));
                if (call.GetValue(format) == "json")
                    PrintJson(explanation);
                else
                    Console.Write(explanation);
                return Shell.Done;
            }
        );
    }
}

internal sealed class PdfVerb : Verb
{
    public override Command Build()
    {
        var bill = new Argument<string>("BILL") { Description = "The bill's number." };
        var file = new Option<string>("--out")
        {
            Description = "The file to write. One named .xlsx gets its lines as a workbook.",
            HelpName = "FILE",
            Required = true,
        };
        return OnBook(new Command("pdf", "Write a bill as it was sent.") { bill, file }, async (call, book, cancel) =>
        {
            var issued = await book.Get<IssuedBills>().Load(Actor.Operator, new BillNumber(call.GetValue(bill)!));
            var path = call.GetValue(file)!;
            await File.WriteAllBytesAsync(
                path,
                path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase)
                    ? BillSheet.Of(issued)
                    : BillPaper.Pdf(issued),
                cancel
            );
            return Shell.Done;
        });
    }
}

internal sealed class RebillVerb : Verb
{
    public override Command Build()
    {
        var bill = new Option<string>("--bill") { Description = "One bill.", HelpName = "NUMBER" };
        var product = new Option<string>("--product") { Description = "The bills of a product.", HelpName = "CODE" };
        var file = new Option<long?>("--file")
        {
            Description = "The bills made from a file, by its id in 'rep export files'.",
            HelpName = "ID",
        };
        var from = DateOption("--from", "Only bills of this date or later.");
        var reason = new Option<string>("--reason")
        {
            Description = "Why. Without it, the command only shows what would change.",
            HelpName = "TEXT",
        };
        return OnBook(
            new Command("rebill", "Cancel bills and bill their periods again.") { bill, product, file, from, reason },
            async (call, book, _) =>
            {
                var scope = new RebillScope(
                    BillNumber.From(call.GetValue(bill)),
                    call.GetValue(product),
                    call.GetValue(file),
                    call.GetValue(from)
                );
                if (call.GetValue(reason) is { } why)
                {
                    Console.WriteLine($"cancelled {await book.Get<Rebilling>().Run(Actor.Operator, scope, why)}");
                    return Shell.Done;
                }

                await foreach (var preview in book.Get<Rebilling>().Preview(Actor.Operator, scope))
                    Console.WriteLine(
                        $"{preview.Bill}  was {preview.Was}, would be {preview.Now?.ToString() ?? "held"}"
                    );
                await Console.Error.WriteLineAsync("Nothing has changed. Add --reason to cancel and rebill.");
                return Shell.Done;
            }
        );
    }
}

internal sealed class VerifyVerb : Verb
{
    public override Command Build() =>
        OnBook(new Command("verify", "Prove the book from its stored rows."), async (_, book, _) =>
        {
            var results = await book.Get<Verification>().Verify(Actor.Operator);
            foreach (var (claim, faults) in results)
                Console.WriteLine(
                    $"{(faults.Count == 0 ? "ok    " : "FAILED")} {claim}{string.Concat(faults.Select(fault => $"\n         {fault}"))}"
                );
            return results.TrueForAll(result => result.Faults.Count == 0) ? Shell.Done : Shell.Failed;
        });
}
