namespace Rep.Domain;

/// <summary>A row of history or of a list. Each constructor parameter is a column, in snake case.</summary>
public abstract record Row
{
    /// <summary>
    /// What to write when a state no longer lists this row. With nothing, the row stays as it last was.
    /// </summary>
    public virtual Row? Unlisted() => null;
}

/// <summary>How a row is written. Within one commit the ways apply in this order.</summary>
public enum Write
{
    Delete,
    Insert,
    InsertIfNew,
    Upsert,
    Update,
}

/// <summary>Where a row goes. Its first <see cref="Keys"/> columns are its key.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class TableAttribute(string name, Write write = Write.Insert) : Attribute
{
    public string Name => name;

    public Write Write => write;

    public int Keys { get; init; } = 1;
}

/// <summary>The stored rows whose column has one of some values, which are joined by line feeds.</summary>
public sealed record Lookup(Type RowType, string Column, string Values);

/// <summary>
/// A rule needs rows that have not been loaded. The grain loads them and decides again from the start.
/// </summary>
public sealed class HistoryNeeded(params IReadOnlyList<Lookup> lookups) : Exception($"Needs {lookups[0].RowType.Name}.")
{
    public IReadOnlyList<Lookup> Lookups => lookups;
}
