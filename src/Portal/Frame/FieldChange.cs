using System.Text.Json;
using System.Text.Json.Nodes;
using NodaTime.Text;

namespace Rep.Portal.Frame;

/// <summary>One field of a stored record that differs between two of its versions, in people's words.</summary>
public sealed record FieldChange(string Field, string? Was, string? Now)
{
    /// <param name="before">JSON, or null where there was no record.</param>
    public static List<FieldChange> Between(string? before, string? after) =>
        [.. Compare(Parse(before), Parse(after), [])];

    /// <summary>The fields of one record. Text that is not JSON is a single field.</summary>
    public static List<FieldChange> Of(string? record) => Between(null, record);

    public override string ToString() => $"{Field}: {Was ?? "none"} → {Now ?? "none"}";

    private static JsonNode? Parse(string? text)
    {
        try
        {
            return text is ['{' or '[', ..] ? JsonNode.Parse(text) : text;
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private static IEnumerable<FieldChange> Compare(JsonNode? was, JsonNode? now, string[] path)
    {
        if (JsonNode.DeepEquals(was, now))
            return [];
        if (was is JsonObject || now is JsonObject)
            return CompareFields(was as JsonObject ?? [], now as JsonObject ?? [], path);
        if (HasParts(was) || HasParts(now))
            return CompareItems(was as JsonArray ?? [], now as JsonArray ?? [], path);

        var field = path is [] ? "Detail" : Show.Capital(string.Join(", ", path));
        return Spell(was) == Spell(now) ? [] : [new(field, Spell(was), Spell(now))];
    }

    // A token or a sealed number means nothing to a reader, and should not be shown to one.
    private static IEnumerable<FieldChange> CompareFields(JsonObject was, JsonObject now, string[] path) =>
        was.Select(field => field.Key)
            .Union(now.Select(field => field.Key))
            .Where(name => name is not ("token" or "owner" or "cardOwner" or "secret"))
            .SelectMany(name => Compare(was[name], now[name], [.. path, Show.Phrase(name.TrimStart('$'))]));

    /// <summary>
    /// Items that are in both lists are left out, so that one removal does not read as a change of all.
    /// </summary>
    private static IEnumerable<FieldChange> CompareItems(JsonArray was, JsonArray now, string[] path)
    {
        var gone = Except(was, now);
        var added = Except(now, was);
        for (var i = 0; i < Math.Max(gone.Count, added.Count); i++)
        {
            var old = gone.ElementAtOrDefault(i);
            var fresh = added.ElementAtOrDefault(i);
            string[] place =
            [
                .. path.SkipLast(1),
                $"{path.LastOrDefault()} {(fresh ?? old)!.GetElementIndex() + 1}".Trim(),
            ];
            foreach (var change in Compare(old, fresh, place))
                yield return change;
        }
    }

    private static List<JsonNode> Except(JsonArray items, JsonArray others)
    {
        var known = others.Select(item => item?.ToJsonString()).ToHashSet();
        return [.. items.OfType<JsonNode>().Where(item => !known.Contains(item.ToJsonString()))];
    }

    private static bool HasParts(JsonNode? node) =>
        node is JsonArray items && items.Any(item => item is JsonObject or JsonArray);

    private static string? Spell(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => null,
            JsonValueKind.True => "Yes",
            JsonValueKind.False => "No",
            JsonValueKind.Array => value.AsArray() is [] ? null : string.Join(", ", value.AsArray().Select(Spell)),
            _ => Spell(value.ToString()),
        };

    private static string Spell(string text)
    {
        if (InstantPattern.ExtendedIso.Parse(text) is { Success: true } instant)
            return Show.Value(instant.Value);

        var isCode = text.All(letter => char.IsAsciiLetterLower(letter) || letter == '-');
        return isCode ? Show.Phrase(text) : Show.Sentence(text);
    }
}
