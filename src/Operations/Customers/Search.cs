using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <param name="Kind">What matched, such as <c>phone</c>.</param>
/// <param name="Match">Its value.</param>
/// <summary>Finds customers by anything that a caller might give. Every query is a look-up or a range in an index.</summary>
internal static class Search
{
    public static async Task<List<Found>> For(Book book, Actor actor, string text)
    {
        actor.Need(Permission.View);
        text = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length is 0 or > 200 ? [] : await book.Database.Search(text);
    }
}
