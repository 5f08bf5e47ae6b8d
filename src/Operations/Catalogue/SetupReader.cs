using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Domain.Catalogue;
using Rep.Formats.Tables;

namespace Rep.Operations.Catalogue;

/// <summary>Turns JSON as people write it into the stored form, and names each fault by its path.</summary>
public sealed class SetupReader
{
    private const decimal MaxNumber = 1_000_000_000;

    public List<string> Faults { get; } = [];

    public JsonObject Fields(JsonElement element, IReadOnlyList<Field> fields, string path)
    {
        var result = new JsonObject();
        if (element.ValueKind != JsonValueKind.Object)
            throw new FormatException("it should be an object, in { }.");
        var before = Faults.Count;
        foreach (var property in element.EnumerateObject().Where(p => p.Name != "$schema"))
        {
            var at = path == "" ? property.Name : $"{path}.{property.Name}";
            if (fields.FirstOrDefault(f => Words.Letters(f.Name) == Words.Letters(property.Name)) is not { } field)
                Faults.Add(
                    $"{at}: there is no such key. Did you mean '{Nearest(property.Name, fields.Select(f => f.Name))}'?"
                );
            else if (result.ContainsKey(field.Name))
                Faults.Add($"{at}: the key is given twice.");
            else if (property.Value.ValueKind != JsonValueKind.Null)
                result[field.Name] = Value(property.Value, field, at);
        }

        if (Faults.Count == before)
            Faults.AddRange(
                fields
                    .Where(f => f.Required && !result.ContainsKey(f.Name))
                    .Select(f => $"{path}: '{f.Name}' is missing.")
            );
        return result;
    }

    public JsonNode? Value(JsonElement element, Field field, string path) =>
        field.Quantity is { } quantity
            ? Measured(element, quantity, path)
            : Value(element, field.Type, path, months: field.Name == "months");

    private JsonNode? Value(JsonElement element, Type type, string path, bool months)
    {
        try
        {
            if (SetupShape.ItemOf(type) is { } item)
                return new JsonArray([
                    .. Items(element, item).Select((each, i) => Value(each, item, $"{path}[{i + 1}]", months)),
                ]);
            if (type == typeof(string) || type.IsValueType)
                return Plain(
                    element.ValueKind is JsonValueKind.Object or JsonValueKind.Array
                        ? throw new FormatException("it should be one value.")
                        : element,
                    type,
                    months
                );
            return SetupShape.VariantsOf(type) is { Count: > 0 } variants
                ? Variant(element, variants, path)
                : Fields(element, SetupShape.FieldsOf(type), path);
        }
        catch (FormatException fault)
        {
            Faults.Add($"{path}: {fault.Message}");
            return null;
        }
    }

    private static IEnumerable<JsonElement> Items(JsonElement element, Type item) =>
        (element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().ToArray() : [element]).SelectMany(each =>
            (item == typeof(PlanDay) ? Words.Letters(each.ToString()).TrimEnd('S') : "") switch
            {
                "WEEKEND" => JsonElement.Parse("[6, 7]").EnumerateArray().ToArray(),
                "WEEKDAY" => JsonElement.Parse("[1, 2, 3, 4, 5]").EnumerateArray().ToArray(),
                "HOLIDAY" => [JsonElement.Parse("8")],
                _ => [each],
            }
        );

    private static JsonNode Plain(JsonElement element, Type type, bool months)
    {
        var text = (element.ValueKind == JsonValueKind.String ? element.GetString()! : element.GetRawText()).Trim();
        decimal Number()
        {
            var number =
                element.ValueKind == JsonValueKind.Number && element.TryGetDecimal(out var exact)
                    ? exact
                    : NumberText.Number(text);
            return Math.Abs(number) <= MaxNumber ? number : throw new FormatException($"{text} is too large.");
        }
        return type switch
        {
            _ when type == typeof(string) => PlainText.Usual(text),
            _ when type == typeof(bool) => PlainText.YesNo(text),
            _ when type == typeof(decimal) => Number(),
            _ when type == typeof(Money) => NumberText.Money(text),
            _ when type == typeof(int) && months => Ordinal(
                text,
                CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12],
                "month"
            ),
            _ when type == typeof(int) || type == typeof(long) => Number() is >= 0 and var whole && whole % 1 == 0
                ? (long)whole
                : throw new FormatException($"{text} is not a whole number of zero or more."),
            _ when type == typeof(LocalDate) => DateText.Date(text).Iso(),
            _ when type == typeof(LocalTime) =>
                $"{LocalTime.FromSecondsSinceMidnight(DateText.SecondOfDay(text) % 86_400):HH:mm:ss}",
            _ when type == typeof(PlanDay) => (
                (PlanDay)Ordinal(text == "0" ? "7" : text, SetupShape.WordsOf(type), "day of the week")
            ).Word(),
            _ => PlainText.Choice(text, SetupShape.WordsOf(type)),
        };
    }

    private static int Ordinal(string text, string[] names, string what) =>
        (
            int.TryParse(text, out var number) ? number
            : text.Length < 2 ? 0
            : Array.FindIndex(names, name => name.StartsWith(text.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)) + 1
        )
            is > 0
                and var ordinal
        && ordinal <= names.Length
            ? ordinal
            : throw new FormatException($"'{text}' is not a {what}.");

    private static string Nearest(string word, IEnumerable<string> names) =>
        names.MinBy(name =>
        {
            var a = Words.Letters(word[..Math.Min(word.Length, 60)]);
            var b = Words.Letters(name);
            var costs = Enumerable.Range(0, b.Length + 1).ToArray();
            foreach (var letter in a)
            {
                var diagonal = costs[0]++;
                for (var j = 1; j <= b.Length; j++)
                    (diagonal, costs[j]) = (
                        costs[j],
                        Math.Min(Math.Min(costs[j], costs[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                    );
            }

            return costs[^1];
        })!;

    private JsonNode? Measured(JsonElement element, Quantity quantity, string path)
    {
        var text = element.ValueKind == JsonValueKind.String ? element.GetString()! : element.GetRawText();
        try
        {
            return quantity switch
            {
                Quantity.Price => Quantities.Price(text),
                Quantity.Adder => Quantities.SignedPrice(text),
                Quantity.Rate => Quantities.Rate(text),
                _ => Quantities.Percent(text),
            };
        }
        catch (FormatException fault)
        {
            Faults.Add($"{path}: {fault.Message}");
            return null;
        }
    }

    private JsonObject Variant(JsonElement element, Dictionary<string, Type> variants, string path)
    {
        var named =
            element.ValueKind == JsonValueKind.Object
                ? element.EnumerateObject().FirstOrDefault(p => Words.Letters(p.Name) == "TYPE").Value
                : default;
        if (named.ValueKind != JsonValueKind.String)
            throw new FormatException($"'type' is missing. It is one of {string.Join(", ", variants.Keys)}.");
        var kind = variants.Keys.FirstOrDefault(k => Words.Letters(k) == Words.Letters(named.GetString()!))
            ?? throw new FormatException(
                $"there is no type '{named}'. Did you mean '{Nearest(named.GetString()!, variants.Keys)}'?"
            );
        var result = Fields(element, [new("type", typeof(string), true), .. SetupShape.FieldsOf(variants[kind])], path);
        result.Remove("type");
        result.Insert(0, "type", kind);
        return result;
    }
}
