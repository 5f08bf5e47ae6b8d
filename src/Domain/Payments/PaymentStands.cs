using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Prepay;

namespace Rep.Domain.Payments;

/// <summary>A payment tells its customer how much of it the account had, and has now.</summary>
/// <param name="Status">Null when it has moved to another account.</param>
internal sealed record PaymentStands(
    string Id,
    string Source,
    LocalDate Date,
    Money Was,
    Money Now,
    Money Pending,
    PaymentStatus? Status
) : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        if (Status == PaymentStatus.Failed && state.InFlight.FirstOrDefault(payment => payment.Id == Id) is { } failed)
            Texts.Queue(state, TextKind.PaymentFailed, failed.Amount, null, decision);
        state = state.With(state.Receivables.WithoutInFlight(Id));
        if (Pending > Money.Zero)
            state = state.With(state.Receivables.With(new InFlight(Id, Source, Pending)));

        var change = Now - Was;
        if (change == Money.Zero)
            return state;

        decision.Post(
            $"Payment {Id}",
            new Posting(Ledger.Cash, Source, change),
            new Posting(Ledger.Receivable, state.Account, -change)
        );
        state = state with { Treatment = state.Treatment?.AfterPayment(change) };
        return change > Money.Zero ? Receive(state, change, decision) : TakeBack(state, -change, decision);
    }

    private Customer Receive(Customer customer, Money amount, Decision decision)
    {
        customer = customer.AddCredit(new Credit(Id, CreditKind.Payment, Date, amount));
        customer = Autopay.AfterPayment(customer, Id, amount);
        customer = OldDebts.TakeShare(TopUps.AfterPayment(customer), Id, amount, Date, decision);
        if (!customer.Credits.Any(credit => credit.Id == Id && credit.IsUtilitys()))
            Texts.Queue(customer, TextKind.PaymentReceived, amount, null, decision);
        customer = LateFees.Reconsider(customer, Date, amount, decision);
        if (customer is { WriteOffOn: not null, IsClosed: true })
            customer = Reconnecting.PaidTooLate(customer.Allocate(decision), decision);
        return customer.AddMovement(new Movement(MovementKind.Payment, Date, -amount));
    }

    /// <summary>The whole payment comes off the debts that it paid, and what is left of it is applied afresh.</summary>
    private Customer TakeBack(Customer customer, Money amount, Decision decision)
    {
        customer = customer.WithdrawCredit(Id, decision);
        if (Now > Money.Zero)
            customer = customer.AddCredit(new Credit(Id, CreditKind.Payment, Date, Now));

        var kind = Status switch
        {
            PaymentStatus.Settled or PaymentStatus.Refunded => MovementKind.Refund,
            PaymentStatus.Returned or PaymentStatus.Disputed => MovementKind.ReturnedPayment,
            _ => MovementKind.Adjustment,
        };
        if (kind == MovementKind.ReturnedPayment)
        {
            customer = TopUps.AfterReturn(customer);
            Texts.Queue(customer, TextKind.PaymentFailed, amount, null, decision);
        }

        return customer.AddMovement(new Movement(kind, decision.Today, amount));
    }
}
