namespace Rep.Tests.Lives;

/// <summary>One period of a standing bill, as a bank sees it.</summary>
internal sealed record BankedPeriod(
    string Bill,
    string Meter,
    LocalDate Start,
    decimal Energy,
    decimal Earned,
    PlanVersion Plan,
    bool IsFinal
);

/// <summary>Works a bank out from its first period each time.</summary>
internal static class PlainBank
{
    /// <returns>What is left, and what the last period's bill adds to its charges or pays out.</returns>
    public static (decimal Left, decimal Banked, decimal PaidOut) After(IEnumerable<BankedPeriod> periods)
    {
        var left = 0m;
        var banked = 0m;
        var paidOut = 0m;
        var paysOut = false;
        foreach (var period in periods.OrderBy(each => each.Start))
        {
            banked = period.Earned - Math.Min(period.Energy, left + period.Earned);
            left = Math.Min(left + banked, period.Plan.BankLimit ?? decimal.MaxValue);
            paysOut = period.Plan.BankLimit is null ? paysOut : period.Plan.BankPaidOut;
            paidOut = period.IsFinal && paysOut ? left : 0;
            left = period.IsFinal ? 0 : left;
        }

        return (left, banked, paidOut);
    }
}
