using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <param name="Method">The bank account that it goes to. With none, it is paid by cheque.</param>
[Table("refunds", Write.Upsert)]
public sealed record RefundRow(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    Money Amount,
    string Name,
    PayMethod? Method,
    LocalDate? Returned
) : Row;

/// <summary>Pays a credit balance back.</summary>
/// <param name="Amount">Null for whatever is queued for refund after the final bill.</param>
public sealed record RefundCredit(Money? Amount) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var amount = Amount ?? state.RefundDue;
        var id = decision.NextId();
        if (Amount is null && amount == Money.Zero)
            return state;
        if (amount <= Money.Zero || amount > state.MustExist().Refundable())
            throw new Refusal($"A refund is at most the credit balance, which is {state.Refundable()}.");

        return new RefundMade(id, amount, state.Wallet?.Method is { Source: Sources.Bank } bank ? bank : null).Apply(
            state,
            decision
        );
    }
}

/// <summary>
/// Books a refund, whatever the balance. A restored book may hear of one before the payment that it gave back.
/// </summary>
public sealed record RefundMade(string Id, Money Amount, PayMethod? Method) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var today = decision.Today;
        decision.Write(new RefundRow(Id, state.Account, today, Amount, state.Contact!.Name, Method, null));
        decision.Post(
            $"Refund {Id}",
            new Posting(Ledger.Receivable, state.Account, Amount),
            new Posting(Ledger.Cash, CashLedger.Refunds, -Amount)
        );
        return state
            .SaveDebt(new Debt(Id, DebtKind.Refund, today, today, Amount), decision)
            .AddMovement(new Movement(MovementKind.Refund, today, Amount));
    }
}

/// <summary>
/// The customer's bank would not take a refund, so it is owed again, and the next one goes by cheque.
/// </summary>
public sealed record RefundReturned(string Id, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (decision.Read<RefundRow>(nameof(RefundRow.Id), Id) is not [{ Returned: null } refund])
            return state;
        decision.Write(refund with { Returned = decision.Today });
        decision.Post(
            $"Refund {Id} returned",
            new Posting(Ledger.Cash, CashLedger.Refunds, refund.Amount),
            new Posting(Ledger.Receivable, state.Account, -refund.Amount)
        );
        decision.Raise(
            new WorkItem(
                "refund-returned",
                Worklists.Payments,
                Id,
                $"The refund of {refund.Amount} came back: {Reason}."
            )
            {
                Account = state.Account,
                Amount = refund.Amount,
            }
        );
        return Autopay
            .RemoveMethod(state, refund.Method!)
            .WithdrawDebt(Id, decision)
            .AddMovement(new Movement(MovementKind.Refund, decision.Today, -refund.Amount));
    }
}
