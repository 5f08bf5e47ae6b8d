using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <param name="Kind">What matched, such as <c>phone</c>.</param>
/// <param name="Match">Its value.</param>
/// <summary>
/// Finds customers by anything that a caller might give. Every query is a look-up or a range in an index.
/// </summary>
public sealed class Search(Database database)
{
    public async Task<List<Found>> For(Actor actor, string text)
    {
        actor.Need(Permission.View);
        text = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length is 0 or > 200 ? [] : await database.Search(text);
    }
}
