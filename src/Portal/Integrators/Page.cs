using System.Buffers.Text;
using System.ComponentModel;
using System.Text;

namespace Rep.Portal.Integrators;

internal sealed record Page<T>(
    IReadOnlyList<T> Items,
    [Description("The cursor of the next page. The last page has none.")] string? Next
);

/// <summary>A place in a list: the key of the last row given.</summary>
internal sealed record Paging(string After, int Size)
{
    public const int MaxSize = 200;

    private const int UsualSize = 50;

    /// <summary>One more than a page, to learn whether there is another.</summary>
    public int Fetch => Size + 1;

    public static Paging Of(string? cursor, int? limit) =>
        new(
            cursor is null ? ""
                : Base64Url.IsValid(cursor)
                && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(cursor)) is var key
                && !key.Any(char.IsControl)
                    ? key
                : throw new FieldRefusal("cursor", "It is not a cursor that a page gave."),
            limit is null or (>= 1 and <= MaxSize)
                ? limit ?? UsualSize
                : throw new FieldRefusal("limit", $"A page has 1 to {MaxSize} items.")
        );

    public Page<TItem> Page<TRow, TItem>(IEnumerable<TRow> fetched, Func<TRow, string> key, Func<TRow, TItem> item)
    {
        var rows = fetched.Take(Fetch).ToList();
        return new(
            [.. rows.Take(Size).Select(item)],
            rows.Count > Size ? Base64Url.EncodeToString(Encoding.UTF8.GetBytes(key(rows[Size - 1]))) : null
        );
    }

    /// <summary>For a list that is already in memory.</summary>
    public Page<TItem> Slice<TRow, TItem>(IEnumerable<TRow> all, Func<TRow, string> key, Func<TRow, TItem> item) =>
        Page(After == "" ? all : all.SkipWhile(row => key(row) != After).Skip(1), key, item);
}
