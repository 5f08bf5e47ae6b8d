using System.Collections.Frozen;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using NodaTime.Text;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Reconciliation;
using Rep.Operations.Catalogue;

namespace Rep.Portal.Frame;

/// <summary>How values read on a page.</summary>
internal static partial class Show
{
    private static readonly FrozenSet<string> SettingNames = SetupShape
        .SettingsTypes.SelectMany(SetupShape.FieldsOf)
        .Select(field => field.Name)
        .ToFrozenSet();

    public static string Value(object? value) =>
        value switch
        {
            null => "",
            LocalDate date => date.ToString("MMM d, yyyy", CultureInfo.InvariantCulture),
            Instant instant => instant
                .InZone(Catalog.BookZone)
                .ToString("MMM d, yyyy HH:mm", CultureInfo.InvariantCulture),
            int or long => ((IFormattable)value).ToString("#,0", CultureInfo.InvariantCulture),
            decimal number => number.Spelled(),
            bool yes => yes ? "Yes" : "No",
            Subtype subtype => subtype.Title(),
            Enum word => Title(word.ToString()),
            _ => value.ToString()!,
        };

    /// <summary><c>unknown-charge</c> or <c>UnknownCharge</c> as <c>Unknown charge</c>.</summary>
    public static string Title(string word) => Capital(Phrase(word));

    /// <summary>The same within a sentence.</summary>
    public static string Phrase(string word)
    {
        var words = JsonNamingPolicy.KebabCaseLower.ConvertName(word).Replace('-', ' ');
        return OwnSpellings()
            .Replace(words, found => found.Value switch
                {
                    "kwh" => "kWh",
                    "tdsps" => "TDSPs",
                    "esiid" or "esi id" => "ESI ID",
                    "new york" => "New York",
                    "texas" => "Texas",
                    "email" => "e-mail",
                    "polr" => "last-resort",
                    var pair when pair.Contains(' ') => pair.Replace(' ', '-'),
                    var initials => initials.ToUpperInvariant(),
                });
    }

    /// <summary>A tax area is named for a place: <c>fort-worth</c> as <c>Fort Worth</c>.</summary>
    public static string Area(string area) => string.Join(' ', area.Split('-', ' ').Select(Capital));

    public static string Capital(string text) =>
        text is [var first, .. var rest] && !text.StartsWith("kWh", StringComparison.Ordinal)
            ? char.ToUpperInvariant(first) + rest
            : text;

    /// <summary>
    /// A sentence of the book's. Those are written for the command line too, with its dates and its names for settings.
    /// </summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    public static string? Sentence(string? text)
    {
        if (text is null)
            return null;

        var dated = IsoDate()
            .Replace(text, found =>
                LocalDatePattern.Iso.Parse(found.Value) is { Success: true } date ? Value(date.Value) : found.Value
            );
        dated = IsoMonth().Replace(dated, found => Month(found.Value));
        return CamelCase()
            .Replace(dated, found => SettingNames.Contains(found.Value) ? $"“{Title(found.Value)}”" : found.Value);
    }

    /// <summary><c>2026-03</c> as <c>Mar 2026</c>.</summary>
    public static string Month(string? month) =>
        YearMonthPattern.Iso.Parse(month ?? "") is { Success: true } parsed
            ? Month(parsed.Value.OnDayOfMonth(1))
            : month ?? "";

    public static string Month(LocalDate day) => day.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Value(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Dollars(Money money) => money.Dollars.ToString("$#,0;-$#,0", CultureInfo.InvariantCulture);

    /// <summary>Nobody owes less than nothing.</summary>
    public static string Balance(Money balance) => balance < Money.Zero ? $"{balance.Abs()} in credit" : $"{balance}";

    /// <summary>A number with an extension, or too short, is left as it was given.</summary>
    public static string? Phone(string? phone) =>
        phone is not null
        && Contact.Digits(phone) is { Length: 10 } digits
        && phone.EndsWith(digits[6..], StringComparison.Ordinal)
            ? $"({digits[..3]}) {digits[3..6]}-{digits[6..]}"
            : phone;

    public static bool IsNumber(Type type)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? type;
        return plain == typeof(Money) || plain == typeof(decimal) || plain == typeof(long) || plain == typeof(int);
    }

    [GeneratedRegex(
        @"\b(tdsps?|duns|smtp|sftp|ftps|lse|edm|kwh|polr|url|ach|zip|api|ercot|esiid|esi id|id|pdf|nacha|new york|texas|email|move (in|out)|(rate|bill) ready)\b"
    )]
    private static partial Regex OwnSpellings();

    // Not within a reference, a file's name or a quotation of what someone typed.
    [GeneratedRegex(@"(?<![\w/@.'=-])\d{4}-\d\d-\d\d(?![\w/@-]|\.\w)")]
    private static partial Regex IsoDate();

    [GeneratedRegex(@"(?<![\w/@.'=-])20\d\d-(0[1-9]|1[0-2])(?![\w/@-]|\.\w)")]
    private static partial Regex IsoMonth();

    [GeneratedRegex(@"(?<![\w'.])[a-z]+([A-Z][a-z]+)+\b")]
    private static partial Regex CamelCase();
}
