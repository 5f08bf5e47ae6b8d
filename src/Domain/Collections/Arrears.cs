using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>What of a customer's debt may be pursued, and what shields them.</summary>
internal static class Arrears
{
    /// <summary>What may be disconnected for: never a charge that is not for electricity, one not billed yet, or an old underbilling.</summary>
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

    /// <summary>The part of what was past due on a date that may be pursued, less what is contested or on its way.</summary>
    public static Money InArrears(this Customer customer, LocalDate on, Decision decision)
    {
        var missed = Missed(customer, on).GroupBy(due => due.Debt.Id);
        var pursuable = missed.Sum(dues =>
            Money.Min(dues.Sum(due => due.Amount), customer.Pursuable(dues.First().Debt, decision))
        );
        return pursuable - customer.Contested - customer.AmountInFlight;
    }

    /// <summary>What bills have asked for, and was past its last day on a date.</summary>
    public static IEnumerable<Due> Missed(this Customer customer, LocalDate on) =>
        Due.Schedule(customer).Where(due => due.LastDay < on && due.Installment is null);

    /// <summary>What protects the customer today, in words, or null.</summary>
    public static string? Shield(this Customer customer, Decision decision)
    {
        var today = decision.Today;
        if (
            customer.Protections.FirstOrDefault(p =>
                p.Kind != ProtectionKind.BillingHold && p.From <= today && !(LastDay(p, decision.Catalogue) < today)
            ) is
            { } protection
        )
            return $"{protection.Kind.Word()} from {protection.From.Iso()}{(protection.Reason is null ? "" : $" ({protection.Reason})")}";
        return customer.PaymentPlan is { Defaulted: null } plan ? $"a payment plan from {plan.Start.Iso()}" : null;
    }

    public static LocalDate? LastDay(Protection protection, Catalog catalogue) =>
        protection.To
        ?? (
            protection.Kind == ProtectionKind.Pledge
                ? protection.From.PlusDays(catalogue.Settings<CollectionSettings>().PledgeDays)
                : null
        );
}
