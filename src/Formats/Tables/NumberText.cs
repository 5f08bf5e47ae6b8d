using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Rep.Formats.Tables;

[Flags]
public enum DecimalMark
{
    Unknown = 0,
    Point = 1,
    Comma = 2,
    Mixed = Point | Comma,
}

/// <summary>
/// Numbers as people and spreadsheets spell them.
/// A bad one throws a <see cref="FormatException"/> whose message is the cause.
/// </summary>
public static partial class NumberText
{
    private const decimal Largest = 1_000_000_000_000m;

    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    /// <summary>
    /// The mark matters only for the likes of 1,234 and 1.234. With none known, the first is refused and the second has
    /// decimals.
    /// </summary>
    public static decimal Number(string text, DecimalMark mark = DecimalMark.Unknown)
    {
        var (negative, digits) = Unsigned(text);
        var shown = MarkOf(digits);
        if (shown == DecimalMark.Unknown && Doubtful().IsMatch(digits))
        {
            shown =
                mark is DecimalMark.Point or DecimalMark.Comma ? mark
                : mark == DecimalMark.Unknown && digits.Contains('.', StringComparison.Ordinal) ? DecimalMark.Point
                : throw new FormatException(
                    $"{PlainText.Quote(text)} could be {digits.Remove(digits.Length - 4, 1)} or {digits.Replace(',', '.')} with decimals. "
                        + $"Write it with no thousands separator, or as {digits.Replace(',', '.')}0."
                );
        }

        var plain =
            shown == DecimalMark.Comma
                ? digits.Replace(".", "", StringComparison.Ordinal).Replace(',', '.')
                : digits.Replace(",", "", StringComparison.Ordinal);
        if (
            !(shown == DecimalMark.Comma ? WithComma() : WithPoint()).IsMatch(digits)
            || !decimal.TryParse(
                plain.Replace(" ", "", StringComparison.Ordinal).Replace("'", "", StringComparison.Ordinal),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
        )
        {
            throw new FormatException($"{PlainText.Quote(text)} is not a number.");
        }

        if (number >= Largest)
            throw new FormatException($"{PlainText.Quote(text)} is too large: the limit is a million million.");
        return negative && number != 0 ? -number : number;
    }

    public static int WholeNumber(string text, DecimalMark mark = DecimalMark.Unknown)
    {
        var number = Number(text, mark == DecimalMark.Unknown ? DecimalMark.Point : mark);
        return decimal.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw new FormatException($"{PlainText.Quote(text)} is not a whole number below two thousand million.");
    }

    /// <summary>
    /// Dollars, with two decimals. A fraction of a cent is refused, never rounded; so 1,234 can only be thousands.
    /// </summary>
    public static decimal Money(string text, DecimalMark mark = DecimalMark.Unknown)
    {
        var dollars = Number(text, mark == DecimalMark.Unknown ? DecimalMark.Point : mark);
        var cents = Math.Round(dollars, 2);

        // Programs that keep money in binary write 19.99 as 19.989999999999998.
        return Math.Abs(dollars - cents) < 0.000_000_01m
            ? cents + 0.00m
            : throw new FormatException($"{PlainText.Quote(text)} has a fraction of a cent.");
    }

    /// <summary>Whether the one mark in a number could part either thousands or decimals.</summary>
    public static bool IsDoubtful(string text) => text.Length >= 5 && Doubtful().IsMatch(Unsigned(text).Digits);

    /// <summary>The decimal mark that a value proves, if it is a number and proves one.</summary>
    public static DecimalMark MarkShownBy(string text)
    {
        if (text.Length > 40 || !text.AsSpan().ContainsAny('.', ','))
            return DecimalMark.Unknown;
        var digits = Unsigned(text).Digits;
        var mark = MarkOf(digits);
        return (mark == DecimalMark.Comma ? WithComma() : WithPoint()).IsMatch(digits) ? mark : DecimalMark.Unknown;
    }

    private static DecimalMark MarkOf(string digits)
    {
        var last = digits.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || Doubtful().IsMatch(digits))
            return DecimalMark.Unknown;
        var repeated = digits.IndexOf(digits[last], StringComparison.Ordinal) < last;
        return digits[last] == '.' != repeated ? DecimalMark.Point : DecimalMark.Comma;
    }

    private static (bool Negative, string Digits) Unsigned(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(DigitsAndMarks))
            return (false, text);

        return Dollars().Replace(PlainText.Narrow(text).Trim().TrimStart('\''), "", 1).Trim() switch
        {
            ['(', .. var inner, ')'] => (true, inner.Trim()),
            ['-', .. var rest] => (true, rest.Trim()),
            [.. var rest, '-'] => (true, rest.Trim()),
            ['+', .. var rest] => (false, rest.Trim()),
            var rest => (false, rest),
        };
    }

    [GeneratedRegex(@"(?<![0-9.,])(US\$|\$|USD)|(\$|USD)$", RegexOptions.IgnoreCase)]
    private static partial Regex Dollars();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+)(\.[0-9]*)?([Ee][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]*)?([Ee][+-]?[0-9]{1,2})?$")]
    private static partial Regex WithComma();
}
