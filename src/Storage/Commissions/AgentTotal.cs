namespace Rep.Storage.Commissions;

/// <param name="Period">A month, or a year.</param>
public sealed record AgentTotal(
    string Period,
    Money Residuals,
    Money Referrals,
    Money Corrections,
    Money Fees,
    Money Advances
)
{
    public Money Total => Residuals + Referrals + Corrections + Fees + Advances;
}
