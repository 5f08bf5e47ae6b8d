namespace Rep.Operations;

public sealed class Trial(Database database, CatalogueStore catalogues, BookClock clock)
{
    /// <summary>What a grain would decide on some messages today. Nothing is committed.</summary>
    public async Task<Decision> Of<TState>(string key, IReadOnlyList<Message> messages)
        where TState : class, IState<TState>
    {
        var catalogue = await catalogues.Current();
        var state = await database.StateOf<TState>(key) ?? TState.Blank(key);
        var history = new Dictionary<Lookup, Row[]>();
        return await database.Decide(history, () =>
        {
            var decision = new Decision(
                new Recipient(TState.Kind, key),
                catalogue,
                catalogue.DateAt(clock.Now),
                clock.Now,
                history
            );
            Turn.Take(new StoredState<TState>(state), messages, decision);
            return decision;
        });
    }
}
