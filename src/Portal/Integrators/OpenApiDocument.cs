using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rep.Portal.Integrators;

/// <summary>OpenAPI 3.0, which more generators read than 3.1.</summary>
internal sealed class OpenApiDocument(ApiCalls calls)
{
    private const string Problem = """
        {
          "type": "object",
          "properties": {
            "type": { "type": "string" }, "title": { "type": "string" }, "status": { "type": "integer" }, "detail": { "type": "string" },
            "errors": { "type": "object", "description": "What is wrong, by field.", "additionalProperties": { "type": "array", "items": { "type": "string" } } }
          }
        }
        """;

    public JsonObject Build()
    {
        var named = calls
            .All.SelectMany(call => Field.Of(call.Request).Select(field => field.Type).Append(call.Answer))
            .Where(type => type != typeof(Document));
        var schemas = Map(
            Field.Records(named).Select(record => (Field.NameOf(record), (JsonNode)Record(Field.Of(record))))
        );
        foreach (var call in calls.All.Where(call => call.Changes))
            schemas[call.Request.Name] = Record(Field.Of(call.Request).Where(field => !call.IsInPath(field)));
        schemas["Problem"] = JsonNode.Parse(Problem);
        return new JsonObject
        {
            ["openapi"] = "3.0.3",
            ["info"] = new JsonObject
            {
                ["title"] = "Rep",
                ["version"] = "1",
                ["description"] =
                    "Addresses, quotes, orders, bills, payments and commissions. Money is in dollars, and a credit is negative.",
            },
            ["security"] = new JsonArray(new JsonObject { ["key"] = new JsonArray() }),
            ["paths"] = Map(
                calls
                    .All.GroupBy(call => call.Route)
                    .Select(same =>
                        (
                            ApiCall.Root + same.Key,
                            (JsonNode)Map(same.Select(call => (call.Method.ToLowerInvariant(), Operation(call))))
                        )
                    )
            ),
            ["components"] = new JsonObject
            {
                ["securitySchemes"] = JsonNode.Parse("""{ "key": { "type": "http", "scheme": "bearer" } }"""),
                ["schemas"] = schemas,
            },
        };
    }

    private static JsonNode Operation(ApiCall call)
    {
        var parameters = Field
            .Of(call.Request)
            .Where(field => !call.Changes || call.IsInPath(field))
            .Select(field => Parameter(field, call.IsInPath(field) ? "path" : "query"))
            .ToList();
        if (call.Changes)
            parameters.Add(
                Parameter(
                    new Field(
                        Gateway.IdempotencyHeader,
                        typeof(string),
                        false,
                        true,
                        "Yours to choose. Sending it again gives the first answer."
                    ),
                    "header"
                )
            );
        var operation = new JsonObject
        {
            ["operationId"] = JsonNamingPolicy.CamelCase.ConvertName(call.Name),
            ["tags"] = new JsonArray(call.Scope.Word()),
            ["summary"] = call.Summary,
            ["parameters"] = new JsonArray([.. parameters]),
            ["responses"] = new JsonObject
            {
                ["200"] =
                    call.Answer == typeof(Document)
                        ? Content(
                            "The PDF.",
                            "application/pdf",
                            new JsonObject { ["type"] = "string", ["format"] = "binary" }
                        )
                        : Content("Done.", "application/json", Reference(Field.NameOf(call.Answer))),
                ["default"] = Content(
                    "Refused: 400, 401, 403, 404, 413, 422 or 429. Out of service: 503.",
                    "application/problem+json",
                    Reference("Problem")
                ),
            },
        };
        if (call.Changes)
            (operation["requestBody"] = Content(call.Summary, "application/json", Reference(call.Request.Name)))[
                "required"
            ] = true;
        return operation;
    }

    private static JsonObject Parameter(Field field, string place) =>
        Described(
            new JsonObject
            {
                ["name"] = field.Name,
                ["in"] = place,
                ["required"] = field.IsRequired,
                ["schema"] = Schema(field with { Description = null }),
            },
            field
        );

    private static JsonObject Record(IEnumerable<Field> fields)
    {
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = Map(fields.Select(field => (field.Name, (JsonNode)Schema(field)))),
        };
        if (fields.Any(field => field.IsRequired))
            schema["required"] = Strings(fields.Where(field => field.IsRequired).Select(field => field.Name));
        return schema;
    }

    private static JsonObject Schema(Field field)
    {
        if (field.IsList)
            return Described(
                new JsonObject
                {
                    ["type"] = "array",
                    ["items"] = Schema(field with { IsList = false, Description = null }),
                },
                field
            );
        if (PlainType.Of(field.Type) is not { } plain)
            return Reference(Field.NameOf(field.Type));
        var schema = new JsonObject { ["type"] = plain.Json };
        if (plain.Format is not null)
            schema["format"] = plain.Format;
        if (field.Type.IsEnum)
            schema["enum"] = Strings(PlainType.Choices(field.Type));
        return Described(schema, field);
    }

    private static JsonObject Described(JsonObject node, Field field)
    {
        if (field.Description is not null)
            node["description"] = field.Description;
        return node;
    }

    private static JsonObject Content(string description, string media, JsonObject schema) =>
        new()
        {
            ["description"] = description,
            ["content"] = new JsonObject { [media] = new JsonObject { ["schema"] = schema } },
        };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/components/schemas/{name}" };

    private static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonObject Map(IEnumerable<(string Name, JsonNode Value)> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Value)));
}
