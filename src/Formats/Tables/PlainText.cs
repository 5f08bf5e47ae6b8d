using System.Text.RegularExpressions;
using ADRaffy.ENSNormalize;

namespace Rep.Formats.Tables;

/// <summary>
/// Text, IDs and choices as people type them.
/// A bad one throws a <see cref="FormatException"/> whose message is the cause.
/// </summary>
public static partial class PlainText
{
    /// <summary>Letters and digits alone, in lower case: what is compared of a header or a choice.</summary>
    public static string Key(string text) =>
        string.Concat(Composed(Narrow(text)).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Text without the marks that kept a spreadsheet from taking it for a number or a formula.</summary>
    public static string Clean(string text)
    {
        text = Usual(text.Trim());
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new FormatException("The text holds a NUL character. The file may be damaged.");
        return text switch
        {
            ['\'', '=' or '+' or '-' or '@', ..] => text[1..],
            ['\'', .. var digits] when digits != "" && digits.All(char.IsAsciiDigit) => digits,
            ['=', '"', .. var inner, '"'] when !inner.Contains('"', StringComparison.Ordinal) => inner,
            _ => text,
        };
    }

    /// <summary>One spelling of text that looks the same: accents composed, and no-break spaces plain.</summary>
    public static string Usual(string text) => Composed(text).Replace('\u00A0', ' ').Replace('\u202F', ' ');

    public static string Id(string text) => RejectRoundedId(text, "ID");

    public static string EsiId(string text)
    {
        var id = RejectRoundedId(text, "ESI ID");
        return
            id.Length is > 0 and <= 36
            && id.All(c => char.IsAsciiLetterOrDigit(c) || c == '-')
            && id.Any(char.IsAsciiDigit)
            ? id.ToUpperInvariant()
            : throw new FormatException($"{Quote(text)} is not an ESI ID, which is up to 36 digits and letters.");
    }

    public static bool YesNo(string text) =>
        Key(text) switch
        {
            "y" or "yes" or "true" or "t" or "1" or "x" or "on" or "si" or "sí" => true,
            "n" or "no" or "false" or "f" or "0" or "off" => false,
            _ => throw new FormatException($"{Quote(text)} is neither yes nor no."),
        };

    public static string Choice(string text, IReadOnlyList<string> choices) =>
        choices.FirstOrDefault(choice => choice == text)
        ?? choices.FirstOrDefault(choice => Key(choice) == Key(text))
        ?? throw new FormatException($"{Quote(text)} is not one of {string.Join(", ", choices)}.");

    public static bool MeansNothing(string text) =>
        text is "" or "-" or "--" or "–" or "—" or "NA" or "N/A" or "n/a" or "NULL" or "null" or "None" or "none";

    /// <summary>A value as a message shows it: short, and on one line.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "…" : "")}'";

    /// <summary>
    /// The same text with full-width forms, typographic dashes and unusual spaces as ASCII, and invisible characters
    /// gone.
    /// </summary>
    public static string Narrow(string text) =>
        System.Text.Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Where(c => c is not ('\u200B' or '\u200E' or '\u200F' or '\uFEFF'))
                    .Select(c =>
                        c switch
                        {
                            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
                            '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
                            '\u2018' or '\u2019' => '\'',
                            _ => char.IsWhiteSpace(c) ? ' ' : c,
                        }
                    )
            );

    private static string RejectRoundedId(string text, string what)
    {
        var id = Clean(Narrow(text)).TrimStart('\'');
        if (Scientific().IsMatch(id))
            throw Ruined(what, id);

        // A cell formatted as a number. Past a spreadsheet's 15 digits, the rest have become zeros.
        if (Grouped().Match(text.Trim()) is { Success: true } grouped)
            return grouped.Groups["whole"].Value.Replace(",", "", StringComparison.Ordinal) is { Length: <= 15 } digits
                ? digits
                : throw Ruined(what, id);

        return
            id.EndsWith(".0", StringComparison.Ordinal) && id.Length is > 2 and <= 17 && id[..^2].All(char.IsAsciiDigit)
            ? id[..^2]
            : id;
    }

    private static FormatException Ruined(string what, string number) =>
        new(
            $"A spreadsheet has turned this {what} into the number {number}, and its last digits are lost. Format the column as text and enter it again from the source."
        );

    [GeneratedRegex(@"^(?<whole>[1-9][0-9]{0,2}(,[0-9]{3})+)(\.0+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+[Ee]\+?|[Ee]\+)[0-9]+$")]
    private static partial Regex Scientific();

    /// <summary>
    /// Files from a Mac spell ñ as n and a combining tilde. This gives the one character that others write: Unicode's
    /// NFC, from a library because string.Normalize does nothing under invariant globalization.
    /// </summary>
    public static string Composed(string text) =>
        text.AsSpan().ContainsAnyInRange('\u0300', '\u036F') ? ENSNormalize.NF.NFC(text) : text;
}
