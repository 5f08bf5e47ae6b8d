using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>What follows from the reason that a payment came back.</summary>
/// <param name="Fee">Whether it was the customer's doing.</param>
/// <param name="Stop">Whether the card or bank account must not be drawn on again.</param>
/// <param name="Person">Whether staff must look at it.</param>
public sealed record ReturnHandling(bool Fee, bool Retry, bool Stop, bool Person)
{
    /// <summary>
    /// Whether the customer has withdrawn or denied their authorization, which no change of number mends.
    /// </summary>
    public bool Revoked { get; init; }

    public static ReturnHandling OfReturn(string? code) =>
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
public sealed record ReturnPayment(string? Code, string Reason) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision)
    {
        if (
            decision.Actor is not null
            && (state.MustExist().Status != PaymentStatus.Settled || state.Tender!.Source == Sources.Card)
        )
            throw new Refusal("Only a settled cheque or bank debit can be returned. A card payment is refunded.");
        if (!state.MustExist().Allows(PaymentEvent.Returned))
            return state;
        var note = $"{Code} {Reason}".Trim();
        return state.Fail(PaymentEvent.Returned, note, ReturnHandling.OfReturn(Code), decision);
    }
}

/// <summary>A payment tells its customer that it failed or was returned.</summary>
[StoredAs("PaymentCameBack")]
internal sealed record PaymentReturned(string Id, Money Amount, string Reason, ReturnHandling Consequence, Debit? Debit)
    : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        var settings = PaymentSettings.Of(decision);
        var today = decision.Today;
        var hadAutopay = state.Wallet?.Autopay == true;
        if (Consequence.Stop && Debit is not null)
            state = Autopay.RemoveMethod(state, Debit.Method, evenIfCorrected: Consequence.Revoked);
        else if (Consequence.Retry && Debit is { Due: not null } && hadAutopay)
            state = Autopay.AfterReturn(state, Debit, Amount, decision);
        if (Consequence.Person)
            decision.Raise(
                new WorkItem("payment-returned", Worklists.Payments, Id, $"A payment of {Amount} came back: {Reason}.")
                {
                    Account = state.Account,
                    Amount = Amount,
                    Cause = Reason,
                }
            );

        // Someone whose card is declined as they pay has seen it already.
        if (Debit is { Due: null, Method.Source: Sources.Card, PayerAwaitsAnswer: false })
            return state;
        var isRetry = Debit?.Attempt > 1;
        var fee = Consequence.Fee && !isRetry ? Money.Round(settings.ReturnedPaymentFee) : Money.Zero;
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
        var due = BillingSettings.NewDueDate(customer, decision);
        decision.Post(
            $"Fee for returned payment {Id}",
            new Posting(Ledger.Receivable, customer.Account, fee),
            new Posting(Ledger.Revenue, "returned-payment-fee", -fee)
        );
        return customer
            .SaveDebt(new Debt(decision.NextId(), DebtKind.Fee, decision.Today, due, fee) { Unbilled = true }, decision)
            .AddMovement(
                new Movement(
                    MovementKind.Fee,
                    decision.Today,
                    fee,
                    customer.Contact!.Language == Language.Spanish ? "Cargo por pago devuelto" : "Returned payment fee"
                )
            );
    }
}
