using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>A payment that we are to collect. It is pending until the bank or Stripe has it.</summary>
internal sealed record StartPayment(Tender Tender, AccountNumber Account, Debit Debit) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        if (state.Tender is null)
            return state with { Tender = Tender, Account = Account, Debit = Debit };
        if (state.Status != PaymentStatus.Pending)
            decision.Send(
                Account,
                new PaymentStands(
                    state.Id,
                    Tender.Source,
                    Tender.Date,
                    Money.Zero,
                    Money.Zero,
                    Money.Zero,
                    state.Status
                )
            );
        return state;
    }
}

/// <summary>A debit is in a file for the bank, so it can no longer be stopped.</summary>
public sealed record DebitFiled(string Trace) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) => state with { Trace = Trace };
}

/// <summary>A debit's file has reached the bank, and it settles on its effective date.</summary>
public sealed record DebitSent(string Trace, LocalDate Effective) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state with
        {
            Trace = Trace,
            Settles = Effective,
        };
}

/// <summary>The bank has returned an account's prenote, so nothing is drawn on it.</summary>
public sealed record PrenoteReturned(PayMethod Method, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        foreach (var payment in state.InFlight.Where(each => each.Source == Sources.Bank))
            decision.Send(payment.Id, new AccountRefused(Method.Token, Reason));
        return Autopay.RemoveMethod(state, Method);
    }
}

internal sealed record AccountRefused(string Token, string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state is { Status: PaymentStatus.Pending, Trace: null } && state.Debit?.Method.Token == Token
            ? state.Fail(
                PaymentEvent.Declined,
                Reason,
                new ReturnHandling(Fee: false, Retry: false, Stop: true, Person: false),
                decision
            )
            : state;
}

public sealed record StopDebit : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision)
    {
        if (state is not { Status: PaymentStatus.Pending, Tender.Source: Sources.Bank, Trace: null })
            throw new Refusal(
                "Only a bank debit that is in no file yet can be stopped. Once it has settled it can be refunded."
            );
        return state.After(PaymentEvent.Declined) with
        {
            Note = $"Stopped by {decision.Actor} before it went to the bank.",
        };
    }
}
