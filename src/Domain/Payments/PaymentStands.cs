using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>A payment that has been started and has not settled.</summary>
internal sealed record InFlight(string Id, string Source, Money Amount);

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
        var others = state.InFlight.RemoveAll(p => p.Id == Id);
        state = state with { InFlight = Pending > Money.Zero ? others.Add(new InFlight(Id, Source, Pending)) : others };
        var more = Now - Was;
        if (more == Money.Zero)
            return state;

        decision.Post(
            $"Payment {Id}",
            new Posting(Ledger.Cash, Source, more),
            new Posting(Ledger.Receivable, state.Account, -more)
        );
        if (more < Money.Zero)
            state = state.WithdrawCredit(Id, decision);
        if (Now > Money.Zero)
            state = state.Give(new Credit(Id, CreditKind.Payment, Date, more > Money.Zero ? more : Now));
        if (more > Money.Zero)
            state = LateFees.Reconsider(Autopay.AfterPayment(state, Id, more), Date, more, decision);
        if (state.Treatment is { Notice: var notice } treatment)
            state = state with
            {
                Treatment = treatment with
                {
                    Notice = notice with { Paid = Money.Max(notice.Paid + more, Money.Zero) },
                },
            };
        if (more > Money.Zero && state is { WriteOffOn: not null, IsClosed: true })
            state = Reconnecting.PaidTooLate(state.Allocate(decision), decision);
        var kind = Status switch
        {
            _ when more > Money.Zero => MovementKind.Payment,
            PaymentStatus.Settled or PaymentStatus.Refunded => MovementKind.Refund,
            PaymentStatus.Returned or PaymentStatus.Disputed => MovementKind.ReturnedPayment,
            _ => MovementKind.Adjustment,
        };
        return state.Note(new Movement(kind, more > Money.Zero ? Date : decision.Today, -more));
    }
}
