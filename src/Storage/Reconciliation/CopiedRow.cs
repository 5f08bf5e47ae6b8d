namespace Rep.Storage.Reconciliation;

/// <summary>A row of our copy of an extract. <see cref="Added"/> is ERCOT's own stamp, as sortable text.</summary>
public abstract record CopiedRow(string Id, string? Added, bool Deleted) : Row;
