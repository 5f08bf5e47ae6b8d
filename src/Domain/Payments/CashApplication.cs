using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>Which payment or credit paid how much of which debt. A negative row takes that back.</summary>
[Table("allocations")]
internal sealed record Allocation(
    string Id,
    AccountNumber Account,
    string Credit,
    CreditKind CreditKind,
    LocalDate CreditDate,
    string Debt,
    Money Amount,
    LocalDate Date
) : Row;

/// <summary>
/// Matches payments and credits to debts. Whoever adds or withdraws one posts the same amount to the ledger.
/// </summary>
internal static class CashApplication
{
    /// <summary>Adds a debt. One below zero is a credit adjustment.</summary>
    public static Customer AddDebt(this Customer customer, Debt debt, Decision decision) =>
        debt.Amount < Money.Zero
            ? customer.AddCredit(new Credit(debt.Id, CreditKind.Adjustment, debt.Date, -debt.Amount))
            : customer.SaveDebt(debt, decision);

    public static Customer AddCredit(this Customer customer, Credit credit) =>
        customer.With(customer.Receivables.Plus(credit));

    /// <summary>Stores a debt as it now stands. Only one that is still open stays in the state.</summary>
    public static Customer SaveDebt(this Customer customer, Debt debt, Decision decision)
    {
        decision.Write(DebtRow.Of(customer.Account, debt));
        return customer.With(customer.Receivables.With(debt));
    }

    /// <summary>Uses credit adjustments first and payments second, each on what is due first.</summary>
    public static Customer Allocate(this Customer customer, Decision decision)
    {
        if (customer.Credits.IsEmpty)
            return customer;

        customer = UtilityDebts.Allocate(customer, decision);
        while (NextToUse(customer) is { } credit && NextToPay(customer) is { } due)
            customer = customer.Pay(due.Debt, credit, due.Amount, decision);
        return customer;
    }

    /// <summary>Uses what is left of one credit on one debt, if both are still open.</summary>
    public static Customer Pay(this Customer customer, string debtId, string creditId, Money most, Decision decision)
    {
        var debt = customer.Debts.FirstOrDefault(each => each.Id == debtId);
        var credit = customer.Credits.FirstOrDefault(each => each.Id == creditId);
        return debt is null || credit is null || most <= Money.Zero
            ? customer
            : customer.Pay(debt, credit, most, decision);
    }

    /// <summary>The payments and credits that stand against a debt, each with how much of it they paid.</summary>
    public static ImmutableArray<Credit> PaidBy(string debt, Decision decision) =>
        [
            .. StillApplied(decision.Read<Allocation>(nameof(Allocation.Debt), debt))
                .Select(paid => new Credit(paid.Credit, paid.CreditKind, paid.CreditDate, paid.Amount)),
        ];

    /// <summary>Uses one credit on one debt, up to an amount.</summary>
    public static Customer Pay(this Customer customer, Debt debt, Credit credit, Money most, Decision decision)
    {
        var amount = Money.Min(Money.Min(debt.Unpaid, most), credit.Left);
        decision.Write(
            new Allocation(
                decision.NextId(),
                customer.Account,
                credit.Id,
                credit.Kind,
                credit.Date,
                debt.Id,
                amount,
                decision.Today
            )
        );
        customer = customer.With(customer.Receivables.AfterUsing(credit, amount));

        var paid = debt with { Paid = debt.Paid + amount };
        var countsInHistory = paid is { Kind: DebtKind.Bill, Unpaid.Cents: 0, PaidOnTime: null, Short: false };
        if (!countsInHistory)
            return customer.SaveDebt(paid, decision);

        var isWrittenOff = credit.Kind == CreditKind.WriteOff;
        var onTime = credit.Date <= debt.LastDay && !isWrittenOff;
        customer = customer.SaveDebt(paid with { PaidOnTime = onTime }, decision);
        customer = Dunning.BillPaid(customer, debt, onTime, decision);
        return isWrittenOff ? customer : Rewards.BillPaid(customer, decision);
    }

    /// <summary>Takes a debt away as if it had never been. What paid it is free to be applied again.</summary>
    public static Customer WithdrawDebt(this Customer customer, string id, Decision decision)
    {
        foreach (var paid in StillApplied(decision.Read<Allocation>(nameof(Allocation.Debt), id)))
        {
            decision.Write(paid with { Id = decision.NextId(), Amount = -paid.Amount, Date = decision.Today });
            customer = customer.AddCredit(new Credit(paid.Credit, paid.CreditKind, paid.CreditDate, paid.Amount));
        }

        return customer.SaveDebt(
            customer.FindDebt(id, decision) with
            {
                Amount = Money.Zero,
                Paid = Money.Zero,
            },
            decision
        );
    }

    /// <summary>Takes a payment or credit away as if it had never been. What it paid is open again.</summary>
    public static Customer WithdrawCredit(this Customer customer, string id, Decision decision)
    {
        foreach (
            var paid in StillApplied(
                decision.Read<Allocation>(nameof(Allocation.Credit), id).Where(a => a.Account == customer.Account)
            )
        )
        {
            decision.Write(paid with { Id = decision.NextId(), Amount = -paid.Amount, Date = decision.Today });
            var debt = customer.FindDebt(paid.Debt, decision);
            customer = customer.SaveDebt(debt with { Paid = debt.Paid - paid.Amount }, decision);
        }

        return customer.With(customer.Receivables.WithoutCredit(id));
    }

    /// <summary>A debt, open or paid.</summary>
    public static Debt FindDebt(this Customer customer, string id, Decision decision) =>
        customer.Debts.FirstOrDefault(d => d.Id == id) ?? decision.Read<DebtRow>(nameof(DebtRow.Id), id)[0].Debt;

    private static Credit? NextToUse(Customer customer) =>
        customer.Credits.Where(customer.MayPayOwnDebts).OrderBy(c => c.Kind).ThenBy(c => c.Date).FirstOrDefault();

    // What nobody has been asked for yet waits behind all that they have, and what a bankruptcy froze comes last.
    private static Due? NextToPay(Customer customer)
    {
        if (Due.Schedule(customer) is [var first, ..])
            return first;

        var debt = customer
            .Debts.Where(each => !customer.IsUtilitys(each) && !each.BeforePrepaid)
            .OrderBy(customer.StandingOf)
            .FirstOrDefault();
        return debt is null ? null : new Due(debt, debt.Due, debt.LastDay, debt.Unpaid);
    }

    private static List<Allocation> StillApplied(IEnumerable<Allocation> allocations) =>
        [
            .. allocations
                .GroupBy(a => (a.Credit, a.Debt))
                .Select(same => same.First() with { Amount = same.Sum(a => a.Amount) })
                .Where(a => a.Amount != Money.Zero)
                .OrderBy(a => a.CreditDate)
                .ThenBy(a => a.Credit + a.Debt, StringComparer.Ordinal),
        ];
}
