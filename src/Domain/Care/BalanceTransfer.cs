using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Turns;

namespace Rep.Domain.Care;

/// <summary>
/// Moves some of a debt, or of a credit, to another account of the same person. It is an adjustment on each, so a debt
/// that has moved is asked for by the next bill, and nobody is disconnected for it.
/// </summary>
/// <param name="Amount">A credit is below zero.</param>
public sealed record TransferBalance(AccountNumber To, Money Amount) : Message<Customer>
{
    /// <summary>All that can be moved: what is neither disputed, frozen, deferred nor on its way.</summary>
    public static Money Movable(Customer customer, LocalDate today)
    {
        var owed = AmountOwed.Of(customer, today);
        return owed.Credit > Money.Zero ? -Money.Min(owed.Credit, customer.Refundable()) : owed.DueNow + owed.NotBilled;
    }

    /// <summary>Why nothing may move between two accounts, or null.</summary>
    public static string? ReasonToRefuse(Customer from, Customer to)
    {
        var one = from.MustExist().Contact!;
        var other = to.MustExist().Contact!;
        if (from.Account == to.Account)
            return "That is the same account.";
        if (Words.Letters(one.Name) != Words.Letters(other.Name))
            return $"Account {to.Account} is in the name of {other.Name}. A balance moves only between one person's accounts.";

        return new[] { from, to }.Select(ReasonOf).FirstOrDefault(reason => reason is not null);
    }

    public override Customer Apply(Customer state, Decision decision)
    {
        var most = Movable(state.MustExist(), decision.Today);
        if (ReasonOf(state) is { } reason)
            throw new Refusal(reason);
        if (Math.Sign(Amount.Cents) * Math.Sign(most.Cents) <= 0 || Amount.Abs() > most.Abs())
            throw new Refusal(
                most == Money.Zero
                    ? "Amount: there is no balance to move."
                    : $"Amount: it is from $0.01 to {most.Abs()}."
            );

        decision.Send(To, new BalanceTransferred(state.Account, Amount, decision.Actor ?? "Rep"));
        return Post(state, -Amount, $"Moved to account {To}", decision.Actor ?? "Rep", decision);
    }

    internal static Customer Post(Customer customer, Money amount, string note, string actor, Decision decision) =>
        Adjustments.Post(
            customer,
            Adjustment.Asked(customer, amount, AdjustmentReason.Transfer, note, actor, decision),
            decision
        );

    private static string? ReasonOf(Customer customer) =>
        customer switch
        {
            { Prepaid: not null } => $"Account {customer.Account} is prepaid, where a debt would cut the power.",
            { PaymentPlan: { Defaulted: null } } =>
                $"Account {customer.Account} has a payment plan, whose terms would change.",
            _ when customer.Protections.Any(each => each.Kind == ProtectionKind.Bankruptcy) =>
                $"Account {customer.Account} is in a bankruptcy.",
            _ => null,
        };
}

internal sealed record BalanceTransferred(AccountNumber From, Money Amount, string Actor) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        TransferBalance.Post(state, Amount, $"Moved from account {From}", Actor, decision);
}
