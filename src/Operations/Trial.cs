namespace Rep.Operations;

internal static class Trial
{
    /// <summary>What a grain would decide on some messages today. Nothing is committed.</summary>
    public static async Task<Decision> Of<TState>(Book book, string key, IReadOnlyList<Message> messages)
        where TState : class, IState<TState>
    {
        var catalogue = await book.Catalogue();
        var state = await book.Database.StateOf<TState>(key) ?? TState.Blank(key);
        var history = new Dictionary<Lookup, Row[]>();
        return await book.Database.Decide(history, () =>
        {
            var decision = new Decision(
                new Recipient(TState.Kind, key),
                catalogue,
                catalogue.DateAt(book.Now),
                book.Now,
                history
            );
            Turn.Take(new Kept<TState>(state), messages, decision);
            return decision;
        });
    }
}
