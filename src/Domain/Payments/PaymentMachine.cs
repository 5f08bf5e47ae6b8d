using static Rep.Domain.Payments.PaymentStatus;

namespace Rep.Domain.Payments;

public enum PaymentStatus
{
    Pending,
    Settled,
    Failed,
    Returned,
    Refunded,
    Disputed,
}

public enum PaymentEvent
{
    /// <summary>The money has arrived, or a bank debit's effective date has come.</summary>
    Cleared,

    /// <summary>It was declined or stopped before any money moved.</summary>
    Declined,

    /// <summary>It was recorded by mistake.</summary>
    Voided,
    Returned,
    CardCharged,
    RefundedInFull,
    DisputeOpened,
}

/// <summary>
/// A payment's life.
/// Stripe has the last word on a card: each answer settles it, and its refunds and disputes then apply.
/// </summary>
internal static class PaymentMachine
{
    public static readonly StatusMachine<PaymentStatus, PaymentEvent> Table = new(
        ([Pending], PaymentEvent.Cleared, Settled),
        ([Pending], PaymentEvent.Declined, Failed),
        ([Settled], PaymentEvent.Voided, Failed),
        ([Pending, Settled], PaymentEvent.Returned, Returned),
        ([Pending, Failed, Refunded, Disputed], PaymentEvent.CardCharged, Settled),
        ([Settled], PaymentEvent.RefundedInFull, Refunded),
        ([Settled], PaymentEvent.DisputeOpened, Disputed)
    );
}
