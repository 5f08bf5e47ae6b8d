namespace Rep.Storage.Billing;

/// <param name="Name">Its path in the data folder's <c>print</c>.</param>
[Table("print_batches", Write.InsertIfNew)]
public sealed record PrintBatchRow(string Name, LocalDate Date, int Papers, LocalDate? Posted, string? PostedBy) : Row;
