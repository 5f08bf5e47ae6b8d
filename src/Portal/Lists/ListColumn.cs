using Rep.Domain.Catalogue;
using Rep.Operations.Market;

namespace Rep.Portal.Lists;

/// <param name="Value">As an export has it.</param>
/// <param name="Sort">The query's column to sort by, if it can be sorted.</param>
internal sealed record ListColumn<T>(
    string Title,
    Func<T, object?> Value,
    bool IsNumber,
    string? Sort,
    Func<T, string?>? Link,
    bool IsTag
)
{
    /// <summary>How a page spells a value's text, where that is not as an export does.</summary>
    public Func<string, Catalog, string>? Spelling { get; init; }

    public object? OnPage(T row, Catalog catalogue)
    {
        var value = Value(row);
        return Spelling is not null && value is string text ? Spelling(text, catalogue) : value;
    }

    public ListColumn<T> Spelled(Func<string, string?> spell) =>
        this with
        {
            Spelling = (text, _) => spell(text) ?? "",
        };

    /// <summary>The text is one of the book's sentences.</summary>
    public ListColumn<T> AsSentence() => Spelled(text => Show.Capital(Show.Sentence(text)));

    /// <summary>The text is a party's DUNS number, or already its name.</summary>
    public ListColumn<T> AsParty() => this with { Spelling = Partners.NameOf };

    /// <summary>A page shows only the ends of a long reference.</summary>
    public ListColumn<T> Abridged() => Spelled(text => text.Length > 24 ? $"{text[..4]}…{text[^8..]}" : text);
}
