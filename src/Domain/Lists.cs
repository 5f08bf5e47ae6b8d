namespace Rep.Domain;

/// <summary>Edits of the short immutable lists in a grain's state.</summary>
public static class Lists
{
    public static ImmutableArray<T> Change<T>(this ImmutableArray<T> list, Func<T, bool> which, Func<T, T> change) =>
        [.. list.Select(item => which(item) ? change(item) : item)];

    /// <summary>Replaces the item that matches, or adds it.</summary>
    public static ImmutableArray<T> Put<T>(this ImmutableArray<T> list, Func<T, bool> which, T item) =>
        list.Any(which) ? list.Change(which, _ => item) : list.Add(item);
}
