using Rep.Formats.Tables;
using Rep.Operations.Catalogue;
using Rep.Operations.Exports;

namespace Rep.Cli;

internal sealed class ExportVerb : Verb
{
    public override Command Build()
    {
        var table = ChoiceArgument("TABLE", [.. Exporter.Names]);
        var format = FormatOption("csv", "json", "xlsx");
        return OnBook(
            new Command("export", "Write a table to standard output.") { table, format },
            async (call, book, _) =>
            {
                var name = call.GetValue(table)!;
                await using var output = new BufferedStream(Console.OpenStandardOutput(), 1 << 16);
                await book.Get<Exporter>()
                    .Write(
                        Actor.Operator,
                        name,
                        Enum.Parse<TableFormat>(call.GetValue(format)!, ignoreCase: true),
                        output
                    );
                if (await book.Get<Exporter>().Caution(name) is { } caution)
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
