using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rep.Operations.Catalogue;

/// <summary>The JSON Schema of a set-up file, with each setting's default.</summary>
public static class SetupSchema
{
    public static string Text()
    {
        var schema = Of(SetupShape.Root.Append(new("$schema", typeof(string), false)));
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "Rep set-up");
        foreach (var (name, value) in Defaults())
            schema["properties"]!["settings"]!["properties"]![name]!["default"] = value?.DeepClone();
        return schema.ToJsonString(
                new JsonSerializerOptions(StoredJson.ByNames) { WriteIndented = true, NewLine = "\n" }
            ) + "\n";
    }

    public static IEnumerable<KeyValuePair<string, JsonNode?>> Defaults() =>
        SetupShape.SettingsTypes.SelectMany(type =>
            JsonSerializer.SerializeToNode(Activator.CreateInstance(type), type, StoredJson.ByNames)!.AsObject()
        );

    private static JsonObject Of(IEnumerable<Field> fields) =>
        new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = new JsonArray([.. fields.Where(f => f.Required).Select(f => (JsonNode)f.Name)]),
            ["properties"] = new JsonObject(
                fields.Select(f => KeyValuePair.Create<string, JsonNode?>(f.Name, Of(f.Type)))
            ),
        };

    private static JsonObject Of(Type type) =>
        type switch
        {
            _ when SetupShape.ItemOf(type) is { } item => new() { ["type"] = "array", ["items"] = Of(item) },
            _ when type == typeof(string) => new() { ["type"] = "string" },
            _ when type == typeof(bool) => new() { ["type"] = "boolean" },
            _ when type == typeof(int) || type == typeof(long) => new() { ["type"] = "integer" },
            _ when type == typeof(decimal) || type == typeof(Money) => new() { ["type"] = "number" },
            _ when type == typeof(LocalDate) => new() { ["type"] = "string", ["format"] = "date" },
            _ when type == typeof(LocalTime) => new() { ["type"] = "string", ["pattern"] = @"^\d\d?:\d\d(:\d\d)?$" },
            { IsEnum: true } => new()
            {
                ["enum"] = new JsonArray([.. SetupShape.WordsOf(type).Select(word => (JsonNode)word)]),
            },
            _ when SetupShape.VariantsOf(type) is { Count: > 0 } variants => new()
            {
                ["oneOf"] = new JsonArray([.. variants.Select(v => Variant(v.Key, v.Value))]),
            },
            _ => Of(SetupShape.FieldsOf(type)),
        };

    private static JsonObject Variant(string name, Type type)
    {
        var schema = Of(SetupShape.FieldsOf(type).Prepend(new("type", typeof(string), true)));
        schema["properties"]!["type"] = new JsonObject { ["const"] = name };
        return schema;
    }
}
