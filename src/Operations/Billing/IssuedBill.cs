using Rep.Domain.Billing;

namespace Rep.Operations.Billing;

/// <summary>A bill as it was stored, with its lines and those of the cancelled bills that it replaces.</summary>
public sealed record IssuedBill(
    BillRow Row,
    IReadOnlyList<BillLineRow> Lines,
    IReadOnlyList<BillLineRow> ReplacedLines
) { }
