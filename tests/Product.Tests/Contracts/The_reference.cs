using System.CommandLine;
using System.Text.RegularExpressions;
using Rep.Operations.Catalogue;
using Rep.Operations.Exports;
using Rep.Operations.Imports;
using Rep.Operations.Work;

namespace Rep.Tests.Contracts;

/// <summary><c>docs/reference.md</c> is written from the code, by running this with REP_TEST_SNAPSHOTS=write.</summary>
public class The_reference
{
    private static readonly string[] Sources =
    [
        .. Directory
            .EnumerateFiles(Path.Combine(Needs.Repository, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj"))
            .Select(File.ReadAllText)
            .Where(text => text.Contains("Settings :", StringComparison.Ordinal)),
    ];

    [Fact]
    public void lists_the_commands_settings_and_tables_that_there_are()
    {
        var page = $"""
            # Reference

            Every command, job, setting and table. A test writes this page from the code.

            ## Commands

            [Running Rep](operations.md#commands) has what they share. `--help` explains each option.

            | Command | Does |
            | --- | --- |
            {Lines(Commands(Cli.Shell.Root(), "rep"))}

            ## Jobs

            For `rep run`: {Names(Jobs.Names)}.

            ## Tables that are imported

            A table is known by its columns, in any order and [however it was saved](tables.md).

            | Table | It needs | It may have |
            | --- | --- | --- |
            {Lines(Imports())}

            ## Tables that are exported

            For `rep export`: {Names(ExportList.All.Select(kind => kind.Name).Order(StringComparer.Ordinal))}.

            ## Settings

            They go under `settings` in a [set-up file](setup.md#settings), or are changed under Admin in the portal.
            {Lines(SetupShape.SettingsTypes.OrderBy(type => type.Name, StringComparer.Ordinal).SelectMany(Settings))}
            """;

        Snapshot.AssertUnchanged(Path.Combine("docs", "reference.md"), page);
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    // ERCOT's wide files have a column for each quarter hour.
    private static string Names(IEnumerable<string> names, int most = int.MaxValue) =>
        string.Join(", ", names.Take(most).Select(name => $"`{name}`")) + (names.Skip(most).Any() ? ", and more" : "");

    private static IEnumerable<string> Commands(Command parent, string path) =>
        parent.Subcommands.SelectMany(verb =>
        {
            var usage = string.Join(
                ' ',
                [
                    path,
                    verb.Name,
                    .. verb.Arguments.Select(argument => argument.Name),
                    .. verb.Options.Select(option => $"[{option.Name}]"),
                ]
            );
            return verb.Subcommands.Count > 0
                ? Commands(verb, $"{path} {verb.Name}")
                : [$"| `{usage}` | {verb.Description} |"];
        });

    private static IEnumerable<string> Imports() =>
        from importer in Importers.OfTables
        let kind = importer.Kind
        orderby kind.Name.ToUpperInvariant()
        select $"| {kind.Name} | {Names(kind.Required, 14)} | {Names(kind.Columns.Except(kind.Required), 60)} |";

    private static IEnumerable<string> Settings(Type type)
    {
        var defaults = SetupSchema.Defaults().ToDictionary();
        var source = Sources.Single(text => text.Contains($"record {type.Name} :", StringComparison.Ordinal));
        var rows = SetupShape
            .FieldsOf(type)
            .Select(field =>
                $"| `{field.Name}` | {(defaults.GetValueOrDefault(field.Name) is { } value ? $"`{value.ToJsonString()}`" : "")} | {Summary(source, field.Name)} |"
            );
        var title = Regex.Replace(type.Name[..^"Settings".Length], "(?<=.)[A-Z]", letter =>
            $" {letter.Value.ToLowerInvariant()}"
        );
        return ["", $"### {title}", "", "| Setting | Default | Notes |", "| --- | --- | --- |", .. rows];
    }

    /// <summary>The comment on a setting's property, as Markdown.</summary>
    private static string Summary(string source, string name)
    {
        var comment = Regex
            .Match(
                source,
                $@"((?:^ *///.*\n)+)(?:^ *\[.*\n)*^ *public \S+ {name} \{{",
                RegexOptions.Multiline | RegexOptions.IgnoreCase
            )
            .Groups[1]
            .Value;
        var text = Regex.Replace(comment, @"<see cref=""(\w)([^""]*)""/>", named =>
            $"`{named.Groups[1].Value.ToLowerInvariant()}{named.Groups[2]}`"
        );
        return Regex.Replace(Regex.Replace(text, "</?c>", "`"), @"(\s|///|</?summary>)+", " ").Trim();
    }
}
