using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>A payment that we are to collect. It is pending until the bank or Stripe has it.</summary>
internal sealed record StartPayment(Tender Tender, string Account, Debit Debit) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        if (state.Tender is null)
            return state with { Tender = Tender, Status = PaymentStatus.Pending, Account = Account, Debit = Debit };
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
internal sealed record DebitFiled(string Trace) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) => state with { Trace = Trace };
}

/// <summary>A debit's file has reached the bank, and it settles on its effective date.</summary>
internal sealed record DebitSent(string Trace, LocalDate Effective) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state with
        {
            Trace = Trace,
            Settles = Effective,
        };
}

/// <summary>The bank has returned an account's prenote, so nothing is drawn on it.</summary>
internal sealed record PrenoteReturned(PayMethod Method, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        foreach (var payment in state.InFlight.Where(each => each.Source == Sources.Bank))
            decision.Send(payment.Id, new AccountRefused(Method.Token, Reason));
        return Autopay.Forget(state, Method);
    }
}

internal sealed record AccountRefused(string Token, string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state is { Status: PaymentStatus.Pending, Trace: null } && state.Debit?.Method.Token == Token
            ? state.CameBack(
                PaymentStatus.Failed,
                Reason,
                new Consequence(Fee: false, Retry: false, Stop: true, Person: false),
                decision
            )
            : state;
}

internal sealed record StopDebit : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state is { Status: PaymentStatus.Pending, Tender.Source: Sources.Bank, Trace: null }
            ? state with
            {
                Status = PaymentStatus.Failed,
                Note = $"Stopped by {decision.Actor} before it went to the bank.",
            }
            : throw new Refusal(
                "Only a bank debit that is in no file yet can be stopped. Once it has settled it can be refunded."
            );
}

/// <summary>What follows from the reason that a payment came back.</summary>
/// <param name="Fee">Whether it was the customer's doing.</param>
/// <param name="Stop">Whether the card or bank account must not be drawn on again.</param>
/// <param name="Person">Whether staff must look at it.</param>
internal sealed record Consequence(bool Fee, bool Retry, bool Stop, bool Person)
{
    /// <summary>Whether the customer has withdrawn or denied their authorization, which no change of number mends.</summary>
    public bool Revoked { get; init; }

    public static Consequence OfReturn(string? code) =>
        code switch
        {
            null => new(Fee: true, Retry: false, Stop: false, Person: false),
            "R01" or "R09" => new(Fee: true, Retry: true, Stop: false, Person: false),
            "R05" or "R07" or "R08" or "R10" or "R29" => new(Fee: true, Retry: false, Stop: true, Person: false)
            {
                Revoked = true,
            },
            "R06" or "R11" or "R17" or "R24" => new(Fee: false, Retry: false, Stop: false, Person: true),
            "R12" or "R13" or "R14" or "R15" or "R16" or "R28" => new(
                Fee: code == "R16",
                Retry: false,
                Stop: true,
                Person: true
            ),
            _ => new(Fee: true, Retry: false, Stop: true, Person: false),
        };
}

/// <summary>The bank has sent a debit or a cheque back.</summary>
/// <param name="Code">NACHA's, or null for a cheque.</param>
internal sealed record ReturnPayment(string? Code, string Reason) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        if (
            decision.Actor is not null
            && (state.Known().Status != PaymentStatus.Settled || state.Tender!.Source == Sources.Card)
        )
            throw new Refusal("Only a settled cheque or bank debit can be returned. A card payment is refunded.");
        if (state.Known().Status is not (PaymentStatus.Pending or PaymentStatus.Settled))
            return state;
        var note = $"{Code} {Reason}".Trim();
        return state.CameBack(PaymentStatus.Returned, note, Consequence.OfReturn(Code), decision);
    }
}

/// <summary>A payment tells its customer that it failed or was returned.</summary>
internal sealed record PaymentCameBack(string Id, Money Amount, string Reason, Consequence Consequence, Debit? Debit)
    : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        var (settings, today) = (decision.Catalogue.Settings<PaymentSettings>(), decision.Today);
        var hadAutopay = state.Wallet?.Autopay == true;
        if (Consequence.Stop && Debit is not null)
            state = Autopay.Forget(state, Debit.Method, evenIfCorrected: Consequence.Revoked);
        else if (Consequence.Retry && Debit is { Due: not null } && hadAutopay)
            state = Autopay.AfterReturn(state, Debit, Amount, decision);
        if (Consequence.Person)
            decision.Raise(
                new Concern("payment-returned", Worklists.Payments, Id, $"A payment of {Amount} came back: {Reason}.")
                {
                    Account = state.Account,
                    Amount = Amount,
                    Cause = Reason,
                }
            );

        // Someone whose card is declined as they pay has seen it already.
        if (Debit is { Due: null, Method.Source: Sources.Card, PayerAwaitsAnswer: null })
            return state;
        var fee = Consequence.Fee && !(Debit?.Attempt > 1) ? Money.Round(settings.ReturnedPaymentFee) : Money.Zero;
        fee = Money.Min(fee, state.Rules.LargestReturnedPaymentFee ?? fee);
        var facts = new LetterFacts
        {
            Amount = Amount,
            Fees = fee > Money.Zero ? fee : null,
            AutopayStopped = hadAutopay && state.Wallet?.Autopay != true,
        };
        Letters.Write(state, LetterType.ReturnedPayment, facts, decision);
        state = Consequence.Fee ? Dunning.PaymentReturned(state, today) : state;
        return fee > Money.Zero ? Charge(state, fee, decision) : state;
    }

    private Customer Charge(Customer customer, Money fee, Decision decision)
    {
        var due = decision.Catalogue.Settings<BillingSettings>().DueDate(decision.Today, decision.Catalogue);
        decision.Post(
            $"Fee for returned payment {Id}",
            new Posting(Ledger.Receivable, customer.Account, fee),
            new Posting(Ledger.Revenue, "returned-payment-fee", -fee)
        );
        return customer
            .Keep(new Debt(decision.NextId(), DebtKind.Fee, decision.Today, due, fee) { Unbilled = true }, decision)
            .Note(
                new Movement(
                    MovementKind.Fee,
                    decision.Today,
                    fee,
                    customer.Contact!.Language == Language.Spanish ? "Cargo por pago devuelto" : "Returned payment fee"
                )
            );
    }
}
