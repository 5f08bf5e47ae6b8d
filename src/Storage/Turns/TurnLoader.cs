namespace Rep.Storage;

/// <param name="State">Null for a grain that has never committed.</param>
internal sealed record Loaded(StateRow? State, PendingMessage[] Messages);

/// <summary>Loads grains' states and waiting messages, many at a time.</summary>
internal sealed class TurnLoader(Database database) : Batcher<Recipient, Loaded>(limit: 1000)
{
    public Task<Loaded> Load(Recipient grain) => Enqueue(grain);

    protected override async Task Serve(Call[] calls)
    {
        await using var moment = await database.KeySnapshot();
        foreach (var kind in calls.GroupBy(call => call.Ask.Kind))
        {
            var keys = Sql.In(kind.Select(call => call.Ask.Key));
            var states = (
                await moment.Query<StateRow>($"SELECT * FROM states WHERE key {keys} AND kind = {kind.Key}")
            ).ToDictionary(state => state.Key);
            var messages = (
                await moment.Query<PendingMessage>($"SELECT * FROM messages WHERE key {keys} AND kind = {kind.Key}")
            ).ToLookup(message => message.Key);
            foreach (var call in kind)
                call.SetResult(
                    new Loaded(
                        states.GetValueOrDefault(call.Ask.Key),
                        [.. messages[call.Ask.Key].OrderBy(message => message.Id)]
                    )
                );
        }
    }
}
