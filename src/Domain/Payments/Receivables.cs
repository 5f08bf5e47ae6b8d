using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

internal enum DebtKind
{
    Bill,
    BroughtForward,
    LateFee,
    Fee,
    Adjustment,
    LevelPay,
    Deposit,
    Refund,

    /// <summary>What had been written off, put back so that money which came afterwards can pay it.</summary>
    Recovery,
}

/// <summary>Something that the customer was asked to pay. A bill's debt has the bill's number as its id.</summary>
internal sealed partial record Debt(string Id, DebtKind Kind, LocalDate Date, LocalDate Due, Money Amount)
{
    public Money Paid { get; init; }

    /// <summary>How many days after its date the bill left. Fees and treatment wait as long.</summary>
    public int DaysLate { get; init; }

    /// <summary>Whether its bill counted on a credit that a later rebill may take back.</summary>
    public bool? BorrowedCredit { get; init; }

    public Money Unpaid => Amount - Paid;
}

/// <summary>Adjustments are used before payments.</summary>
internal enum CreditKind
{
    Adjustment,
    Payment,
    WriteOff,
}

internal sealed record Credit(string Id, CreditKind Kind, LocalDate Date, Money Left);

[Table("debts", Write.Upsert)]
internal sealed record DebtRow(
    string Id,
    string Account,
    DebtKind Kind,
    LocalDate Date,
    LocalDate Due,
    Money Unpaid,
    Debt Debt
) : Row
{
    public static DebtRow Of(string account, Debt debt) =>
        new(debt.Id, account, debt.Kind, debt.Date, debt.Due, debt.Unpaid, debt);
}

/// <summary>Which payment or credit paid how much of which debt. A negative row takes that back.</summary>
[Table("allocations")]
internal sealed record Allocation(
    string Id,
    string Account,
    string Credit,
    CreditKind CreditKind,
    LocalDate CreditDate,
    string Debt,
    Money Amount,
    LocalDate Date
) : Row;

/// <summary>The open items behind a customer's balance. Whoever changes them posts the same amount to the ledger.</summary>
internal static class Receivables
{
    /// <summary>Adds a debt. One below zero is a credit adjustment.</summary>
    public static Customer Owe(this Customer customer, Debt debt, Decision decision) =>
        debt.Amount < Money.Zero
            ? customer.Give(new Credit(debt.Id, CreditKind.Adjustment, debt.Date, -debt.Amount))
            : customer.Keep(debt, decision);

    public static Customer Give(this Customer customer, Credit credit) =>
        customer with
        {
            Credits = customer.Credits.Put(
                c => c.Id == credit.Id,
                credit with
                {
                    Left = credit.Left + (customer.Credits.FirstOrDefault(c => c.Id == credit.Id)?.Left ?? Money.Zero),
                }
            ),
        };

    /// <summary>Stores a debt as it now stands. Only one that is still open stays in the state.</summary>
    public static Customer Keep(this Customer customer, Debt debt, Decision decision)
    {
        decision.Write(DebtRow.Of(customer.Account, debt));
        var debts = customer.Debts.Put(d => d.Id == debt.Id, debt).Where(d => d.Unpaid > Money.Zero);
        return customer with { Debts = [.. debts.OrderBy(d => d.Date)] };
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
            .. Standing(decision.Read<Allocation>(nameof(Allocation.Debt), debt))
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
        var judged = amount == debt.Unpaid && debt is { Kind: DebtKind.Bill, PaidOnTime: null, Short: null };
        var onTime = credit.Date <= debt.LastDay && credit.Kind != CreditKind.WriteOff;
        customer = customer.Keep(
            debt with
            {
                Paid = debt.Paid + amount,
                PaidOnTime = judged ? onTime : debt.PaidOnTime,
            },
            decision
        ) with
        {
            Credits =
                amount == credit.Left
                    ? customer.Credits.Remove(credit)
                    : customer.Credits.Replace(credit, credit with { Left = credit.Left - amount }),
        };
        if (!judged)
            return customer;
        customer = Dunning.BillPaid(customer, debt, onTime, decision);
        return credit.Kind == CreditKind.WriteOff ? customer : Rewards.BillPaid(customer, decision);
    }

    /// <summary>Takes a debt away as if it had never been. What paid it is free to be applied again.</summary>
    public static Customer WithdrawDebt(this Customer customer, string id, Decision decision)
    {
        foreach (var paid in Standing(decision.Read<Allocation>(nameof(Allocation.Debt), id)))
        {
            decision.Write(paid with { Id = decision.NextId(), Amount = -paid.Amount, Date = decision.Today });
            customer = customer.Give(new Credit(paid.Credit, paid.CreditKind, paid.CreditDate, paid.Amount));
        }

        return customer.Keep(customer.FindDebt(id, decision) with { Amount = Money.Zero, Paid = Money.Zero }, decision);
    }

    /// <summary>Takes a payment or credit away as if it had never been. What it paid is open again.</summary>
    public static Customer WithdrawCredit(this Customer customer, string id, Decision decision)
    {
        foreach (
            var paid in Standing(
                decision.Read<Allocation>(nameof(Allocation.Credit), id).Where(a => a.Account == customer.Account)
            )
        )
        {
            decision.Write(paid with { Id = decision.NextId(), Amount = -paid.Amount, Date = decision.Today });
            var debt = customer.FindDebt(paid.Debt, decision);
            customer = customer.Keep(debt with { Paid = debt.Paid - paid.Amount }, decision);
        }

        return customer with
        {
            Credits = customer.Credits.RemoveAll(c => c.Id == id),
        };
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
            .Debts.Where(each => !customer.IsUtilitys(each))
            .OrderBy(customer.StandingOf)
            .FirstOrDefault();
        return debt is null ? null : new Due(debt, debt.Due, debt.LastDay, debt.Unpaid);
    }

    private static List<Allocation> Standing(IEnumerable<Allocation> allocations) =>
        [
            .. allocations
                .GroupBy(a => (a.Credit, a.Debt))
                .Select(same => same.First() with { Amount = same.Sum(a => a.Amount) })
                .Where(a => a.Amount != Money.Zero)
                .OrderBy(a => a.CreditDate)
                .ThenBy(a => a.Credit + a.Debt, StringComparer.Ordinal),
        ];
}
