using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using NodaTime.Text;

namespace Rep.Formats.Languages;

/// <summary>
/// Words, dates and figures in the customer's language. Spanish in the United States writes numbers as English does.
/// </summary>
public sealed record Wording(bool Spanish)
{
    /// <summary>In Spanish.resx, it begins the name of a refusal. Its places are numbered in order.</summary>
    public const string RefusalMark = "refusal: ";

    // Not a satellite assembly: the language is each customer's, and not the thread's.
    private static readonly IStringLocalizer InSpanish = new ResourceManagerStringLocalizerFactory(
        Options.Create(new LocalizationOptions()),
        NullLoggerFactory.Instance
    ).Create("Languages.Spanish", "Rep.Formats");

    // The rules refuse with whole sentences, which cross from grain to caller as text. So they are known by their words.
    private static readonly Lazy<(Regex Pattern, string Spanish)[]> Refusals = new(() =>
        [
            .. from phrase in InSpanish.GetAllStrings(includeParentCultures: true)
            where phrase.Name.StartsWith(RefusalMark, StringComparison.Ordinal)
            let pieces = Regex.Split(phrase.Name[RefusalMark.Length..], @"\{\d\}").Select(Regex.Escape)
            orderby phrase.Name.Length descending
            select (new Regex($"^{string.Join("(.+?)", pieces)}$"), phrase.Value),
        ]
    );

    /// <summary>The language's code, for a page, a link or a PDF.</summary>
    public string Code => Spanish ? "es" : "en";

    /// <summary>The language that we offer to change to.</summary>
    public Wording Other => new(!Spanish);

    /// <summary>
    /// Spanish for <c>es</c>, <c>es-MX</c>, <c>Spanish</c> or <c>español</c>. English for anything else.
    /// </summary>
    public static Wording For(string language) =>
        new(
            language.Trim().ToLowerInvariant().Split('-', '_')[0]
                is "es"
                    or "spa"
                    or "spanish"
                    or "español"
                    or "espanol"
        );

    public static string Dollars(decimal amount) => amount.ToString("$#,0.00;-$#,0.00", CultureInfo.InvariantCulture);

    public static string Price(decimal price) =>
        price.ToString("$#,0.00######;-$#,0.00######", CultureInfo.InvariantCulture);

    public static string Cents(decimal cents) => cents.ToString("#,0.0¢", CultureInfo.InvariantCulture);

    public static string Number(decimal number) => number.ToString("#,0.####", CultureInfo.InvariantCulture);

    /// <param name="english">A phrase of Spanish.resx, with {0}, {1} and so on for the values.</param>
    public string Say(string english, params object?[] values) =>
        string.Format(CultureInfo.InvariantCulture, Spanish ? InSpanish[english].Value : english, values);

    /// <summary>
    /// A charge's label. A standard name is translated, and a detail after its comma, colon or bracket is kept.
    /// What staff wrote is printed as they wrote it.
    /// </summary>
    public string ChargeName(string label)
    {
        var name = label.Split([',', ':', '('], 2)[0].TrimEnd();
        if (!Spanish || InSpanish[$"charge: {name.ToLowerInvariant()}"] is not { ResourceNotFound: false } translated)
            return label;
        return translated.Value + label[name.Length..];
    }

    /// <summary>A refusal that was given in English, in Spanish. Null if there is no translation of it.</summary>
    public string? Refusal(string english)
    {
        foreach (var (pattern, spanish) in Refusals.Value)
        {
            if (pattern.Match(english) is { Success: true } match)
                return string.Format(
                    CultureInfo.InvariantCulture,
                    spanish,
                    [.. match.Groups.Values.Skip(1).Select(value => AsDateIfOne(value.Value))]
                );
        }

        return null;
    }

    public string LongDate(LocalDate date) =>
        Spanish ? $"{date.Day} de {Month(date)} de {date.Year}" : $"{Month(date)} {date.Day}, {date.Year}";

    public string Date(LocalDate date) =>
        Spanish ? $"{date.Day} {ShortMonth(date)} {date.Year}" : $"{ShortMonth(date)} {date.Day}, {date.Year}";

    public string ShortMonth(LocalDate date) => Month(date)[..3];

    public string DayAndMonth(LocalDate date) =>
        Spanish ? $"{date.Day} {ShortMonth(date)}" : $"{ShortMonth(date)} {date.Day}";

    private string Month(LocalDate date) => Say(CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(date.Month));

    private string AsDateIfOne(string value) =>
        LocalDatePattern.Iso.Parse(value) is { Success: true } date ? LongDate(date.Value) : value;
}
