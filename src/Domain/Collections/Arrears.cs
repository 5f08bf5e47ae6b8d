using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>What of a customer's debt may be pursued, and what protects them.</summary>
public static class Arrears
{
    /// <summary>
    /// What may be disconnected for: never a charge that is not for electricity, one not billed yet, or an old
    /// underbilling.
    /// </summary>
    public static Money Pursuable(this Customer customer, Debt debt, Decision decision)
    {
        var isForService =
            debt.Kind is DebtKind.Bill or DebtKind.BroughtForward or DebtKind.LateFee or DebtKind.LevelPay;
        var isTooOld =
            debt.Underbilled?.PlusMonths(CollectionSettings.Of(decision).UnderbillingMonths) < decision.Today;
        return isForService && !isTooOld && customer.StandingOf(debt) == DebtStanding.Asked
            ? debt.UnpaidService
            : Money.Zero;
    }

    /// <summary>
    /// The part of what was past due on a date that may be pursued, less what is contested or on its way.
    /// </summary>
    public static Money InArrears(this Customer customer, LocalDate on, Decision decision)
    {
        var missed = MissedDues(customer, on).GroupBy(due => due.Debt.Id);
        var pursuable = missed.Sum(dues =>
            Money.Min(dues.Sum(due => due.Amount), customer.Pursuable(dues.First().Debt, decision))
        );
        return pursuable - customer.Contested - customer.AmountInFlight;
    }

    /// <summary>What bills have asked for, and was past its last day on a date.</summary>
    public static IEnumerable<Due> MissedDues(this Customer customer, LocalDate on) =>
        Due.Schedule(customer).Where(due => due.LastDay < on && due.Installment is null);

    /// <summary>Whether what was past due on a date is enough to pursue, at the customer's dunning level.</summary>
    public static bool IsOverThreshold(this Customer customer, LocalDate on, Decision decision) =>
        customer.InArrears(on, decision) >= CollectionSettings.Of(decision).Threshold(customer);

    public static bool IsProtected(this Customer customer, Decision decision) =>
        customer.ProtectedBy(decision) is not null;

    /// <summary>What protects the customer today, in words, or null.</summary>
    public static string? ProtectedBy(this Customer customer, Decision decision)
    {
        foreach (var protection in customer.Protections)
        {
            var hasEnded = LastDay(protection, decision.Catalogue) < decision.Today;
            if (protection.Kind == ProtectionKind.BillingHold || protection.From > decision.Today || hasEnded)
                continue;

            var reason = protection.Reason is null ? "" : $" ({protection.Reason})";
            return $"{protection.Kind.Phrase()} from {protection.From.Iso()}{reason}";
        }

        return customer.PaymentPlan is { Defaulted: null } plan ? $"a payment plan from {plan.Start.Iso()}" : null;
    }

    /// <summary>Null for one with no end. A pledge always has one.</summary>
    public static LocalDate? LastDay(Protection protection, Catalog catalogue) =>
        protection is { To: null, Kind: ProtectionKind.Pledge }
            ? protection.From.PlusDays(catalogue.Settings<CollectionSettings>().PledgeDays)
            : protection.To;
}
