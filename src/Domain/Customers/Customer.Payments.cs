using Rep.Domain.Collections;
using Rep.Domain.Payments;

namespace Rep.Domain.Customers;

internal sealed partial record Customer
{
    /// <summary>What is not fully paid, oldest first.</summary>
    public ImmutableArray<Debt> Debts { get; init; } = [];

    /// <summary>Payments and credits that have not all been used.</summary>
    public ImmutableArray<Credit> Credits { get; init; } = [];

    public ImmutableArray<InFlight> InFlight { get; init; } = [];

    /// <summary>Adjustments that wait for a second person.</summary>
    public ImmutableArray<Adjustment> Unapproved { get; init; } = [];

    public Wallet? Wallet { get; init; }

    public LevelPay? LevelPay { get; init; }

    /// <summary>The account that is credited once a bill here is paid.</summary>
    public string? Referrer { get; init; }

    public Money Deposit { get; init; }

    /// <summary>The day from which the deposit has earned interest that is not yet credited.</summary>
    public LocalDate? DepositSince { get; init; }

    /// <summary>What has been asked for as a deposit, and has not come.</summary>
    public Money? DepositAsked { get; init; }

    /// <summary>Whether a balance or deposit has come from another system.</summary>
    public bool BroughtForward { get; init; }

    public bool? DepositBroughtForward { get; init; }

    /// <summary>The balance that came with no dates, until open bills take its place.</summary>
    public Money? Undated { get; init; }

    /// <summary>What another system has credited of the interest since <see cref="DepositSince"/>.</summary>
    public Money? DepositInterestPaid { get; init; }

    public Money WrittenOff { get; init; }

    public Money Balance => Debts.Sum(d => d.Unpaid) - Credits.Sum(c => c.Left);

    public Money AmountInFlight => InFlight.Sum(p => p.Amount);

    /// <summary>Whether every enrolment was rejected or cancelled, so that there will be no final bill.</summary>
    public bool WasNeverServed => IsClosed && Supplies.All(s => s.Service?.HasBegun != true);

    /// <summary>The credit balance that is queued for refund once no more bills can come.</summary>
    public Money RefundDue => ExpectsNoBill ? this.Refundable() : Money.Zero;

    /// <summary>Does first what would make a bill of this turn untrue as soon as it was issued.</summary>
    public Customer BeforeBilling(Decision decision)
    {
        if (!Periods.Any(offer => offer.Ready))
            return this;

        var customer = Billing.Rebills.Watch(this, decision);
        return decision.IsNightly && customer.Cancelled.All(bill => bill.HasWaited)
            ? Ladder.EndMissedPlan(Autopay.Review(customer, decision), decision)
            : customer;
    }

    /// <summary>The part of a review that follows the money.</summary>
    public Customer ReviewCash(Decision decision)
    {
        Adjustments.AwaitApproval(this, decision);
        var customer = WriteOffs.Recover(this.Allocate(decision), decision);
        customer = WriteOffs.Recover(Deposits.Review(customer, decision), decision);
        customer = NewBills.AskByLetter(Dispute.Review(customer, decision), decision);
        return Ladder.Review(Autopay.Review(customer, decision), decision);
    }
}
