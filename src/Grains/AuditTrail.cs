using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Domain.Access;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;

namespace Rep.Grains;

/// <summary>What a command changed, for the audit log.</summary>
internal static class AuditTrail
{
    public static ChangeResult Record<TState>(
        ChangeRequest request,
        Message command,
        TState before,
        TState after,
        Decision decision
    )
    {
        var (was, now) = ChangedFields(before, after);
        var didNothing = was == now && decision.Rows.Count == 0 && decision.Sent.Count == 0;
        var action = StoredJson.NameOf(command);
        var subject = decision.Owner.ToString();
        decision.Write(
            new AuditEntry(
                request.Id,
                decision.Now,
                request.Actor,
                action,
                subject,
                StoredJson.Write(command),
                was,
                now
            )
        );
        if (request.Solves is { } solution)
            decision.Write(new WorkItemResolved(solution.WorkItem, solution.Remedy));
        return didNothing ? ChangeResult.NothingToChange : ChangeResult.Changed;
    }

    /// <summary>The fields that differ, as they were and as they are.</summary>
    private static (string Before, string After) ChangedFields<TState>(TState before, TState after)
    {
        var was = Fields(before);
        var now = Fields(after);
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
        JsonSerializer.SerializeToNode(state, StoredJson.ByNames)!.AsObject();
}
