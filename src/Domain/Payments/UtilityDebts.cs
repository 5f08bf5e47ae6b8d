using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.Payments;

/// <summary>
/// What a utility bills for us stays on the account until its 820 pays it. We never ask the customer for it.
/// </summary>
public static class UtilityDebts
{
    public const string Discounts = "expenses:receivable-discount";

    private const string Prefix = RemittanceReceived.Source + "/";

    public static bool IsUtilitys(this Customer customer, Debt debt) =>
        debt.ByUtility
        || (
            debt.Kind == DebtKind.BroughtForward
            && !customer.Supplies.IsEmpty
            && customer.Supplies.All(s => s.BillModel.IsSentByUtility())
        );

    /// <summary>The part of the balance that is between us and the utility.</summary>
    public static Money WithUtility(this Customer customer) =>
        customer.Debts.Where(customer.IsUtilitys).Sum(d => d.Unpaid)
        - customer.Credits.Where(IsUtilitys).Sum(c => c.Left);

    /// <summary>
    /// The customer's own credit. Whatever is between us and a utility neither adds to it nor takes from it.
    /// </summary>
    public static Money Refundable(this Customer customer) =>
        Money.Max(customer.WithUtility() - customer.Balance, Money.Zero);

    /// <summary>A utility that purchases our charges takes back what it overpays, so that pays nothing else.</summary>
    public static bool MayPayOwnDebts(this Customer customer, Credit credit) =>
        !credit.IsUtilitys() || !customer.Supplies.Any(supply => supply.BillModel.IsSentByUtility());

    /// <summary>
    /// Whether a bill that came to less than nothing is a credit with a utility, and not with the customer.
    /// </summary>
    public static bool IsUtilitysCredit(this Customer customer, string bill, Decision decision) =>
        customer.Credits.Any(credit => credit.Id == CreditId(bill))
        || decision.Read<Allocation>(nameof(Allocation.Credit), CreditId(bill)).Count > 0;

    public static string CreditId(string id) => Prefix + id;

    /// <summary>The utility's money goes to what the utility billed, whatever else is older.</summary>
    public static Customer Allocate(Customer customer, Decision decision)
    {
        while (
            customer.Credits.FirstOrDefault(IsUtilitys) is { } credit
            && customer.Debts.FirstOrDefault(customer.IsUtilitys) is { } debt
        )
            customer = customer.Pay(debt, credit, debt.Unpaid, decision);
        return customer;
    }

    public static bool IsUtilitys(this Credit credit) => IsUtilitys(credit.Id);

    public static bool IsUtilitys(string creditId) => creditId.StartsWith(Prefix, StringComparison.Ordinal);
}

/// <summary>What a line of a utility's 820 does besides paying: it keeps a discount, or takes money back.</summary>
/// <param name="TakenBack">Cash that goes back to the utility.</param>
/// <param name="Discount">Below zero when it is given back.</param>
public sealed record UtilitySettled(string Id, string Utility, Money TakenBack, Money Discount) : Message<Customer>
{
    /// <summary>The pattern of the ids of the debts and credits that it makes.</summary>
    public static string Ids => DebtId("%");

    public override Customer Apply(Customer state, Decision decision)
    {
        var owed = TakenBack - Discount;
        var today = decision.Today;
        decision.Post(
            $"Remittance {Id}",
            new Posting(Ledger.Receivable, state.Account, owed),
            new Posting(Ledger.Cash, CashLedger.UtilityReturns, -TakenBack),
            new Posting(UtilityDebts.Discounts, Utility, Discount)
        );
        return state
            .AddDebt(new Debt(DebtId(Id), DebtKind.Adjustment, today, today, owed) { ByUtility = true }, decision)
            .AddMovement(
                new Movement(
                    MovementKind.Adjustment,
                    today,
                    owed,
                    TakenBack == Money.Zero ? "Purchased by the utility" : "Taken back by the utility"
                )
            );
    }

    private static string DebtId(string id) => UtilityDebts.CreditId($"{id}/adjustment");
}

/// <summary>Gives back a customer's own payments that stand against what a utility bills for us.</summary>
public sealed record FreeOwnPayments : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var allocations = decision.Read<Allocation>(nameof(Allocation.Account), state.Account);
        var ownPayments = allocations
            .Where(paid => paid.CreditKind == CreditKind.Payment && !UtilityDebts.IsUtilitys(paid.Credit))
            .GroupBy(
                paid => (paid.Credit, paid.Debt),
                (_, same) => same.First() with { Amount = same.Sum(paid => paid.Amount) }
            );
        foreach (var paid in ownPayments.Where(each => each.Amount > Money.Zero))
        {
            var debt = state.FindDebt(paid.Debt, decision);
            if (!debt.ByUtility)
                continue;

            decision.Write(paid with { Id = decision.NextId(), Amount = -paid.Amount, Date = decision.Today });
            state = state
                .SaveDebt(debt with { Paid = debt.Paid - paid.Amount }, decision)
                .AddCredit(new Credit(paid.Credit, paid.CreditKind, paid.CreditDate, paid.Amount));
        }

        return state;
    }
}
