using System.Globalization;
using System.Text.Json;
using Rep.Domain.Catalogue;

namespace Rep.Portal.Frame;

/// <summary>How values read on a page.</summary>
internal static class Show
{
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
            Enum word => Title(word.ToString()),
            _ => value.ToString()!,
        };

    /// <summary><c>unknown-charge</c> or <c>UnknownCharge</c> as <c>Unknown charge</c>.</summary>
    public static string Title(string word) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(word).Replace('-', ' ') is [var first, .. var rest]
            ? char.ToUpperInvariant(first) + rest
            : "";

    public static string Count(long count, string noun) => $"{Value(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Dollars(Money money) => money.Dollars.ToString("$#,0;-$#,0", CultureInfo.InvariantCulture);

    public static bool IsNumber(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type) is var plain
        && (plain == typeof(Money) || plain == typeof(decimal) || plain == typeof(long) || plain == typeof(int));
}
