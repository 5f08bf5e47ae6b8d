using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>What of a customer's debt may be pursued, and what shields them.</summary>
internal static class Arrears
{
    /// <summary>Whether a bankruptcy petition came after it.</summary>
    public static bool IsFrozen(this Customer customer, Debt debt, LocalDate today) =>
        customer.Protections.Any(p => p.Kind == ProtectionKind.Bankruptcy && p.Covers(today) && debt.Date <= p.From);

    public static bool IsDeferred(this Customer customer, Debt debt) => customer.PaymentPlan is { Defaulted: null } plan && plan.Debts.Contains(debt.Id);

    /// <summary>What may be disconnected for: never a charge that is not for electricity, one not billed yet, or an old underbilling.</summary>
    public static Money Pursuable(this Customer customer, Debt debt, Decision decision) =>
        debt.Kind is not (DebtKind.Bill or DebtKind.BroughtForward or DebtKind.LateFee or DebtKind.LevelPay) || debt.Unbilled == true || customer.IsUtilitys(debt)
        || customer.IsFrozen(debt, decision.Today) || customer.IsDeferred(debt)
        || debt.Underbilled?.PlusMonths(CollectionSettings.Of(decision).UnderbillingMonths) < decision.Today
            ? Money.Zero
            : debt.UnpaidService;

    /// <summary>What may be pursued of the debts whose last day to pay was before a date, less what is in dispute or on its way.</summary>
    public static Money PastDue(this Customer customer, LocalDate before, Decision decision) =>
        customer.Debts.Where(d => d.LastDay < before).Sum(d => customer.Pursuable(d, decision)) - customer.Disputed - customer.AmountInFlight;

    /// <summary>What protects the customer today, in words, or null.</summary>
    public static string? Shield(this Customer customer, Decision decision)
    {
        var today = decision.Today;
        if (customer.Protections.FirstOrDefault(p => p.Kind != ProtectionKind.BillingHold && p.From <= today && !(LastDay(p, decision.Catalogue) < today)) is { } protection)
            return $"{protection.Kind.Word()} from {protection.From.Iso()}{(protection.Reason is null ? "" : $" ({protection.Reason})")}";
        return customer.PaymentPlan is { Defaulted: null } plan ? $"a payment plan from {plan.Start.Iso()}" : null;
    }

    public static LocalDate? LastDay(Protection protection, Catalog catalogue) =>
        protection.To ?? (protection.Kind == ProtectionKind.Pledge ? protection.From.PlusDays(catalogue.Settings<CollectionSettings>().PledgeDays) : null);
}
