using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Exports;

namespace Rep.Cli;

internal sealed class ExportVerb : Verb
{
    public override Command Build()
    {
        var table = ChoiceArgument("TABLE", [.. Exporter.Names]);
        var format = FormatOption("csv", "json", "xlsx", "parquet");
        var since = DateOption("--since", "Only the rows that may have changed on or after this day.");
        var from = DateOption("--from", "A report's first day. Default: the book's.");
        var to = DateOption("--to", "A report's last day. Default: today.");
        return OnBook(
            new Command("export", "Write a table to standard output.") { table, format, since, from, to },
            async (call, book, _) =>
            {
                var name = call.GetValue(table)!;
                var request = new ExportRequest(Enum.Parse<TableFormat>(call.GetValue(format)!, ignoreCase: true))
                {
                    Since = call.GetValue(since),
                    From = call.GetValue(from),
                    To = call.GetValue(to),
                };
                await using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
                await book.Get<Exporter>().Write(Actor.Operator, name, request, output);
                if (await book.Get<Exporter>().Caution(name, request) is { } caution)
                    await Console.Error.WriteLineAsync(caution);
                return Shell.Done;
            }
        );
    }
}

internal sealed class SchemaVerb : Verb
{
    public override Command Build()
    {
        var command = new Command("schema", "Print the JSON Schema of a set-up file, with every setting's default.");
        command.SetAction(_ => Console.Write(SetupSchema.Text()));
        return command;
    }
}
