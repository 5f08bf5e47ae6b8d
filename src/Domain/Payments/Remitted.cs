namespace Rep.Domain.Payments;

/// <summary>What one remittance, ours or the other system's, paid of a delivery invoice.</summary>
[Table("remitted", Keys = 2)]
public sealed record Remitted(string Invoice, string Remittance, Money Amount) : Row;
