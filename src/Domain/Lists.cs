namespace Rep.Domain;

/// <summary>Helpers for lists, mostly for the short immutable ones in a grain's state.</summary>
public static class Lists
{
    public static ImmutableArray<T> Change<T>(this ImmutableArray<T> list, Func<T, bool> which, Func<T, T> change) =>
        [.. list.Select(item => which(item) ? change(item) : item)];

    /// <summary>Replaces the item that matches, or adds it.</summary>
    public static ImmutableArray<T> Put<T>(this ImmutableArray<T> list, Func<T, bool> which, T item) =>
        list.Any(which) ? list.Change(which, _ => item) : list.Add(item);

    /// <summary>Neighbours that have the same key, without holding more than one run of them.</summary>
    public static IEnumerable<List<T>> Runs<T>(this IEnumerable<T> items, Func<T, long> key)
    {
        List<T> run = [];
        foreach (var item in items)
        {
            if (run.Count > 0 && key(run[0]) != key(item))
            {
                yield return run;
                run = [];
            }

            run.Add(item);
        }

        if (run.Count > 0)
            yield return run;
    }
}
