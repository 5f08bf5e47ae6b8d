namespace Rep.Domain.Payments;

/// <summary>When an amount that someone typed is more likely a slip than meant.</summary>
public static class OddAmounts
{
    private static readonly Money Rounding = Money.Round(25);

    /// <summary>People round up, and that is not odd. A second helping or a lost decimal point is.</summary>
    public static bool IsFarAbove(Money amount, Money owed) =>
        amount > owed + Money.Max(Rounding, Money.Round(owed.Dollars / 4));
}
