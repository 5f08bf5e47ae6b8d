namespace Rep.Storage.TakingOver;

/// <param name="Kind">What was compared: bills, balances or disconnects.</param>
/// <param name="Bill">Ours.</param>
/// <param name="Sides">For a bill, theirs and then ours.</param>
[Table("differences", Keys = 2)]
public sealed record Difference(
    string Kind,
    int Number,
    string Account,
    string Cause,
    string Detail,
    Money Theirs,
    Money Ours,
    string? Bill,
    Side[]? Sides
) : Row
{
    public Money Size => (Ours - Theirs).Abs();
}

/// <summary>One side of a bill that differs.</summary>
public sealed record Side(string Title, ImmutableArray<PastLine> Lines);
