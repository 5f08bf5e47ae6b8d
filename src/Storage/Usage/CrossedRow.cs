namespace Rep.Storage.Usage;

/// <param name="Other">A point of ours, or the number of an account that is not.</param>
[Table("crossed_meters", Write.Upsert, Keys = 2)]
public sealed record CrossedRow(string Esiid, string Other, string? Note, LocalDate Date, string LinkedBy) : Row;
