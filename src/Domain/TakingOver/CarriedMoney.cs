using Rep.Domain.Billing;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.TakingOver;

/// <summary>
/// One dated part of a balance. The first takes the place of the undated balance, which together they add up to.
/// </summary>
/// <param name="Debt">Below zero, a credit.</param>
public sealed record OpenBillCarried(Debt Debt, CreditKind CreditKind) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var undated = state.UndatedBalance ?? Money.Zero;
        var id = OpenAccount.UndatedId(state.Account);
        if (state.Debts.FirstOrDefault(d => d.Id == id) is { Paid.Cents: 0 } untouched)
            state = state.SaveDebt(untouched with { Amount = Money.Zero }, decision);
        else if (undated != Money.Zero)
            state = undated > Money.Zero ? state.WithdrawDebt(id, decision) : state.WithdrawCredit(id, decision);

        var more = Debt.Amount - undated;
        decision.Post(
            $"Open bill of {Debt.Date.Iso()} brought forward",
            new Posting(Ledger.Receivable, state.Account, more),
            new Posting(Ledger.Opening, "", -more)
        );
        state = state with
        {
            UndatedBalance = null,
            BroughtForward = true,
            LastAmountDue = state.LastAmountDue + more,
            BillCount = Math.Max(state.BillCount, PastBill.SerialOf(state.Account, Debt.Id) ?? 0),
        };
        return Debt.Amount < Money.Zero
            ? state.AddCredit(new Credit(Debt.Id, CreditKind, Debt.Date, -Debt.Amount))
            : state.SaveDebt(Debt, decision);
    }
}

/// <param name="Since">The day from which interest is owed, less <paramref name="InterestPaid"/>.</param>
public sealed record DepositCarried(Money Amount, LocalDate? Since, Money? InterestPaid, Money? Asked)
    : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        // One that the accounts file gave is the same deposit, and may since have been given back.
        if (!state.Deposit.BroughtForward && Amount > Money.Zero)
        {
            decision.Post(
                "Deposit brought forward",
                new Posting(Ledger.Deposits, state.Account, -Amount),
                new Posting(Ledger.Opening, "", Amount)
            );
            state = state.With(state.Deposit.BringingForward(Amount));
        }

        var deposit = state.Deposit with { Asked = Asked ?? state.Deposit.Asked };
        return state.With(deposit.IsHeld ? deposit with { Since = Since, InterestPaid = InterestPaid } : deposit);
    }
}

public sealed record LevelPayCarried(LevelPay Level) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var more = Level.Deferred - (state.LevelPay?.Deferred ?? Money.Zero);
        decision.Post(
            "Level pay brought forward",
            new Posting(CashLedger.LevelPay, state.Account, more),
            new Posting(Ledger.Opening, "", -more)
        );
        return state with { LevelPay = Level };
    }
}

public sealed record WalletCarried(Wallet Wallet) : Message<Customer>
{
    // A due date that either system has dealt with is not drawn on again.
    public override Customer Apply(Customer state, Decision decision) =>
        state with
        {
            Wallet =
                state.Wallet?.AutopaidThrough > Wallet.AutopaidThrough
                    ? Wallet with
                    {
                        AutopaidThrough = state.Wallet.AutopaidThrough,
                    }
                    : Wallet,
        };
}

/// <summary>
/// A bank debit that the other system has sent, and has not yet taken off the balance. It settles here.
/// </summary>
public sealed record DebitCarried(string Key, Tender Tender, Debit Debit, string Trace, LocalDate Effective)
    : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        state = Autopay.Collect(state, Key, Tender, Debit with { Name = state.Contact!.Name }, decision);
        decision.Send(Key, new DebitSent(Trace, Effective));
        return state;
    }
}

/// <summary>What the other system released to an agent and did not pay out.</summary>
public sealed record CommissionsCarried(Money Unpaid) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        decision.Post(
            "Commissions brought forward",
            new Posting(Ledger.Opening, "", Unpaid),
            new Posting(Commission.Payable, state.Id, -Unpaid)
        );
        return state with { Balance = state.Balance + Unpaid };
    }
}
