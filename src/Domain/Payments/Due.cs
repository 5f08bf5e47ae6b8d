using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

internal enum DebtStanding
{
    /// <summary>It is to be paid by its own date.</summary>
    Asked,

    /// <summary>It is to be paid by a plan's installments.</summary>
    Deferred,
    NotBilled,

    /// <summary>It is from before a bankruptcy.</summary>
    Frozen,
    WithUtility,
}

/// <summary>Part of a debt that is to be paid by a day.</summary>
/// <param name="On">The day that the customer was given, on which autopay draws.</param>
/// <param name="LastDay">The last day on which it is in time. It is later if the bill left late.</param>
public sealed record Due(Debt Debt, LocalDate On, LocalDate LastDay, Money Amount)
{
    public Installment? Installment { get; init; }

    /// <summary>All that has been asked for and is unpaid, in the order in which payments go to it.</summary>
    public static List<Due> Schedule(Customer customer)
    {
        var asked = customer
            .Debts.Where(debt => customer.StandingOf(debt) == DebtStanding.Asked)
            .SelectMany(debt => debt.Dues());
        var installments = customer.PaymentPlan?.Dues(customer) ?? [];

        // Of two bills that are due on one day, that which has been given longer is paid second.
        return [.. installments.Concat(asked.OrderBy(due => due.LastDay)).OrderBy(due => due.On)];
    }
}

internal static class DebtStandings
{
    public static DebtStanding StandingOf(this Customer customer, Debt debt)
    {
        if (customer.IsUtilitys(debt))
            return DebtStanding.WithUtility;
        if (customer.Protections.Any(protection => protection.Freezes(debt)))
            return DebtStanding.Frozen;
        if (customer.PaymentPlan is { Defaulted: null } plan && plan.Debts.Contains(debt.Id))
            return DebtStanding.Deferred;
        return debt.Unbilled ? DebtStanding.NotBilled : DebtStanding.Asked;
    }
}
