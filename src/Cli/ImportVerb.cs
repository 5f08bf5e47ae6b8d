using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Operations.Imports;
using Rep.Operations.TakingOver;

namespace Rep.Cli;

internal sealed class ImportVerb : Verb
{
    public enum Order
    {
        MonthFirst,
        DayFirst,
    }

    public static Option<Order?> DatesOption() =>
        WordOption<Order>(
            "--dates",
            "How to read a date such as 01/02/2026 in a table whose other dates do not show it."
        );

    public static DateOrder OrderOf(ParseResult call, Option<Order?> dates) =>
        call.GetValue(dates) switch
        {
            Order.MonthFirst => DateOrder.MonthFirst,
            Order.DayFirst => DateOrder.DayFirst,
            _ => DateOrder.Unknown,
        };

    public static int Print(ImportReport report, bool listed = true)
    {
        foreach (var file in report.Files)
        {
            foreach (var line in file.Refusals.Concat(file.Notes.Select(note => $"{file.Name}: {note}")))
                Console.Error.WriteLine(line);
            if (file.Refused > file.Refusals.Count)
                Console.Error.WriteLine(
                    $"{file.Name}: {file.Refused - file.Refusals.Count} more were refused.{(listed ? " 'rep export refusals' lists them all." : "")}"
                );
        }

        Console.WriteLine(report);
        return report.Refused > 0 ? Shell.Failed : Shell.Done;
    }

    public override Command Build()
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Files, folders or zips. Each file is known by its content.",
            Arity = ArgumentArity.OneOrMore,
        };
        var dates = DatesOption();
        var esiid = new Option<string>("--esiid")
        {
            Description = "The service point of a Green Button file that does not name one.",
            HelpName = "ID",
        };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Import into a copy of the book that is thrown away, and write out the refused rows.",
        };
        var folder = new Option<string>("--refused")
        {
            Description = "A folder for the refused rows, each with its cause. With --dry-run, ./refused by default.",
            HelpName = "DIR",
        };
        return OnBook(
            new Command("import", "Take files into the book, and bill what is ready.")
            {
                files,
                dates,
                esiid,
                dryRun,
                folder,
            },
            async (call, book, _) =>
            {
                var paths = call.GetValue(files)!;
                if (
                    Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is
                    { } flag
                )
                    throw new WrongCallException($"There is no option {flag}. See 'rep import --help'.");
                var order = OrderOf(call, dates);
                var point = call.GetValue(esiid) is { } typed ? EsiId.Parse(typed) : (EsiId?)null;
                using var refused = (call.GetValue(folder) ?? (call.GetValue(dryRun) ? "refused" : null)) is { } name
                    ? new RefusedRows(name)
                    : null;
                Task<ImportReport> Into(Book into) =>
                    Progress.Of(
                        into,
                        "Importing",
                        Task.Run(() => into.Get<Import>().Paths(Actor.Operator, paths, order, refused, point))
                    );
                var status = Print(
                    await (call.GetValue(dryRun) ? book.Get<DryRun>().Of(Actor.Operator, Into) : Into(book)),
                    listed: !call.GetValue(dryRun)
                );
                if (refused is { Count: > 0 })
                    await Console.Error.WriteLineAsync(
                        $"The refused rows are in {refused.Folder}, each with its cause. They can be mended there and imported."
                    );
                if (call.GetValue(dryRun))
                    await Console.Error.WriteLineAsync("That was a dry run. Nothing has changed.");
                return status;
            }
        );
    }
}
