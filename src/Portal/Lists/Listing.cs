using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Rep.Formats.Tables;

namespace Rep.Portal.Lists;

/// <summary>What a list is asked for: the values of its filters, <c>sort</c> and <c>page</c>, as in its address.</summary>
internal sealed record ListQuery(ImmutableDictionary<string, string> Values, LocalDate Today)
{
    public string? this[string name] => Values.GetValueOrDefault(name);

    public int Page => int.TryParse(this["page"], out var page) ? Math.Clamp(page, 1, 1_000_000) : 1;

    public static ListQuery Parse(string query, LocalDate today, string prefix = "") =>
        new(
            QueryHelpers
                .ParseQuery(query)
                .Where(pair =>
                    pair.Key.StartsWith(prefix, StringComparison.Ordinal) && !string.IsNullOrWhiteSpace(pair.Value[0])
                )
                .ToImmutableDictionary(pair => pair.Key[prefix.Length..], pair => pair.Value[0]!.Trim()),
            today
        );
}

/// <summary>A condition on a list. One with no label has no box, and is set by a link or by the page.</summary>
internal sealed record Filter(
    string Name,
    string? Label,
    Func<string, Sql> Where,
    IReadOnlyList<string>? Choices = null
)
{
    /// <summary>What the list holds while nothing is chosen, where that is not everything.</summary>
    public Func<ListQuery, string>? Unchosen { get; init; }

    public static Filter Is(string column, string? label = null, IReadOnlyList<string>? choices = null) =>
        new(column, label, value => $"{Sql.Raw(column)} = {value}", choices);

    public static Filter Is<T>(string column, string label)
        where T : struct, Enum => Is(column, label, [.. Enum.GetValues<T>().Select(value => value.Word())]);

    public static Filter From(string column) =>
        new("from", "From", value => $"{Sql.Raw(column)} >= {Date("From", value)}");

    public static Filter To(string column) =>
        new("to", "To", value => $"{Sql.Raw(column)} < {Date("To", value).PlusDays(1)}");

    public static Sql StartsWith(string column, string text) => Operations.Customers.Search.StartsWith(column, text);

    public static LocalDate Date(string label, string text) => new Form(new Question(label, text)).Date(label);
}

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
    /// <summary>A page shows only the ends of a long value. An export has all of it.</summary>
    public bool IsAbridged { get; init; }
}

/// <summary>A list that the database pages, sorts and filters.</summary>
internal abstract class Listing
{
    public static readonly IReadOnlyList<Listing> All = Parts.Of<Listing>();

    /// <summary>The name of its exported file.</summary>
    public string Name => JsonNamingPolicy.KebabCaseLower.ConvertName(GetType().Name);

    public virtual Permission Needs => Permission.View;

    /// <summary>What to say, and what to do next, when it has no rows.</summary>
    public virtual string Empty => "Nothing here yet.";

    public virtual IEnumerable<Filter> Filters => [];

    public abstract Task Export(Book book, Actor actor, ListQuery query, TableFormat format, Stream output);
}

/// <typeparam name="T">Its row, read by the names of the query's columns. Each list has a row type of its own.</typeparam>
internal abstract class Listing<T> : Listing
{
    public static Listing<T> Only => All.OfType<Listing<T>>().Single();

    public abstract IEnumerable<ListColumn<T>> Columns { get; }

    /// <summary>The usual order. It ends in a unique column, so that pages do not overlap.</summary>
    protected abstract string Order { get; }

    /// <summary>The filtered rows, in no order, to follow <c>FROM</c>.</summary>
    public Sql Matching(ListQuery query) =>
        $"({Select(query)}) listed WHERE {Sql.Join(" AND ", [$"TRUE", .. Filters.Where(filter => query[filter.Name] is not null).Select(filter => (Sql)$"({filter.Where(query[filter.Name]!)})")])}";

    /// <summary>A page, and the first row of the next if there is one. Nothing is counted, since a count reads every row.</summary>
    public Task<List<T>> Page(Book book, Actor actor, ListQuery query, int size)
    {
        actor.Need(Needs);
        return book.Database.Query<T>($"{Sorted(query)} LIMIT {size + 1} OFFSET {(query.Page - 1L) * size}");
    }

    public override async Task Export(Book book, Actor actor, ListQuery query, TableFormat format, Stream output)
    {
        actor.Need(Needs);
        actor.Need(Permission.Export);
        var (columns, sql) = (Columns.ToArray(), Sorted(query));
        await book.Database.Write(book.Audit(actor, "Export", $"list/{Name}", StoredJson.Write(query.Values)));
        await Task.Run(() =>
            TableWriter.Write(
                output,
                format,
                [.. columns.Select(c => c.Title)],
                book.Database.Stream<T>(sql)
                    .ToBlockingEnumerable()
                    .Select(row => Array.ConvertAll(columns, c => Cell(c.Value(row))))
            )
        );
    }

    /// <summary>A SELECT with no ORDER BY. Filters and sorts name its columns.</summary>
    protected abstract Sql Select(ListQuery query);

    /// <param name="tag">Shows a status as a coloured word.</param>
    protected static ListColumn<T> Column<TValue>(
        string title,
        Func<T, TValue> value,
        string? sort = null,
        Func<T, string?>? link = null,
        bool tag = false
    ) => new(title, row => value(row), Show.IsNumber(typeof(TValue)), sort, link, tag);

    private static object? Cell(object? value) =>
        value switch
        {
            Money money => money.Dollars,
            null or string or bool or int or long or decimal or LocalDate or Instant => value,
            _ => Show.Value(value),
        };

    private Sql Sorted(ListQuery query)
    {
        var first = Columns.FirstOrDefault(c => c.Sort is not null && c.Sort == query["sort"]?.TrimStart('-'))
            is { } column
            ? $"{column.Sort}{(query["sort"]![0] == '-' ? " DESC" : "")}, "
            : "";
        return $"SELECT * FROM {Matching(query)} ORDER BY {Sql.Raw(first + Order)}";
    }
}
