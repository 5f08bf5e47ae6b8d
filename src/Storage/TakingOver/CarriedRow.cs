namespace Rep.Storage.TakingOver;

/// <summary>A row that has been applied.</summary>
/// <param name="Kind">Its table.</param>
/// <param name="Key">What tells it from the account's other rows in that table.</param>
[Table("carried", Write.Upsert, Keys = 3)]
public sealed record CarriedRow(
    string Account,
    string Kind,
    string Key,
    string Digest,
    Money Amount,
    LocalDate? Date,
    long FileId
) : Row;
