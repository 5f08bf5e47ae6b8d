using Rep.Domain.Turns;

namespace Rep.Portal.Frame;

/// <summary>A grain's state as a page shows it.</summary>
internal sealed record ShownRecord(ShownVersion Version, string Json)
{
    private const int MostChangesTold = 4;

    public static ShownRecord Of<TState>(string key, TState state)
        where TState : IState<TState> => new(ShownVersion.Of(key, state), StoredJson.Write(state));

    /// <summary>Tells someone whose form was refused as stale what has happened since.</summary>
    public string ChangesUpTo(ShownRecord latest)
    {
        var changes = FieldChange.Between(Json, latest.Json);
        var more = changes.Count > MostChangesTold ? $"\n…and {changes.Count - MostChangesTold} more." : "";
        return $"{string.Join('\n', changes.Take(MostChangesTold))}{more}\nIf it is still right, send it again.";
    }
}
