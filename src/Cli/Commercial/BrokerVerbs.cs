using Rep.Domain.Commissions;
using Rep.Formats.Tables;
using Rep.Operations.Commercial;
using Rep.Operations.Commissions;

namespace Rep.Cli.Commercial;

internal sealed class MatrixVerb : Verb
{
    public override Command Build()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Prices under labels for start month, term and volume.",
        };
        var expires = DateOption("--expires", "The last day on which it holds. Default: today.");
        return OnBook(
            new Command("matrix", "Take a sheet in a pricing desk's own layout as today's matrix.") { file, expires },
            async (call, book, _) =>
            {
                Console.WriteLine(
                    $"{await book.Get<Matrices>().ImportSheet(Actor.Operator, InputFile.At(call.GetValue(file)!), call.GetValue(expires)):N0} prices"
                );
                return Shell.Done;
            }
        );
    }
}

internal sealed class StatementVerb : Verb
{
    public override Command Build()
    {
        var broker = new Argument<string>("BROKER") { Description = "Their id." };
        var month = new Argument<LocalDate>("MONTH")
        {
            Description = "Such as 2026-05.",
            CustomParser = result => Parse(result, DateText.Month),
        };
        var format = FormatOption("pdf", "xlsx", "csv");
        var file = new Option<string>("--out")
        {
            Description = "The file to write.",
            HelpName = "FILE",
            Required = true,
        };
        return OnBook(
            new Command("statement", "Write a broker's statement, by meter and bill.") { broker, month, format, file },
            async (call, book, cancel) =>
            {
                var bytes = await book.Get<BrokerStatements>()
                    .File(
                        call.GetValue(broker)!,
                        ReleaseCalendar.MonthOf(call.GetValue(month)),
                        call.GetValue(format)!
                    );
                await File.WriteAllBytesAsync(call.GetValue(file)!, bytes, cancel);
                return Shell.Done;
            }
        );
    }
}
