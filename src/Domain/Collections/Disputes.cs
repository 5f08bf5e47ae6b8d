using Rep.Domain.Customers;

namespace Rep.Domain.Collections;

/// <param name="Case">The complaint that it belongs to.</param>
public sealed record Dispute(string Case, Money Amount)
{
    /// <summary>Whether a bill has left it out of what it asked for.</summary>
    public bool WasLeftOffABill { get; init; }

    /// <summary>
    /// It is over, and the amount is owed. The customer is not late with it before a bill has asked for it.
    /// </summary>
    public bool IsClosed { get; init; }

    /// <summary>Once it is closed, the due date of the bill that asks for it.</summary>
    public LocalDate? Due { get; init; }

    /// <summary>Forgets closed disputes once they have fallen due, or nothing is owed.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.Disputes.IsEmpty)
            return customer;

        var owesNothing = customer.Debts.IsEmpty && customer.CancelledBills.IsEmpty;
        var left = customer.Disputes.RemoveAll(each => each.IsClosed && (each.Due < decision.Today || owesNothing));
        foreach (var due in left.Select(each => each.Due).OfType<LocalDate>())
            decision.WakeOn(due.PlusDays(1));
        return customer with { Disputes = left };
    }

    public Dispute AskedBy(LocalDate due) => IsClosed ? this with { Due = Due ?? due } : this;
}

/// <summary>
/// Sets the amount in dispute under one case. It draws no fee, notice, disconnection or referral. Zero clears it.
/// </summary>
internal sealed record DisputeAmount(string Case, Money Amount) : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        var open = state.MustExist().Disputes.FirstOrDefault(dispute => dispute.Case == Case && !dispute.IsClosed);
        var disputes = state.Disputes.RemoveAll(dispute => dispute == open);
        if (Amount > Money.Zero)
            disputes = disputes.Add((open ?? new Dispute(Case, Amount)) with { Amount = Amount });

        var wasNotAskedFor =
            open?.WasLeftOffABill == true || state.Wallet?.Autopay == true || state.PaymentPlan is not null;
        if (open is not null && open.Amount > Amount && wasNotAskedFor)
            disputes = disputes.Add(new Dispute(Case, open.Amount - Money.Max(Amount, Money.Zero)) { IsClosed = true });
        return state with { Disputes = disputes };
    }
}
