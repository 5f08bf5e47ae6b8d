using System.CommandLine.Parsing;
using Rep.Formats.Tables;
using Rep.Operations;
using Rep.Silo;

namespace Rep.Cli;

/// <summary>One command of <c>rep</c>.</summary>
internal abstract class Verb
{
    public static readonly Option<string> Data = new("--data")
    {
        Description = "The data folder. Default: REP_DATA, or ./rep-data.",
        HelpName = "DIR",
        Recursive = true,
    };
    public static readonly Option<string> Db = new("--db")
    {
        Description = "A PostgreSQL connection. Default: REP_DB, or SQLite in the data folder.",
        HelpName = "CONNECTION",
        Recursive = true,
    };

    public abstract Command Build();

    protected static string FolderOf(ParseResult call) => call.GetValue(Data) ?? Variable("REP_DATA") ?? "rep-data";

    protected static string? ConnectionOf(ParseResult call) => call.GetValue(Db) ?? Variable("REP_DB");

    protected static LocalDate TodayByTheClock() =>
        SystemClock.Instance.GetCurrentInstant().InZone(Domain.Catalogue.Catalog.BookZone).Date;

    protected static async Task<BookHost> Open(ParseResult call)
    {
        var host = await BookHost.Open(FolderOf(call), ConnectionOf(call));
        foreach (var note in host.UpgradeNotes)
            await Console.Error.WriteLineAsync($"The book is upgraded. {note}");
        return host;
    }

    /// <summary>Gives a command an action that works on the open book and returns the exit code.</summary>
    protected static Command OnBook(Command command, Func<ParseResult, Book, CancellationToken, Task<int>> action)
    {
        command.SetAction(
            async (call, cancel) =>
            {
                await using var host = await Open(call);
                return await action(call, host.Book, cancel);
            }
        );
        return command;
    }

    protected static Option<LocalDate?> DateOption(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "DATE",
            CustomParser = result => Parse<LocalDate?>(result, text => DateText.Date(text)),
        };

    protected static Option<int> CountOption(string name, string description, int usual, int most, int least = 1) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => usual,
            CustomParser = result =>
                Parse(result, text =>
                    int.TryParse(text.Replace(",", ""), out var count) && count >= least && count <= most
                        ? count
                        : throw new FormatException($"'{text}' is not a whole number from {least} to {most:N0}.")
                ),
        };

    protected static Option<string> FormatOption(params string[] formats) =>
        new("--format")
        {
            Description = $"Default: {formats[0]}.",
            HelpName = string.Join('|', formats),
            DefaultValueFactory = _ => formats[0],
            CustomParser = result => Parse(result, text => PlainText.Choice(text, formats)),
        };

    protected static Argument<string> ChoiceArgument(string name, string[] choices) =>
        new(name)
        {
            Description = string.Join(", ", choices),
            CustomParser = result => Parse(result, text => PlainText.Choice(text, choices)),
        };

    protected static Option<T?> WordOption<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = Words.Choices<T>().Replace(", ", "|"),
            CustomParser = result =>
                Parse(result, text =>
                    Words.Meaning<T>(text)
                    ?? (T?)null
                    ?? throw new FormatException($"'{text}' is none of {Words.Choices<T>()}.")
                ),
        };

    /// <summary>A value through a parser whose <see cref="FormatException"/> says what is wrong.</summary>
    protected static T? Parse<T>(ArgumentResult result, Func<string, T> parse)
    {
        try
        {
            return parse(result.Tokens[0].Value);
        }
        catch (FormatException error)
        {
            result.AddError($"{(result.Parent as OptionResult)?.Option.Name ?? result.Argument.Name}: {error.Message}");
            return default;
        }
    }

    protected static void PrintJson(object value) =>
        Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(value, Indented));

    private static readonly System.Text.Json.JsonSerializerOptions Indented = new(StoredJson.ByNames)
    {
        WriteIndented = true,
    };

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
