using Stripe;

namespace Rep.Outside.Payments;

/// <summary>One movement of our balance at Stripe, in dollars.</summary>
/// <param name="Amount">Before the fee.</param>
public sealed record CardBalanceEntry(
    string Id,
    string Type,
    string? Payment,
    decimal Amount,
    decimal Fee,
    Instant Created
)
{
    public bool IsCharge => Type is "charge" or "payment";

    public bool IsFee => Type is "stripe_fee" or "stripe_fx_fee" or "tax_fee" or "network_cost";

    /// <summary>Needs <c>source</c> expanded.</summary>
    internal static CardBalanceEntry Of(BalanceTransaction entry)
    {
        var payment = entry.Source switch
        {
            Charge charge => charge.PaymentIntentId,
            Refund refund => refund.PaymentIntentId,
            Dispute dispute => dispute.PaymentIntentId,
            _ => null,
        };
        return new(
            entry.Id,
            entry.Type,
            payment,
            entry.Amount * 0.01m,
            entry.Fee * 0.01m,
            CardPayment.Utc(entry.Created)
        );
    }
}

/// <param name="IsAutomatic">Stripe lists the entries of only such a payout.</param>
public sealed record CardPayout(string Id, decimal Amount, LocalDate Arrives, bool IsAutomatic, bool HasFailed)
{
    internal static CardPayout Of(Payout payout) =>
        new(
            payout.Id,
            payout.Amount * 0.01m,
            LocalDate.FromDateTime(payout.ArrivalDate),
            payout.Automatic,
            payout.Status is "failed" or "canceled"
        );
}
