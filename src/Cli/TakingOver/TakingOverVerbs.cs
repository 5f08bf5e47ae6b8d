using Rep.Formats.Tables;
using Rep.Operations.TakingOver;

namespace Rep.Cli.TakingOver;

internal sealed class TemplateVerb : Verb
{
    public override Command Build()
    {
        var table = ChoiceArgument("TABLE", [.. ColumnMap.Tables.Select(kind => kind.Name)]);
        var format = FormatOption("csv", "xlsx");
        var command = new Command("template", "Write the header of a table that Rep reads to standard output.")
        {
            table,
            format,
        };
        command.SetAction(call =>
        {
            using var output = Console.OpenStandardOutput();
            ColumnMap.Template(
                call.GetValue(table)!,
                Enum.Parse<TableFormat>(call.GetValue(format)!, ignoreCase: true),
                output
            );
        });
        return command;
    }
}

internal sealed class CompareVerb : Verb
{
    public override Command Build()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "The old system's bills (and their lines), balances or disconnect list.",
            Arity = ArgumentArity.OneOrMore,
        };
        var dates = ImportVerb.DatesOption();
        return OnBook(
            new Command("compare", "Set the old system's results beside ours, and group the differences by cause.")
            {
                files,
                dates,
            },
            async (call, book, _) =>
            {
                var all = await book.Get<OldSystemComparison>()
                    .Run(Actor.Operator, call.GetValue(files)!.Select(InputFile.At), ImportVerb.OrderOf(call, dates));
                foreach (var findings in all)
                {
                    findings.Report.Refusals.ForEach(Console.Error.WriteLine);
                    if (findings.Report.Refused > 0)
                        await Console.Error.WriteLineAsync(
                            $"{findings.Report.Refused} rows could not be read, and were not compared."
                        );
                    Console.WriteLine(findings);
                }

                if (all.Exists(findings => findings.Differences.Count > 0))
                    await Console.Error.WriteLineAsync(
                        "'rep export differences' lists every one, and the portal shows the bills side by side."
                    );
                return all.TrueForAll(findings => findings is { Differences.Count: 0, Report.Refused: 0 })
                    ? Shell.Done
                    : Shell.Failed;
            }
        );
    }
}

internal sealed class GoLiveVerb : Verb
{
    public override Command Build()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The old system's closing totals. See 'rep template closing-totals'.",
        };
        return OnBook(
            new Command("go-live", "End shadow, if the old system's closing totals match ours.") { file },
            async (call, book, _) =>
            {
                var report = await book.Get<GoLive>().Run(Actor.Operator, InputFile.At(call.GetValue(file)!));
                Console.WriteLine(report);
                return report.HighestControl is null ? Shell.Failed : Shell.Done;
            }
        );
    }
}
