using System.Text.Json;
using System.Text.Json.Nodes;
using Rep.Domain.Work;

namespace Rep.Domain.Turns;

/// <summary>
/// A state as a screen showed it: a digest of each field. A command that would change a field which is no longer as
/// it was shown is refused, so that nobody undoes or repeats what they have not seen. Other fields may have moved on.
/// </summary>
/// <param name="Digests">By path, such as <c>contact.phone</c>. A field at its default has none.</param>
public sealed record ShownVersion(Recipient Owner, ImmutableDictionary<string, string> Digests)
{
    /// <summary>For a screen that showed only some fields. Those are checked, whatever the command changes.</summary>
    public ImmutableArray<string> Only { get; init; } = [];

    public static ShownVersion Of<TState>(string key, TState state)
        where TState : IState<TState> => new(new Recipient(TState.Kind, key), DigestsOf(state));

    /// <summary>Reads what <see cref="ToString"/> wrote into a form.</summary>
    public static ShownVersion Parse(Recipient owner, string text)
    {
        var fields = text.Split(' ').Select(field => field.Split(':', 2)).Where(field => field.Length == 2);
        return new(
            owner,
            fields.DistinctBy(field => field[0]).ToImmutableDictionary(field => field[0], field => field[1])
        );
    }

    public void ThrowIfStale<TState>(TState before, TState after)
    {
        var was = DigestsOf(before);
        var willBe = DigestsOf(after);
        var changed = was
            .Keys.Union(willBe.Keys)
            .Where(path => was.GetValueOrDefault(path) != willBe.GetValueOrDefault(path));
        if ((Only.IsEmpty ? changed : Only).Any(path => was.GetValueOrDefault(path) != Digests.GetValueOrDefault(path)))
            throw new StaleRefusal();
    }

    public override string ToString() => string.Join(' ', Digests.Select(field => $"{field.Key}:{field.Value}"));

    private static ImmutableDictionary<string, string> DigestsOf<TState>(TState state) =>
        JsonSerializer
            .SerializeToNode(state, StoredJson.Options)!
            .AsObject()
            .SelectMany(PartsOf)
            .Where(field => field.Value is not null)
            .ToImmutableDictionary(field => field.Key, field => WorkItem.Digest(field.Value!.ToJsonString()));

    /// <summary>The fields of a part, such as the contact, count apart. Anything deeper counts as one.</summary>
    private static IEnumerable<KeyValuePair<string, JsonNode?>> PartsOf(KeyValuePair<string, JsonNode?> field) =>
        field.Value is JsonObject part
            ? part.Select(inner => KeyValuePair.Create($"{field.Key}.{inner.Key}", inner.Value))
            : [field];
}

public sealed class StaleRefusal() : Refusal("This has changed since you opened it, so nothing was saved.");
