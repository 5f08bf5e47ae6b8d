using System.Globalization;
using System.Text.Json.Nodes;
using NodaTime.Text;

namespace Rep.Portal.Integrators;

/// <summary>
/// Reads a request into its record, whether it came as JSON, a query or XML. What cannot be read is refused under the
/// field's name.
/// </summary>
internal static class RequestReader
{
    public const int MaxText = 500;
    public const int MaxItems = 100;

    private const decimal MaxNumber = 1_000_000_000;

    public static object Read(Type record, JsonObject sent, string path = "")
    {
        var fields = Field.Of(record);
        if (
            sent.Select(pair => pair.Key).FirstOrDefault(name => !Array.Exists(fields, field => field.Name == name)) is
            { } unknown
        )
            throw new FieldRefusal(
                path + unknown,
                $"There is no such field. The fields are {string.Join(", ", fields.Select(field => field.Name))}."
            );
        return record
            .GetConstructors()[0]
            .Invoke(Array.ConvertAll(fields, field => Value(field, sent[field.Name], path + field.Name)));
    }

    private static object? Value(Field field, JsonNode? sent, string path)
    {
        if (sent is null || (sent is JsonValue && string.IsNullOrWhiteSpace(sent.ToString())))
            return field.IsRequired ? throw new FieldRefusal(path, "A value is needed.") : null;
        if (!field.IsList)
            return One(field.Type, sent, path);

        JsonNode?[] items = sent is JsonArray many ? [.. many] : [sent];
        if (items.Length > MaxItems)
            throw new FieldRefusal(path, $"A list has at most {MaxItems} items.");
        var list = Array.CreateInstance(field.Type, items.Length);
        foreach (var (i, item) in items.Index())
            list.SetValue(One(field.Type, item, $"{path}[{i}]"), i);
        return list;
    }

    private static object One(Type type, JsonNode? sent, string path)
    {
        if (PlainType.Of(type) is not { } plain)
            return Read(type, sent as JsonObject ?? throw new FieldRefusal(path, "It must be an object."), $"{path}.");
        if (
            sent is not JsonValue value
            || (plain.Json == "string" && value.GetValueKind() != System.Text.Json.JsonValueKind.String)
        )
            throw new FieldRefusal(path, $"It must be one {plain.Json}.");
        var text = value.ToString().Trim();
        if (text.Length > MaxText || text.Any(c => char.IsControl(c) || c is '\uFFFE' or '\uFFFF'))
            throw new FieldRefusal(path, $"It must be one line of at most {MaxText} characters.");
        return Plain(type, text) ?? throw new FieldRefusal(path, $"'{text}' is not {Expected(type)}.");
    }

    private static object? Plain(Type type, string text)
    {
        decimal? Number() =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) <= MaxNumber
                ? number
                : null;
        return type switch
        {
            { IsEnum: true } => Enum.GetNames(type).FirstOrDefault(name => Words.Letters(name) == Words.Letters(text))
                is { } name
                ? Enum.Parse(type, name)
                : null,
            _ when type == typeof(EsiId) => EsiId.From(text),
            _ when type == typeof(AccountNumber) => new AccountNumber(text),
            _ when type == typeof(BillNumber) => new BillNumber(text),
            _ when type == typeof(bool) => text is "true" or "1" ? true
            : text is "false" or "0" ? false
            : null,
            _ when type == typeof(int) => Number() is { } whole && decimal.IsInteger(whole) ? (int)whole : null,
            _ when type == typeof(decimal) => Number(),
            _ when type == typeof(Money) => Number() is { } dollars && decimal.IsInteger(dollars * 100)
                ? Money.Round(dollars)
                : null,
            _ when type == typeof(LocalDate) => LocalDatePattern.Iso.Parse(text)
                is { Success: true, Value.Year: >= 1990 and <= 2200 } date
                ? date.Value
                : null,
            _ when type == typeof(Instant) => OffsetDateTimePattern.ExtendedIso.Parse(text) is { Success: true } moment
                ? moment.Value.ToInstant()
                : null,
            _ => text,
        };
    }

    private static string Expected(Type type) =>
        type switch
        {
            { IsEnum: true } => $"one of {string.Join(", ", PlainType.Choices(type))}",
            _ when type == typeof(EsiId) => $"an ESI ID, which has up to {EsiId.MaxLength} letters and digits",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(Money) => "an amount in dollars with at most two decimals",
            _ when type == typeof(LocalDate) => "a date such as 2026-03-25",
            _ when type == typeof(Instant) => "a time such as 2026-03-25T14:30:00Z",
            _ => $"a {(type == typeof(int) ? "whole " : "")}number of at most {MaxNumber.Spelled()}",
        };
}
