namespace Rep.Storage;

/// <param name="NewerState">Null if the grain has the stored one already, or has never committed.</param>
public sealed record Loaded(StateRow? NewerState, PendingMessage[] Messages);

/// <summary>Loads grains' waiting messages, and the states that they do not have in memory, many at a time.</summary>
public sealed class TurnLoader(Database database) : Batcher<(Recipient Grain, long KnownVersion), Loaded>(limit: 1000)
{
    /// <param name="knownVersion">Of the state that the grain has in memory, or zero.</param>
    public Task<Loaded> Load(Recipient grain, long knownVersion) => Enqueue((grain, knownVersion));

    protected override async Task Serve(Call[] calls)
    {
        await using var moment = await database.KeySnapshot();
        foreach (var ofKind in calls.GroupBy(call => call.Ask.Grain.Kind))
        {
            var kind = ofKind.Key;
            var behind = await NotUpToDate(moment, kind, [.. ofKind]);
            var states = await StatesOf(moment, kind, behind);
            var keys = Sql.In(ofKind.Select(call => call.Ask.Grain.Key));
            var messages = await moment.Query<PendingMessage>(
                $"SELECT * FROM messages WHERE key {keys} AND kind = {kind} AND (parked OR {Messages.IsSealed})"
            );
            var messagesByKey = messages.OrderBy(message => message.Id).ToLookup(message => message.Key);
            foreach (var call in ofKind)
            {
                var key = call.Ask.Grain.Key;
                call.SetResult(new Loaded(states.GetValueOrDefault(key), [.. messagesByKey[key]]));
            }
        }
    }

    private static async Task<string[]> NotUpToDate(Reader moment, string kind, Call[] calls)
    {
        string[] inMemory = [.. calls.Where(call => call.Ask.KnownVersion > 0).Select(call => call.Ask.Grain.Key)];
        var stored =
            inMemory.Length == 0
                ? []
                : await moment.Query<(string, long)>(
                    $"SELECT key, version FROM states WHERE key {Sql.In(inMemory)} AND kind = {kind}"
                );
        var versions = stored.ToHashSet();
        return
        [
            .. calls
                .Where(call => !versions.Contains((call.Ask.Grain.Key, call.Ask.KnownVersion)))
                .Select(call => call.Ask.Grain.Key),
        ];
    }

    private static async Task<Dictionary<string, StateRow>> StatesOf(Reader moment, string kind, string[] keys)
    {
        if (keys.Length == 0)
            return [];

        var states = await moment.Query<StateRow>($"SELECT * FROM states WHERE key {Sql.In(keys)} AND kind = {kind}");
        return states.ToDictionary(state => state.Key);
    }
}
