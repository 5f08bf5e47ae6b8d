using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>A late fee, with what it was worked out from.</summary>
/// <param name="Basis">The bill's unpaid service charges.</param>
/// <param name="Owed">All that a payment had to cover to clear them, older debts included.</param>
public sealed record LateFee(string Bill, LocalDate LastDay, Money Basis, Money Owed, Money Amount)
{
    public string Id => IdOf(Bill);

    public static string IdOf(string bill) => $"{bill}-late";
}

/// <summary>16 TAC 25.480(c): once for a bill, and never on an earlier fee.</summary>
internal static class LateFees
{
    public static bool AnyDue(Customer customer, Decision decision) =>
        customer.Debts.Any(d => FeeDue(customer, d, decision) is not null);

    public static Customer Charge(Customer customer, Decision decision)
    {
        var today = decision.Today;

        // Each is worked out from the account as it stood before any was charged.
        var before = customer;
        foreach (var bill in before.Debts)
        {
            if (FeeDue(before, bill, decision) is not { } fee)
                continue;

            Post(customer, $"Late fee on bill {bill.Id}", fee.Amount, decision);
            var debt = new Debt(
                fee.Id,
                DebtKind.LateFee,
                today,
                BillingSettings.NewDueDate(customer, decision),
                fee.Amount
            )
            {
                Unbilled = true,
            };
            customer = customer with { LateFees = customer.LateFees.Add(fee) };
            customer = customer
                .SaveDebt(bill with { Penalized = true, FeeOn = null }, decision)
                .SaveDebt(debt, decision)
                .AddMovement(new Movement(MovementKind.LateFee, today, fee.Amount, bill.Id));
        }

        return customer;
    }

    /// <summary>Works each fee out again as if a payment had reached us on its own date.</summary>
    public static Customer Reconsider(Customer customer, LocalDate paidOn, Money paid, Decision decision)
    {
        foreach (var fee in customer.LateFees.Where(f => paidOn <= f.LastDay))
        {
            var basis = Money.Max(Money.Min(fee.Basis, fee.Owed - paid), Money.Zero);
            var now = fee with
            {
                Basis = basis,
                Owed = fee.Owed - paid,
                Amount = Money.Min(FeeOn(basis, decision), fee.Amount),
            };
            customer = ReduceFee(customer, fee.Bill, now.Amount, decision) with
            {
                LateFees =
                    now.Amount > Money.Zero ? customer.LateFees.Replace(fee, now) : customer.LateFees.Remove(fee),
            };
        }

        return customer;
    }

    /// <summary>A bill that is cancelled and not billed again was never owed, so nor is its fee.</summary>
    public static Customer Cancel(Customer customer, Debt bill, Decision decision) =>
        FeeOf(bill, decision) is { } fee
            ? ReduceFee(customer, fee.Bill, Money.Zero, decision) with
            {
                LateFees = customer.LateFees.RemoveAll(f => f.Bill == fee.Bill),
            }
            : customer;

    /// <summary>A rebill for less lowers the fee to what it would have been. One for more does not raise it.</summary>
    public static Customer Rebilled(Customer customer, Debt bill, Money less, Decision decision)
    {
        if (less <= Money.Zero || FeeOf(bill, decision) is not { } charged)
            return customer;

        var known = customer.LateFees.FirstOrDefault(each => each.Bill == charged.Bill);
        var basis = Money.Max((known?.Basis ?? BasisOf(charged.Amount, bill, decision)) - less, Money.Zero);
        var amount = Money.Min(FeeOn(basis, decision), charged.Amount);
        var others = customer.LateFees.RemoveAll(each => each == known);
        return ReduceFee(customer, charged.Bill, amount, decision) with
        {
            LateFees =
                known is null || amount == Money.Zero
                    ? others
                    : others.Add(known with { Basis = basis, Owed = known.Owed - less, Amount = amount }),
        };
    }

    /// <summary>Drops the working of fees that are too old for a payment to reverse.</summary>
    public static Customer ForgetOld(Customer customer, Decision decision)
    {
        var oldest = decision.Today.PlusDays(-CollectionSettings.Of(decision).LateFeeReversalDays);
        return customer with { LateFees = customer.LateFees.RemoveAll(fee => fee.LastDay < oldest) };
    }

    // For a fee that is too old to have its working kept, or that another system charged.
    private static Money BasisOf(Money fee, Debt bill, Decision decision)
    {
        var rate = CollectionSettings.Of(decision).LateFeeRate;
        return rate == 0 || FeeOn(bill.Amount, decision) == fee ? bill.Amount : Money.Round(fee.Dollars / rate);
    }

    private static (string Bill, Money Amount)? FeeOf(Debt bill, Decision decision)
    {
        var number = bill.FeeOn ?? bill.Id;
        return bill.Penalized && decision.Read<DebtRow>(nameof(DebtRow.Id), LateFee.IdOf(number)) is [var row]
            ? (number, row.Debt.Amount)
            : null;
    }

    private static LateFee? FeeDue(Customer customer, Debt bill, Decision decision)
    {
        var isLate = bill is { Kind: DebtKind.Bill, Penalized: false } && decision.Today > bill.LastDay;
        var isSpared = customer.HasDied || customer.LowIncome?.Covers(bill.LastDay) == true;
        if (!isLate || isSpared || !customer.InFlight.IsEmpty || customer.StandingOf(bill) != DebtStanding.Asked)
            return null;
        if (
            customer.Wallet?.Autopay == true
            && AmountOwed.Of(customer, decision.Today).PastDue < Autopay.SmallestCardCharge
        )
            return null;

        var older = Payments.Due.Schedule(customer).TakeWhile(due => due.Debt.Id != bill.Id).Sum(due => due.Amount);
        var basis = bill.UnpaidService - customer.Contested;
        return FeeOn(basis, decision) is { Cents: > 0 } amount
            ? new LateFee(bill.Id, bill.LastDay, basis, older + basis, amount)
            : null;
    }

    private static Money FeeOn(Money basis, Decision decision) =>
        Money.Round(basis.Dollars * CollectionSettings.Of(decision).LateFeeRate);

    private static Customer ReduceFee(Customer customer, string bill, Money to, Decision decision)
    {
        var fee = customer.FindDebt(LateFee.IdOf(bill), decision);
        if (fee.Amount <= to)
            return customer;
        Post(customer, $"Late fee on bill {bill} reversed", to - fee.Amount, decision);
        return customer
            .WithdrawDebt(fee.Id, decision)
            .SaveDebt(fee with { Amount = to, Paid = Money.Zero }, decision)
            .AddMovement(new Movement(MovementKind.LateFee, decision.Today, to - fee.Amount, bill));
    }

    private static void Post(Customer customer, string memo, Money amount, Decision decision) =>
        decision.Post(
            memo,
            new Posting(Ledger.Receivable, customer.Account, amount),
            new Posting(Ledger.Revenue, "late-fee", -amount)
        );
}
