namespace Rep.Storage;

/// <param name="Due">The day on which the nightly run wakes the grain.</param>
[Table("states", Write.Upsert, Keys = 2)]
public sealed record StateRow(string Key, string Kind, long Version, int Format, LocalDate? Due, JsonText State) : Row
{
    public const string VersionGuard = " WHERE states.version = excluded.version - 1";

    public Recipient Owner => new(Kind, Key);

    public StoredState<TState> Read<TState>() =>
        Format <= StoredJson.Format
            ? (StoredState<TState>)State.Read(typeof(StoredState<TState>))
            : throw new Refusal($"The state of {Owner} was written by a newer release of Rep.");
}

public static class States
{
    /// <summary>One grain's last committed state, for a page that shows it. Null if it has none.</summary>
    public static async Task<TState?> StateOf<TState>(this Reader reader, string key)
        where TState : class, IState<TState> =>
        (await reader.First<StateRow>($"SELECT * FROM states WHERE key = {key} AND kind = {TState.Kind}"))
            ?.Read<TState>()
            .State;
}
