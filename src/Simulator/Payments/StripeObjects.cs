using System.Collections.Specialized;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Rep.Simulator.Payments;

/// <summary>
/// The stand-in's memory: Stripe's objects as JSON, in the order made, with Stripe's ways of fetching, expanding and
/// listing them.
/// </summary>
internal sealed class StripeObjects(TimeProvider time)
{
    private readonly Dictionary<string, JsonObject> byId = [];
    private readonly Dictionary<(string Kind, string? Owner), List<JsonObject>> lists = [];

    // A book outlives a run of the stand-in, so ids must not start again from the same place.
    private readonly string run = Guid.NewGuid().ToString("N")[..10];

    public JsonObject Add(string kind, string prefix, JsonObject fields)
    {
        var id = $"{prefix}_{run}{byId.Count:D6}";
        (fields["id"], fields["object"], fields["created"], fields["livemode"]) = (
            id,
            kind,
            time.GetUtcNow().ToUnixTimeSeconds(),
            false
        );
        byId[id] = fields;
        foreach (var owner in new[] { null, (string?)fields["customer"], (string?)fields["payment_intent"] }.Distinct())
        {
            lists.TryAdd((kind, owner), []);
            lists[(kind, owner)].Add(fields);
        }
        return fields;
    }

    public JsonObject Get(string kind, string? id) =>
        id is not null && byId.TryGetValue(id, out var found) && (string?)found["object"] == kind
            ? found
            : throw new StripeRefusal(404, $"No such {kind}: '{id}'", "resource_missing");

    public IReadOnlyList<JsonObject> All(string kind, string? owner = null) =>
        lists.GetValueOrDefault((kind, owner)) ?? [];

    public JsonObject List(string kind, NameValueCollection query)
    {
        long Number(string name, long otherwise) =>
            long.TryParse(query[name], CultureInfo.InvariantCulture, out var number) ? number : otherwise;
        var from = Number("created[gte]", 0);
        var to = Number("created[lt]", long.MaxValue);
        var limit = (int)Math.Clamp(Number("limit", 10), 1, 100);

        var found = All(kind, query["customer"] ?? query["payment_intent"]).Reverse();
        if (query["payout"] is { } payout)
            found = found.Where(item => (string?)item["payout"] == payout);
        if (query["starting_after"] is { } last)
            found = found.SkipWhile(item => (string?)item["id"] != last).Skip(1);
        var page = found
            .Where(item => (long)item["created"]! >= from && (long)item["created"]! < to)
            .Take(limit + 1)
            .ToList();
        return new()
        {
            ["object"] = "list",
            ["has_more"] = page.Count > limit,
            ["data"] = new JsonArray([.. page.Take(limit).Select(item => item.DeepClone())]),
        };
    }

    /// <summary>A copy, with each id that an <c>expand</c> parameter names replaced by its object.</summary>
    public JsonNode Expanded(JsonObject answer, NameValueCollection query)
    {
        var copy = answer.DeepClone();
        foreach (var name in query.AllKeys.Where(name => name?.StartsWith("expand[", StringComparison.Ordinal) == true))
            Expand(copy, query[name]!.Split('.'));
        return copy;
    }

    private void Expand(JsonNode? node, string[] path)
    {
        if (node is JsonArray items)
        {
            foreach (var item in items)
                Expand(item, path);
        }
        else if (node is JsonObject holder && path is [var field, .. var rest])
        {
            if (holder[field] is JsonValue id && byId.TryGetValue(id.ToString(), out var found))
                holder[field] = found.DeepClone();
            Expand(holder[field], rest);
        }
    }
}

/// <summary>An answer in Stripe's error form.</summary>
internal sealed class StripeRefusal(
    int status,
    string message,
    string? code = null,
    string type = "invalid_request_error"
) : Exception(message)
{
    public int Status => status;

    public JsonObject Error { get; } =
        new()
        {
            ["type"] = type,
            ["code"] = code,
            ["message"] = message,
        };

    public string Json() => new JsonObject { ["error"] = Error.DeepClone() }.ToJsonString();
}
