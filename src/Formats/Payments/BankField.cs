using System.Globalization;
using AnyAscii;

namespace Rep.Formats.Payments;

/// <summary>
/// The fields of a fixed-width record.
/// Only a name or a note is ever cut to fit; anything else that does not fit is an error.
/// </summary>
internal static class BankField
{
    /// <summary>Upper-case ASCII, cut to the width.</summary>
    public static string Words(string text, int width) =>
        string.Concat(text.Transliterate().Trim().ToUpperInvariant().Select(c => c is >= ' ' and <= '~' ? c : ' '))
            .PadRight(width)[..width];

    public static string Exact(string text, int width, string field) =>
        text.Length <= width && !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text.PadRight(width)
            : throw new ArgumentException(
                $"The {field} does not fit a bank file: it must be at most {width} ASCII characters."
            );

    public static string Digits(string text, int width, string field) =>
        text.Length == width && text.All(char.IsAsciiDigit)
            ? text
            : throw new ArgumentException($"The {field} must be {width} digits.");

    public static string Number(long number, int width, string field)
    {
        var digits = number.ToString(CultureInfo.InvariantCulture);
        return number >= 0 && digits.Length <= width
            ? digits.PadLeft(width, '0')
            : throw new ArgumentException(
                $"The {field} does not fit a bank file: it must be at most {width} digits, and not negative."
            );
    }

    public static string Cents(decimal dollars, int width, string field) =>
        decimal.IsInteger(dollars * 100)
            ? Number((long)(dollars * 100), width, field)
            : throw new ArgumentException($"The {field} has a fraction of a cent.");

    public static string Date(LocalDate? date, string pattern = "yyMMdd") =>
        date?.ToString(pattern, CultureInfo.InvariantCulture) ?? "000000";

    public static string DateAndTime(LocalDateTime time) => time.ToString("yyMMddHHmm", CultureInfo.InvariantCulture);
}
