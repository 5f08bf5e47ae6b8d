using System.Collections.Immutable;
using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Prepay;

/// <param name="Share">Of each top-up.</param>
/// <param name="From">Ten days after the customer was told.</param>
public sealed record OldDebtTerms(decimal Share, LocalDate From);

/// <summary>
/// What was owed before the account was prepaid. It stays in the balance, is no ground for disconnection, and is paid
/// only by a share of each top-up.
/// </summary>
public static class OldDebts
{
    public const decimal LargestShare = 0.5m;

    private const int NoticeDays = 10;

    internal static Customer Review(Customer customer, Decision decision)
    {
        var isPrepaid = customer.Prepaid is not null;
        var changed = customer
            .Debts.Where(debt => isPrepaid ? !debt.BeforePrepaid && IsOld(customer, debt) : debt.BeforePrepaid)
            .ToList();
        foreach (var debt in changed)
            customer = customer.SaveDebt(debt with { BeforePrepaid = isPrepaid, Unbilled = true }, decision);
        if (!isPrepaid || changed.Count == 0)
            return customer;

        var usual = Math.Min(decision.Catalogue.Settings<PrepaidSettings>().PrepaidDebtShare, LargestShare);
        return Tell(customer, customer.Prepaid!.OldDebt?.Share ?? usual, decision);
    }

    internal static Customer TakeShare(
        Customer customer,
        string payment,
        Money amount,
        LocalDate paidOn,
        Decision decision
    )
    {
        if (customer.Prepaid?.OldDebt is not { } terms || paidOn < terms.From)
            return customer;

        var left = new Money((long)(amount.Cents * terms.Share));
        foreach (var debt in Payable(customer).ToList())
        {
            var part = Money.Min(left, debt.Unpaid);
            (customer, left) = (customer.Pay(debt.Id, payment, part, decision), left - part);
        }

        return customer;
    }

    internal static Customer Tell(Customer customer, decimal share, Decision decision)
    {
        var terms = new OldDebtTerms(share, decision.Today.PlusDays(NoticeDays));
        if (Payable(customer).Sum(debt => debt.Unpaid) is { Cents: > 0 } owed)
            Letters.Write(
                customer,
                LetterType.OldDebt,
                new LetterFacts
                {
                    Amount = owed,
                    Start = terms.From,
                    Share = share,
                },
                decision
            );
        return customer with { Prepaid = customer.Prepaid! with { OldDebt = terms } };
    }

    private static IEnumerable<Debt> Payable(Customer customer) =>
        customer.Debts.Where(debt => debt.BeforePrepaid && customer.StandingOf(debt) != DebtStanding.Frozen);

    private static bool IsOld(Customer customer, Debt debt) =>
        debt
            is { Kind: DebtKind.Bill, IsStatement: false }
                or { Kind: DebtKind.BroughtForward or DebtKind.LateFee or DebtKind.LevelPay }
        && customer.StandingOf(debt) is not (DebtStanding.Deferred or DebtStanding.WithUtility);
}

/// <summary>A lower share holds at once. The customer is told of a higher one first.</summary>
public sealed record SetOldDebtShare(decimal Share) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (state.Prepaid?.OldDebt is not { } terms)
            throw new Refusal($"{state.Account} has no debt from before it was prepaid.");
        if (Share is < 0 or > OldDebts.LargestShare)
            throw new Refusal("At most half of a top-up may go to an old debt.");
        return Share > terms.Share
            ? OldDebts.Tell(state, Share, decision)
            : state with
            {
                Prepaid = state.Prepaid with { OldDebt = terms with { Share = Share } },
            };
    }
}

/// <summary>
/// The rule's deferred plan, as after extreme weather or an underbilling: what the balance is short by is paid from
/// later top-ups, and no longer cuts the power.
/// </summary>
public sealed record DeferPrepaidDebt(Money Amount) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var standing = PrepaidStanding.Of(state.MustExist()) ?? throw new Refusal($"{state.Account} is not prepaid.");
        if (Amount <= Money.Zero || Amount > -standing.Credit)
            throw new Refusal(
                $"At most what is owed can be deferred, which is {Money.Max(-standing.Credit, Money.Zero)}."
            );

        // The debt and the credit are equal, so the balance and the ledger stay as they are.
        var id = decision.NextId();
        var today = decision.Today;
        return state
            .SaveDebt(new Debt(id, DebtKind.BroughtForward, today, today, Amount), decision)
            .AddCredit(new Credit($"{id}-deferred", CreditKind.Adjustment, today, Amount));
    }
}
