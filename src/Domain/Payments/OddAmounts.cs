namespace Rep.Domain.Payments;

/// <summary>When an amount that someone typed is more likely a slip than meant.</summary>
public static class OddAmounts
{
    private static readonly Money Rounding = Money.Round(25);
    private static readonly Money LargestUsualTopUp = Money.Round(500);

    /// <summary>People round up, and that is not odd. A second helping or a lost decimal point is.</summary>
    public static bool IsFarAbove(Money amount, Money owed) =>
        amount > owed + Money.Max(Rounding, Money.Round(owed.Dollars / 4));

    /// <summary>A prepaid customer pays ahead, so only far more than a month's power is odd.</summary>
    public static bool IsOddTopUp(Money amount, Money owed) => amount > owed + LargestUsualTopUp;
}
