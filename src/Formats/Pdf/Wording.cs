using System.Globalization;

namespace Rep.Formats.Pdf;

/// <summary>Words, dates and figures in the customer's language. Spanish in the United States writes numbers as English does.</summary>
internal sealed record Wording(bool Spanish)
{
    private static readonly string[] SpanishMonths =
    [
        "enero",
        "febrero",
        "marzo",
        "abril",
        "mayo",
        "junio",
        "julio",
        "agosto",
        "septiembre",
        "octubre",
        "noviembre",
        "diciembre",
    ];

    /// <summary>Spanish for <c>es</c>, <c>es-MX</c>, <c>Spanish</c> or <c>español</c>. English for anything else.</summary>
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

    public string Say(string english, string spanish) => Spanish ? spanish : english;

    public string LongDate(LocalDate date) =>
        Say($"{Month(date)} {date.Day}, {date.Year}", $"{date.Day} de {Month(date)} de {date.Year}");

    public string Date(LocalDate date) =>
        Say($"{ShortMonth(date)} {date.Day}, {date.Year}", $"{date.Day} {ShortMonth(date)} {date.Year}");

    public string ShortMonth(LocalDate date) => Month(date)[..3];

    private string Month(LocalDate date) =>
        Say(CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(date.Month), SpanishMonths[date.Month - 1]);
}
