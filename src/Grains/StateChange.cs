using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rep.Grains;

/// <summary>What a command changed, for the audit log.</summary>
internal static class StateChange
{
    /// <summary>The fields that differ, as they were and as they are.</summary>
    public static (string Before, string After) Between<TState>(TState before, TState after)
    {
        var (was, now) = (Fields(before), Fields(after));
        foreach (
            var same in was.Where(field => JsonNode.DeepEquals(field.Value, now[field.Key]))
                .Select(field => field.Key)
                .ToArray()
        )
        {
            was.Remove(same);
            now.Remove(same);
        }

        return (was.ToJsonString(), now.ToJsonString());
    }

    private static JsonObject Fields<TState>(TState state) =>
        JsonSerializer.SerializeToNode(state, StoredJson.Options)!.AsObject();
}
