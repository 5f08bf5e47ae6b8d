using System.Globalization;
using System.Text.Json;
using NodaTime.Text;

namespace Rep.Domain;

/// <summary>How values are spelled in tables and sentences, whatever the server's culture.</summary>
public static class Words
{
    // A bill's rows spell the same few dates a hundred times. Each slot holds the last one that fell in it.
    private static readonly Tuple<LocalDate, string>?[] RecentDates = new Tuple<LocalDate, string>?[2048];

    public static string Iso(this LocalDate date)
    {
        ref var slot = ref RecentDates[((date.Year * 512) + (date.Month * 32) + date.Day) & (RecentDates.Length - 1)];
        return (
            slot is { } known && known.Item1 == date ? known : slot = new(date, LocalDatePattern.Iso.Format(date))
        ).Item2;
    }

    /// <summary>As in a sentence: <c>1,200.5</c>.</summary>
    public static string Spelled(this decimal number) => number.ToString("#,0.#######", CultureInfo.InvariantCulture);

    /// <summary>The name in files and tables: <c>small-commercial</c>.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => Names<T>.ByValue[value];

    /// <summary>The name in a sentence: <c>small commercial</c>, but <c>move-in</c> and <c>rate-ready</c>.</summary>
    public static string Phrase<T>(this T value)
        where T : struct, Enum
    {
        var word = value.Word();
        var keepsHyphen =
            word.StartsWith("move-", StringComparison.Ordinal) || word.EndsWith("-ready", StringComparison.Ordinal);
        return keepsHyphen ? word : word.Replace('-', ' ');
    }

    /// <summary>The value that a person means, in any case or spacing, or null.</summary>
    public static T? Meaning<T>(string text)
        where T : struct, Enum => Names<T>.ByLetters.TryGetValue(Letters(text), out var value) ? value : null;

    public static string Choices<T>()
        where T : struct, Enum => string.Join(", ", Names<T>.ByValue.Values);

    public static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public static int DaysSince(this LocalDate today, LocalDate earlier) => Period.DaysBetween(earlier, today);

    private static class Names<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToDictionary(v => v, v => JsonNamingPolicy.KebabCaseLower.ConvertName(v.ToString()));

        public static readonly Dictionary<string, T> ByLetters = ByValue.ToDictionary(
            p => Letters(p.Value),
            p => p.Key
        );
    }
}
