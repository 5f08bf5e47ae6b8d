using Rep.Domain.Billing;
using Rep.Domain.Payments;

namespace Rep.Domain.Market;

/// <summary>
/// A utility's fees on our own account, in all. It may invoice a fee, keep it out of a remittance, or both.
/// </summary>
public sealed record FeeTotals(Money Invoiced, Money Withheld)
{
    /// <summary>A fee that is both invoiced and withheld is a cost once.</summary>
    public Money Cost => Invoiced == Money.Zero ? Withheld : Money.Max(Invoiced, Withheld);

    public Money Owed => Cost - Withheld;
}

[StoredAs("UtilityFeesCame")]
public sealed record UtilityFeesReceived(string Reference, Money Invoiced, Money Withheld) : Message<Partner>
{
    public const string Payable = "liabilities:utility-fees";

    public override Partner Apply(Partner state, Decision decision)
    {
        var before = state.Fees ?? new FeeTotals(Money.Zero, Money.Zero);
        var after = new FeeTotals(before.Invoiced + Invoiced, before.Withheld + Withheld);
        decision.Post(
            $"Utility fees, {Reference}",
            new Posting(Ledger.MarketFees, state.Duns, after.Cost - before.Cost),
            new Posting(Payable, state.Duns, before.Owed - after.Owed),
            new Posting(Ledger.Cash, CashLedger.UtilityReturns, -Withheld)
        );
        return state with { Fees = after };
    }
}
