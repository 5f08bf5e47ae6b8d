using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Exports;

namespace Rep.Cli;

internal sealed class ExportVerb : Verb
{
    public override Command Build()
    {
        var table = ChoiceArgument("TABLE", [.. Export.All.Select(export => export.Name)]);
        var format = FormatOption("csv", "json", "xlsx");
        return OnBook(
            new Command("export", "Write a table to standard output.") { table, format },
            async (call, book, _) =>
            {
                var export = Export.All.First(each => each.Name == call.GetValue(table));
                await using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
                await export.Write(
                    book,
                    Actor.Operator,
                    Enum.Parse<TableFormat>(call.GetValue(format)!, ignoreCase: true),
                    output
                );
                if (await export.Caution(book) is { } caution)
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
