using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>Tells a former customer that their money will go to the state unless they claim it.</summary>
public sealed record WriteToOwner(Money Amount, LocalDate ReportedBy) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var letters = decision.Read<LetterRow>(nameof(LetterRow.Account), state.Account);
        if (
            !letters.Any(letter => letter.Kind == LetterType.UnclaimedProperty && letter.Letter.Facts.End == ReportedBy)
        )
            Letters.Write(
                state,
                LetterType.UnclaimedProperty,
                new LetterFacts { Amount = Amount, End = ReportedBy },
                decision
            );
        return state;
    }
}

/// <summary>The money has been reported as unclaimed. It is now the state's to hold, and never our income.</summary>
public sealed record TurnOverToState(Money Amount) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        state = state.ApplyDeposit(decision).Allocate(decision);
        var amount = Money.Min(Amount, state.Refundable());
        if (amount <= Money.Zero)
            return state;

        var today = decision.Today;
        decision.Post(
            "Reported as unclaimed",
            new Posting(Ledger.Receivable, state.Account, amount),
            new Posting(Ledger.Unclaimed, state.Account, -amount)
        );
        return state
            .SaveDebt(new Debt(decision.NextId(), DebtKind.Adjustment, today, today, amount), decision)
            .AddMovement(new Movement(MovementKind.Adjustment, today, amount));
    }
}
