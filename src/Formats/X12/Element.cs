using System.Globalization;
using AnyAscii;

namespace Rep.Formats.X12;

/// <summary>
/// A value made safe to write. X12 has no escapes, so a separator in text becomes a space, and accents are dropped.
/// </summary>
public readonly struct Element
{
    private Element(string text) => Text = text;

    public string? Text { get; }

    public static implicit operator Element(string? text) => new(Clean(text ?? ""));

    public static implicit operator Element(decimal? number) =>
        new(
            number?.ToString("#.##########", CultureInfo.InvariantCulture) switch
            {
                null => "",
                "" or "-" => "0",
                var digits => digits,
            }
        );

    public static implicit operator Element(LocalDate? date) =>
        new(
            date is { } day
                ? ((day.Year * 10000) + (day.Month * 100) + day.Day).ToString(CultureInfo.InvariantCulture)
                : ""
        );

    public static implicit operator Element(LocalTime time) =>
        new(((time.Hour * 100) + time.Minute).ToString("0000", CultureInfo.InvariantCulture));

    /// <summary>Dollars as cents with no point, for SAC05 and TDS01.</summary>
    public static Element Cents(decimal dollars) =>
        decimal.Round(dollars, 2) == dollars
            ? dollars * 100
            : throw new ArgumentException($"{dollars} is not a whole number of cents.", nameof(dollars));

    /// <summary>Text cut to its element's greatest length.</summary>
    public static Element Truncated(string? text, int most)
    {
        var clean = Clean(text ?? "");
        return clean.Length > most ? new Element(clean[..most].TrimEnd()) : new Element(clean);
    }

    public static Element Composite(params string[] components) => new(string.Join('>', components.Select(Clean)));

    private static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '}') && !text.AsSpan().ContainsAny('*', '>'))
            return text.Trim();
        return string.Concat(text.Transliterate().Select(Clean)).Trim();
    }

    private static char Clean(char letter) =>
        letter switch
        {
            '*' or '>' or '~' => ' ',
            _ when char.IsControl(letter) || char.IsWhiteSpace(letter) => ' ',
            _ => letter,
        };
}
