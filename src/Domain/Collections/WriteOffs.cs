using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

public enum ReferralKind
{
    Placed,
    Recovered,

    /// <summary>A credit or a cancelled bill has lowered the debt.</summary>
    Reduced,
}

/// <summary>A line of the collection agency's file.</summary>
/// <param name="Owed">What is left for the agency to collect.</param>
[Table("agency_referrals")]
public sealed record AgencyReferral(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    ReferralKind Kind,
    Money Amount,
    Money Owed
) : Row;

internal static class WriteOffs
{
    /// <summary>The due date of a closed account's last bill, while that is unpaid.</summary>
    public static LocalDate? FinalDue(Customer customer)
    {
        var isBilledToTheEnd =
            customer.ExpectsNoBill
            || (customer.IsClosed && customer.BillCount == 0 && customer.ReversedPeriods.IsEmpty);
        if (!isBilledToTheEnd || customer.Debts.All(customer.IsUtilitys))
            return null;

        var asked = customer.Debts.Where(debt => debt.Kind != DebtKind.LateFee && !customer.IsUtilitys(debt));
        return asked.Max(debt => (LocalDate?)debt.LastDay) ?? customer.Debts[^1].Date;
    }

    /// <summary>What a closed account has failed to pay.</summary>
    public static Money Uncollected(Customer customer, LocalDate today) =>
        DebtsToWriteOff(customer, today).Sum(debt => debt.Unpaid) - customer.Contested - customer.AmountInFlight;

    public static LocalDate? WriteOffDay(Customer customer, Decision decision) =>
        customer.WriteOffOn ?? FinalDue(customer)?.PlusDays(CollectionSettings.Of(decision).WriteOffDays);

    public static bool IsDue(Customer customer, Decision decision)
    {
        var hasDayCome = WriteOffDay(customer, decision) <= decision.Today;
        if (!hasDayCome || customer.WriteOffWithheld || !customer.InFlight.IsEmpty)
            return false;

        var wasMovedOut = customer.WriteOffOn is not null;
        return wasMovedOut || Uncollected(customer, decision.Today) > Money.Zero;
    }

    public static Customer WriteOff(Customer customer, Decision decision)
    {
        if (decision.Catalogue.IsShadow)
        {
            TakingOver.Shadow.Withhold(
                customer,
                TakingOver.WithheldKind.WriteOff,
                Uncollected(customer, decision.Today),
                decision
            );
            return customer with { WriteOffWithheld = true };
        }

        customer = Reconnecting.Close(customer, decision) with { WriteOffOn = null };
        customer = customer.ApplyDeposit(decision).Allocate(decision);
        var today = decision.Today;
        var lost = DebtsToWriteOff(customer, decision.Today);
        var amount = lost.Sum(d => d.Unpaid) - customer.Contested;
        if (amount <= Money.Zero)
            return customer;

        var id = decision.NextId();
        decision.Post(
            "Written off",
            new Posting(Ledger.BadDebt, "", amount),
            new Posting(Ledger.Receivable, customer.Account, -amount)
        );
        decision.Write(
            new AgencyReferral(id, customer.Account, today, ReferralKind.Placed, amount, customer.WrittenOff + amount)
        );
        customer = customer
            .With(customer.Receivables.PlusWrittenOff(amount))
            .AddCredit(new Credit(id, CreditKind.WriteOff, today, amount))
            .AddMovement(new Movement(MovementKind.WriteOff, today, -amount));
        foreach (var debt in lost)
            customer = customer.Pay(debt.Id, id, debt.Unpaid, decision);

        var bills = lost.Where(debt => debt.Kind == DebtKind.Bill)
            .ToDictionary(debt => debt.Id, debt => debt.Unpaid - UnpaidOf(debt.Id, customer));
        return WrittenOffTax.Recover(customer, bills, decision);
    }

    /// <summary>A service that was thought to have ended is running, so its debt comes back from the agency.</summary>
    public static Customer Recall(Customer customer, Decision decision) =>
        customer.WrittenOff > Money.Zero ? Reinstate(customer, customer.WrittenOff, paid: false, decision) : customer;

    /// <summary>A credit balance after a write-off is no credit: it wins back what was written off.</summary>
    public static Customer Recover(Customer customer, Decision decision)
    {
        var amount =
            customer.WrittenOff == Money.Zero ? Money.Zero : Money.Min(customer.WrittenOff, customer.Refundable());
        if (amount <= Money.Zero)
            return customer;

        var paid = customer.Credits.Any(credit => credit.Kind == CreditKind.Payment);
        return Reinstate(customer, amount, paid, decision).Allocate(decision);
    }

    private static Customer Reinstate(Customer customer, Money amount, bool paid, Decision decision)
    {
        var id = decision.NextId();
        var today = decision.Today;
        var left = customer.WrittenOff - amount;
        decision.Post(
            paid ? "Recovered" : "Write-off reversed",
            new Posting(Ledger.Receivable, customer.Account, amount),
            new Posting(Ledger.BadDebt, paid ? "recovered" : "", -amount)
        );
        decision.Write(
            new AgencyReferral(
                id,
                customer.Account,
                today,
                paid ? ReferralKind.Recovered : ReferralKind.Reduced,
                amount,
                left
            )
        );
        customer = WrittenOffTax.OweAgain(customer, amount, decision);
        return customer
            .With(customer.Receivables.PlusWrittenOff(-amount))
            .SaveDebt(new Debt(id, DebtKind.Recovery, today, today, amount) { Unbilled = true }, decision)
            .AddMovement(new Movement(MovementKind.WriteOff, today, amount));
    }

    // A late fee goes with the bill that it was charged on, whether or not a later bill has asked for it.
    private static Debt[] DebtsToWriteOff(Customer customer, LocalDate today)
    {
        Debt[] lost =
        [
            .. customer.Debts.Where(debt =>
                customer.StandingOf(debt) switch
                {
                    DebtStanding.Asked => debt.LastDay < today || debt.Kind == DebtKind.LateFee,
                    DebtStanding.NotBilled => debt.Kind == DebtKind.LateFee,
                    _ => false,
                }
            ),
        ];

        // That autopay cannot charge so little is no fault of the customer's.
        var undisputed = lost.Sum(debt => debt.Unpaid) - customer.Contested;
        return customer.Wallet?.Autopay == true && undisputed < Autopay.SmallestCardCharge ? [] : lost;
    }

    private static Money UnpaidOf(string debt, Customer customer) =>
        customer.Debts.FirstOrDefault(open => open.Id == debt)?.Unpaid ?? Money.Zero;
}
