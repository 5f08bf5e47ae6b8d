using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

internal enum ReferralKind
{
    Placed,
    Recovered,

    /// <summary>A credit or a cancelled bill has lowered the debt.</summary>
    Reduced,
}

/// <summary>A line of the collection agency's file.</summary>
/// <param name="Owed">What is left for the agency to collect.</param>
[Table("agency_referrals")]
internal sealed record AgencyReferral(
    string Id,
    string Account,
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
            customer.ExpectsNoBill || (customer.IsClosed && customer.BillCount == 0 && customer.Reversed.IsEmpty);
        if (!isBilledToTheEnd || customer.Debts.All(customer.IsUtilitys))
            return null;

        var asked = customer.Debts.Where(debt => debt.Kind != DebtKind.LateFee && !customer.IsUtilitys(debt));
        return asked.Max(debt => (LocalDate?)debt.LastDay) ?? customer.Debts[^1].Date;
    }

    /// <summary>What a closed account has failed to pay.</summary>
    public static Money Uncollected(Customer customer, LocalDate today) =>
        Lost(customer, today).Sum(debt => debt.Unpaid) - customer.Contested - customer.AmountInFlight;

    public static LocalDate? Day(Customer customer, Decision decision) =>
        customer.WriteOffOn ?? FinalDue(customer)?.PlusDays(CollectionSettings.Of(decision).WriteOffDays);

    public static bool IsDue(Customer customer, Decision decision) =>
        customer.WriteOffWithheld != true
        && Day(customer, decision) <= decision.Today
        && customer.InFlight.IsEmpty
        && (customer.WriteOffOn is not null || Lost(customer, decision.Today).Sum(d => d.Unpaid) > customer.Contested);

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

        customer = Reconnecting.Close(customer, decision).ApplyDeposit(decision).Allocate(decision) with
        {
            WriteOffOn = null,
        };
        var (today, lost) = (decision.Today, Lost(customer, decision.Today));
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
            .Give(new Credit(id, CreditKind.WriteOff, today, amount))
            .Note(new Movement(MovementKind.WriteOff, today, -amount)) with
        {
            WrittenOff = customer.WrittenOff + amount,
        };
        foreach (var debt in lost)
            customer = customer.Pay(debt.Id, id, debt.Unpaid, decision);
        return customer;
    }

    /// <summary>A service that was thought to have ended is running, so its debt comes back from the agency.</summary>
    public static Customer Recall(Customer customer, Decision decision) =>
        customer.WrittenOff > Money.Zero ? PutBack(customer, customer.WrittenOff, paid: false, decision) : customer;

    /// <summary>A credit balance after a write-off is no credit: it wins back what was written off.</summary>
    public static Customer Recover(Customer customer, Decision decision)
    {
        var amount =
            customer.WrittenOff == Money.Zero ? Money.Zero : Money.Min(customer.WrittenOff, customer.Refundable());
        if (amount <= Money.Zero)
            return customer;

        var paid = customer.Credits.Any(credit => credit.Kind == CreditKind.Payment);
        return PutBack(customer, amount, paid, decision).Allocate(decision);
    }

    private static Customer PutBack(Customer customer, Money amount, bool paid, Decision decision)
    {
        var (id, today, left) = (decision.NextId(), decision.Today, customer.WrittenOff - amount);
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
        return (customer with { WrittenOff = left })
            .Keep(new Debt(id, DebtKind.Recovery, today, today, amount) { Unbilled = true }, decision)
            .Note(new Movement(MovementKind.WriteOff, today, amount));
    }

    // A late fee goes with the bill that it was charged on, whether or not a later bill has asked for it.
    private static Debt[] Lost(Customer customer, LocalDate today)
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
}
