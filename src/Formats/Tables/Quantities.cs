using System.Globalization;
using System.Text.RegularExpressions;

namespace Rep.Formats.Tables;

/// <summary>
/// The one reader for each kind of quantity that people type, in a set-up file, a table or a form. What could be meant
/// in two units throws a <see cref="FormatException"/> that names both. Dates have <see cref="DateText"/>.
/// </summary>
public static partial class Quantities
{
    /// <summary>
    /// In dollars: far above any real price for a kWh or a therm, and below any that is typed in cents.
    /// </summary>
    public const decimal HighestPrice = 3;

    /// <summary>Dollars for a kWh or a therm: <c>0.125</c>, <c>$0.125</c> or <c>12.5¢</c>.</summary>
    public static decimal Price(string text) =>
        SignedPrice(text) is >= 0 and var dollars
            ? dollars
            : throw new FormatException($"{text} is below zero. A price is never negative, even one that is credited.");

    /// <summary>The same, for what is added to another price and so may be below zero.</summary>
    public static decimal SignedPrice(string text)
    {
        var inCents = Cents().IsMatch(text);
        var dollars = inCents ? Number(Cents().Replace(text, "")) / 100 : Number(text);
        if (Math.Abs(dollars) <= HighestPrice)
            return dollars;

        var limit = $"A price is at most ${HighestPrice} a kWh or therm";
        throw new FormatException(
            inCents
                ? $"{text} is ${Spell(dollars)}. {limit}."
                : $"{text} could be ${Spell(dollars)} or {Spell(dollars)} cents. {limit}: for cents, write {Spell(dollars / 100)}."
        );
    }

    /// <summary>A fraction from 0 to 1: <c>0.0625</c> or <c>6.25%</c>.</summary>
    public static decimal Rate(string text)
    {
        if (HasPercentSign(text))
            return Percent(text) / 100;

        var rate = Number(text);
        if (rate is >= 0 and <= 1)
            return rate;
        var readings = rate is > 1 and <= 100
            ? $" It could be {Spell(rate)}% or {Spell(rate * 100)}%: for the first, write {Spell(rate / 100)}."
            : "";
        throw new FormatException($"a rate is a fraction from 0 to 1, such as 0.05 for 5%, and not {text}.{readings}");
    }

    /// <summary>From 0 to 100: <c>5</c>, <c>5%</c> or <c>0.5%</c>.</summary>
    public static decimal Percent(string text)
    {
        var percent = Number(text.TrimEnd().TrimEnd('%', '％'));
        if (percent is < 0 or > 100)
            throw new FormatException($"a percent is from 0 to 100, and not {text}.");
        if (percent is > 0 and < 1 && !HasPercentSign(text))
            throw new FormatException(
                $"{text} could be {Spell(percent)}% or {Spell(percent * 100)}%. Write the one that is meant, with its % sign."
            );
        return percent;
    }

    private static bool HasPercentSign(string text) => text.TrimEnd() is [.., '%' or '％'];

    // None of these is ever in the thousands, so a lone comma or point marks the decimals.
    private static decimal Number(string text) =>
        NumberText.Number(
            text.Trim(),
            text.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point
        );

    private static string Spell(decimal number) => number.ToString("0.##########", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\s*(¢|c|cents?)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Cents();
}
