namespace Rep.Storage;

/// <summary>Where changes run: in a transaction, or on a database, where each is a commit of its own.</summary>
internal abstract class Writer : Reader
{
    /// <summary>Returns how many rows it changed.</summary>
    public abstract Task<int> Execute(Sql sql);

    public abstract Task Write(params IEnumerable<Row> rows);
}
