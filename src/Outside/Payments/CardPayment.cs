using Stripe;

namespace Rep.Outside.Payments;

/// <summary>A PaymentIntent as it stands now. Key and account are null on one that we did not make.</summary>
public sealed record CardPayment(
    string Id,
    string? Key,
    string? Account,
    decimal Amount,
    CardStatus Status,
    Instant Created
)
{
    /// <summary>All refunds so far, added up.</summary>
    public decimal Refunded { get; init; }

    public bool Disputed { get; init; }

    /// <summary>
    /// When the card was last tried. On a checkout page that can be long after <see cref="Created"/>.
    /// </summary>
    public Instant? Charged { get; init; }

    public CardDecline? Decline { get; init; }

    /// <summary>Needs <c>latest_charge</c> expanded, which is where refunds and disputes show.</summary>
    public static CardPayment Of(PaymentIntent intent) =>
        new(
            intent.Id,
            intent.Metadata?.GetValueOrDefault("key"),
            intent.Metadata?.GetValueOrDefault("account"),
            intent.Amount * 0.01m,
            intent.Status switch
            {
                "succeeded" => CardStatus.Succeeded,
                "canceled" => CardStatus.Failed,
                // Stripe has no failed state: a decline goes back to the start, with the error beside it.
                "requires_payment_method" when intent.LastPaymentError is not null => CardStatus.Failed,
                _ => CardStatus.Pending,
            },
            Utc(intent.Created)
        )
        {
            Refunded = (intent.LatestCharge?.AmountRefunded ?? 0) * 0.01m,
            Disputed = intent.LatestCharge?.Disputed ?? false,
            Charged = intent.LatestCharge is { } charge ? Utc(charge.Created) : null,
            Decline = intent.LastPaymentError is { } error
                ? new(error.DeclineCode ?? error.Code ?? "declined", error.Message ?? "The card was declined.")
                {
                    Advice = error.AdviceCode,
                }
                : null,
        };

    public static Instant Utc(DateTime time) => Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc));
}

public enum CardStatus
{
    Pending,
    Succeeded,

    /// <summary>
    /// A payment on a checkout page can still succeed after this, if the customer tries another card.
    /// </summary>
    Failed,
}

public sealed record CardDecline(string Code, string Message)
{
    /// <summary>The bank wants the customer to confirm, which only a checkout page can do.</summary>
    public bool NeedsCustomer => Code == "authentication_required";

    /// <summary>What the card's bank says to do, if it says.</summary>
    public string? Advice { get; init; }

    /// <summary>Whether the same card may be tried on another day. A lost or stolen one never is.</summary>
    public bool MayRetry =>
        Advice switch
        {
            "try_again_later" => true,
            "do_not_try_again" => false,
            _ => Code
                is "insufficient_funds"
                    or "generic_decline"
                    or "do_not_honor"
                    or "processing_error"
                    or "try_again_later"
                    or "issuer_not_available"
                    or "card_velocity_exceeded"
                    or "withdrawal_count_limit_exceeded"
                    or "approve_with_id"
                    or "reenter_transaction"
                    or "duplicate_transaction"
                    or "card_decline_rate_limit_exceeded",
        };
}

public sealed record CardRefund(string Id, string? Key, string Payment, decimal Amount, CardStatus Status)
{
    public static CardRefund Of(Refund refund) =>
        new(
            refund.Id,
            refund.Metadata?.GetValueOrDefault("key"),
            refund.PaymentIntentId,
            refund.Amount * 0.01m,
            refund.Status switch
            {
                "succeeded" => CardStatus.Succeeded,
                "failed" or "canceled" => CardStatus.Failed,
                _ => CardStatus.Pending,
            }
        );
}

public sealed record CardDispute(string Id, string Payment, decimal Amount, string Reason, DisputeStatus Status)
{
    public static CardDispute Of(Dispute dispute) =>
        new(
            dispute.Id,
            dispute.PaymentIntentId,
            dispute.Amount * 0.01m,
            dispute.Reason,
            dispute.Status switch
            {
                "lost" => DisputeStatus.Lost,
                "won" or "warning_closed" or "prevented" => DisputeStatus.Won,
                "warning_needs_response" or "warning_under_review" => DisputeStatus.Inquiry,
                _ => DisputeStatus.Open,
            }
        );
}

public enum DisputeStatus
{
    /// <summary>The bank is asking, and has not taken the money.</summary>
    Inquiry,

    /// <summary>The bank has taken the money until it decides.</summary>
    Open,
    Won,
    Lost,
}

/// <summary>All that we ever learn of a card.</summary>
public sealed record SavedCard(string Id, string Brand, string Last4)
{
    public static SavedCard? Of(PaymentMethod? method) =>
        method?.Card is { } card ? new(method.Id, card.Brand, card.Last4) : null;
}

/// <summary>
/// A checkout page: where to send the customer while it is open, and afterwards what they paid or saved.
/// </summary>
public sealed record CardCheckout(
    string Id,
    string? Account,
    string? Customer,
    string? Address,
    bool Complete,
    CardPayment? Payment,
    SavedCard? Saved,
    string? Key = null
);
