using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Commissions;

/// <summary>
/// Money paid to an agent: a credit to <paramref name="Account"/>, or an entry for <paramref name="Bank"/> in a NACHA
/// file.
/// </summary>
[Table("payouts")]
public sealed record Payout(
    string Id,
    string Agent,
    LocalDate Date,
    Money Amount,
    string Name,
    AccountNumber? Account,
    PayMethod? Bank,
    string? File = null
) : Row;

/// <summary>How an agent is paid from now on. With neither way, their balance waits.</summary>
public sealed record ChoosePayout(AccountNumber? Account, PayMethod? Bank) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision) =>
        Account is not null && Bank is not null
            ? throw new Refusal("An agent is paid to a bank or on their own bill, and not both.")
            : state.MustExist() with
            {
                Account = Account,
                Bank = Bank,
            };
}

public sealed record PayAgent : Message<Agent>
{
    private const string OnItsWay = "liabilities:commission-credits";

    public static Posting InTransit(AccountNumber account, Money amount) => new(OnItsWay, account, amount);

    public override Agent Apply(Agent state, Decision decision)
    {
        if (state.IsHeld || state.Balance <= Money.Zero || state is { Account: null, Bank: null })
            return state;
        return new PayoutMade(
            new Payout(
                decision.NextId(),
                state.Id,
                decision.Today,
                state.Balance,
                state.Name!,
                state.Account,
                state.Bank
            )
        ).Apply(state, decision);
    }
}

/// <summary>
/// Books a payout, whatever is owed. A restored book may hear of one before the release that it paid.
/// </summary>
public sealed record PayoutMade(Payout Payout) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        decision.Write(Payout);
        decision.Post(
            $"Payout {Payout.Id}",
            new Posting(Commission.Payable, state.Id, Payout.Amount),
            Payout.Account is null
                ? new Posting(Ledger.Cash, Sources.Bank, -Payout.Amount)
                : PayAgent.InTransit(Payout.Account, -Payout.Amount)
        );
        if (Payout.Account is { } account)
            decision.Send(account, new CommissionCredited(Payout.Id, Payout.Amount));
        return state with { Balance = state.Balance - Payout.Amount };
    }
}

/// <summary>An agent's payout comes off their own energy bill.</summary>
internal sealed record CommissionCredited(string Payout, Money Amount) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        decision.Post(
            $"Payout {Payout} credited",
            PayAgent.InTransit(state.Account, Amount),
            new Posting(Ledger.Receivable, state.Account, -Amount)
        );
        return state
            .MustExist()
            .AddCredit(new Credit(Payout, CreditKind.Adjustment, decision.Today, Amount))
            .AddMovement(
                new Movement(
                    MovementKind.Adjustment,
                    decision.Today,
                    -Amount,
                    state.Contact!.Language == Language.Spanish ? "Comisiones" : "Commissions"
                )
            );
    }
}
