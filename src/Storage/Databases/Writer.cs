namespace Rep.Storage;

/// <summary>Where changes run: in a transaction, or on a database, where each is a commit of its own.</summary>
public abstract class Writer : Reader
{
    /// <summary>Returns how many rows it changed.</summary>
    internal abstract Task<int> Execute(Sql sql);

    public abstract Task Write(params IEnumerable<Row> rows);
}
