using Rep.Domain.Collections;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    /// <summary>Those that hold now or will.</summary>
    public ImmutableArray<Protection> Protections { get; init; } = [];

    public ImmutableArray<Dispute> Disputes { get; init; } = [];

    public LifeSupport? LifeSupport { get; init; }

    /// <summary>Whether a live book would have written the account off by now.</summary>
    [OmitWhenFalse]
    public bool WriteOffWithheld { get; init; }

    public PaymentHistory? History { get; init; }

    /// <summary>From the disconnect notice until the debt is paid, protected or written off.</summary>
    public Treatment? Treatment { get; init; }

    [OmitWhenFalse]
    public bool EverTreated { get; init; }

    /// <summary>The night on which the account last took a step.</summary>
    public LocalDate? LastStepOn { get; init; }

    /// <summary>The latest due date that a reminder or final notice has been sent for.</summary>
    public LocalDate? RemindedOf { get; init; }

    /// <summary>Set once a move-out for non-payment is accepted. It outlasts the closing of the account.</summary>
    public LocalDate? WriteOffOn { get; init; }

    /// <summary>Recent late fees, which a payment that was made in time may yet reverse.</summary>
    public ImmutableArray<LateFee> LateFees { get; init; } = [];

    /// <summary>The services whose power we have asked to have back.</summary>
    public ImmutableArray<ReconnectRequest> Reconnects { get; init; } = [];

    public PaymentPlan? PaymentPlan { get; init; }

    /// <summary>The first day of the latest disaster in which a plan was offered.</summary>
    public LocalDate? PlanOfferedFor { get; init; }

    /// <summary>Whether the customer has agreed to recorded calls. The others are called by staff.</summary>
    [OmitWhenFalse]
    public bool TakesRecordedCalls { get; init; }

    public Money Disputed => Disputes.Where(dispute => !dispute.IsClosed).Sum(dispute => dispute.Amount);

    /// <summary>What is in dispute, or was and has not fallen due since. It draws no fee and no treatment.</summary>
    public Money Contested => Disputes.Sum(dispute => dispute.Amount);
}
