using Rep.Domain.Payments;

namespace Rep.Grains.Interfaces.Payments;

public enum PaymentOutcome
{
    /// <summary>The money is on the account.</summary>
    Paid,

    /// <summary>The money has come, and waits for staff to say whose it is.</summary>
    InSuspense,

    /// <summary>The bank or Stripe has not settled it yet.</summary>
    Pending,

    /// <summary>The same money was recorded before, so nothing has changed.</summary>
    AlreadyRecorded,

    /// <summary>No money came, or it has gone back. The payment's note says why.</summary>
    Declined,
}

public sealed record PaymentResult(PaymentOutcome Outcome, PaymentRow Payment)
{
    public static PaymentResult Of(Payment payment)
    {
        var outcome = payment switch
        {
            { Status: PaymentStatus.Failed or PaymentStatus.Returned } => PaymentOutcome.Declined,
            { Status: PaymentStatus.Pending } => PaymentOutcome.Pending,
            { Account: null } => PaymentOutcome.InSuspense,
            _ => PaymentOutcome.Paid,
        };
        return new PaymentResult(outcome, payment.Listed().OfType<PaymentRow>().Single());
    }

    /// <summary>The answer to someone who records the same payment again.</summary>
    public PaymentResult AsRepeat() =>
        Outcome == PaymentOutcome.Paid ? this with { Outcome = PaymentOutcome.AlreadyRecorded } : this;
}
