namespace Rep.Domain.Reconciliation;

/// <summary>An order as Siebel has it.</summary>
public sealed record ErcotOrder(string? Reference, string Type, string Status, string? StatusReason, LocalDate? Date)
{
    public bool IsOpen => Status is "In Review" or "Scheduled";

    public bool WasObjectedTo =>
        Status == "Cancelled"
        && Words.Letters(StatusReason ?? "").Contains("CUSTOMEROBJECTION", StringComparison.Ordinal);

    public bool IsContinuousService
    {
        get
        {
            var type = Words.Letters(Type);
            return type.StartsWith("CSA", StringComparison.Ordinal)
                || type.StartsWith("CONTINUOUS", StringComparison.Ordinal);
        }
    }
}

/// <summary>A switch, move-in or move-out that we placed.</summary>
public sealed record OurOrder(string Reference, LocalDate Placed, bool IsOpen);

[Table("order_differences", Write.Upsert, Keys = 2)]
public sealed record OrderDifference(string Esiid, string Reference, string Difference) : Row;

public static class OrderComparison
{
    /// <param name="settled">An order placed on or after this day may not have reached the extract.</param>
    public static IEnumerable<OrderDifference> Of(
        string esiid,
        IEnumerable<OurOrder> ours,
        IReadOnlyList<ErcotOrder> theirs,
        LocalDate settled
    )
    {
        foreach (var order in ours.Where(order => order.Placed < settled))
        {
            var other = theirs.FirstOrDefault(o =>
                string.Equals(o.Reference, order.Reference, StringComparison.OrdinalIgnoreCase)
            );
            var difference = other switch
            {
                null when order.IsOpen => "It is open in our book, and Siebel does not have it.",
                { Status: "Complete" or "Cancelled" }
                    when order.IsOpen && !(other.Status == "Complete" && other.Date >= settled) =>
                    $"It is open in our book, and {other.Status} in Siebel.",
                { IsOpen: true } when !order.IsOpen && !(other.Date >= settled) =>
                    $"It is over in our book, and {other.Status} in Siebel.",
                _ => null,
            };
            if (difference is not null)
                yield return new(esiid, order.Reference, difference);
        }
    }
}
