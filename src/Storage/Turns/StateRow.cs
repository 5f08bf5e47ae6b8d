namespace Rep.Storage;

/// <param name="Due">The day on which the nightly run wakes the grain.</param>
/// <param name="Changed">The business date of its last commit. Null if that was under format 1 or 2.</param>
[Table("states", Write.Upsert, Keys = 2)]
public sealed record StateRow(
    string Key,
    string Kind,
    long Version,
    int Format,
    LocalDate? Due,
    JsonText State,
    LocalDate? Changed = null
) : Row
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

    /// <summary>By key. One that has no state is left out.</summary>
    public static async Task<Dictionary<string, TState>> StatesOf<TState>(this Reader reader, IEnumerable<string> keys)
        where TState : class, IState<TState> =>
        (
            await reader.Query<StateRow>(
                $"SELECT * FROM states WHERE key {Sql.In(keys.Distinct())} AND kind = {TState.Kind}"
            )
        ).ToDictionary(row => row.Key, row => row.Read<TState>().State);

    /// <summary>Whether the grain with a key may have changed since a day. With no day, it may.</summary>
    internal static Sql ChangedSince(Sql key, string kind, LocalDate? since) =>
        since is null
            ? Sql.Raw("TRUE")
            : (Sql)$"{key} IN (SELECT key FROM states WHERE kind = {kind} AND (changed IS NULL OR changed >= {since}))";
}
