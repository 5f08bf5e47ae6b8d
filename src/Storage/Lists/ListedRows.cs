namespace Rep.Storage.Lists;

/// <summary>
/// A column of a list to sort by, ahead of its usual order. The name is ours, and never a user's text.
/// </summary>
public sealed record SortBy(string Column, bool IsDescending);

/// <summary>
/// Rows that the database pages, sorts and filters. They are read into a record by the names of its parameters.
/// </summary>
public abstract class ListedRows
{
    public virtual IEnumerable<Filter> Filters => [];

    /// <summary>The usual order. It ends in a unique column, so that pages do not overlap.</summary>
    private protected abstract string Order { get; }

    /// <summary>
    /// A page, and the first row of the next if there is one. Nothing is counted, since a count reads every row.
    /// </summary>
    public Task<List<T>> Page<T>(Reader reader, ListQuery query, SortBy? sort, int size) =>
        reader.Query<T>($"{Sorted(query, sort)} LIMIT {size + 1} OFFSET {(query.Page - 1L) * size}");

    public IAsyncEnumerable<T> All<T>(Reader reader, ListQuery query, SortBy? sort) =>
        reader.Stream<T>(Sorted(query, sort));

    /// <summary>A SELECT with no ORDER BY. Filters and sorts name its columns.</summary>
    private protected abstract Sql Select(ListQuery query);

    /// <summary>The filtered rows, in no order, to follow <c>FROM</c>.</summary>
    private protected Sql Matching(ListQuery query)
    {
        var chosen = Filters.Where(filter => query[filter.Name] is not null);
        var conditions = chosen.Select(Sql (filter) => $"({filter.Where(query[filter.Name]!)})");
        return $"({Select(query)}) listed WHERE {Sql.Join(" AND ", [$"TRUE", .. conditions])}";
    }

    private Sql Sorted(ListQuery query, SortBy? sort)
    {
        var first = sort is null ? "" : $"{sort.Column}{(sort.IsDescending ? " DESC" : "")}, ";
        return $"SELECT * FROM {Matching(query)} ORDER BY {Sql.Raw(first + Order)}";
    }
}
