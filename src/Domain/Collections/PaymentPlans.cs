using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

internal static class PaymentPlans
{
    /// <summary>
    /// Why the customer has no right to a plan, or null. In an emergency, and for the ill, everyone has.
    /// </summary>
    public static string? ReasonNotEntitled(Customer customer, Decision decision)
    {
        if (IsIllOrInEmergency(customer, decision))
            return null;

        string NeedsSupervisor(string why) => $"{customer.Account} {why}, so a plan needs a supervisor.";
        var yearAgo = decision.Today.PlusYears(-1);
        if (customer.PaymentPlan?.Defaulted is not null)
            return NeedsSupervisor("has defaulted on a plan that is still unpaid");
        if (customer.History?.LastDisconnected > yearAgo)
            return NeedsSupervisor("was disconnected in the last 12 months");
        if (customer.History?.Returns.Count(day => day > yearAgo) > 2)
            return NeedsSupervisor("has had more than two payments returned in the last 12 months");
        return null;
    }

    public static Customer Default(Customer customer, Decision decision) =>
        customer with
        {
            PaymentPlan = customer.PaymentPlan! with { Defaulted = decision.Today },
        };

    /// <summary>A plan ends when it is paid, and its switch hold lifts then, whether or not it was kept to.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.PaymentPlan is not { } plan)
            return customer;
        var awaitsRebill = customer.CancelledBills.Any(bill => plan.Debts.Contains(bill.Debt.Id));
        if (plan.Unpaid(customer) == Money.Zero && !awaitsRebill)
        {
            if (plan.SwitchHold)
                OrderSwitchHold(customer, OrderKind.RemoveSwitchHold, decision);
            return customer with { PaymentPlan = null };
        }

        if (plan.Defaulted is not null)
            return customer;
        var settings = CollectionSettings.Of(decision);
        if (UnpaidInstallments(customer, decision.Today).FirstOrDefault() is { } next)
            decision.WakeOn(next.LastDay.PlusDays(settings.Grace(customer) + 1));
        if (CallFor(customer, decision.Today) is { } due)
            decision.WakeOn(due.PlusDays(-settings.PlanCallDays));
        return customer;
    }

    public static bool IsMissed(Customer customer, Decision decision)
    {
        var graceBegan = decision.Today.PlusDays(-CollectionSettings.Of(decision).Grace(customer));
        var missed = UnpaidInstallments(customer, decision.Today)
            .Where(due => due.LastDay < graceBegan)
            .Sum(due => due.Amount);
        return missed >= (customer.Wallet?.Autopay == true ? Autopay.SmallestCardCharge : new Money(1));
    }

    public static bool IsCallDue(Customer customer, Decision decision) =>
        CallFor(customer, decision.Today)?.PlusDays(-CollectionSettings.Of(decision).PlanCallDays) <= decision.Today;

    public static Customer Call(Customer customer, Decision decision)
    {
        var plan = customer.PaymentPlan!;
        var due = CallFor(customer, decision.Today)!.Value;
        Calls.Queue(
            customer,
            CallKind.PlanReminder,
            plan.Dues(customer).Where(each => each.On <= due).Sum(each => each.Amount),
            decision
        );
        return customer with { PaymentPlan = plan with { CalledFor = due } };
    }

    public static void OrderSwitchHold(Customer customer, OrderKind kind, Decision decision)
    {
        foreach (var supply in customer.Supplies.Where(s => s.MayBeDisconnected()))
            decision.Send(
                supply.EsiId.Text,
                new PlaceOrder(kind, customer.Account, decision.Today)
                {
                    Name = customer.Contact!.Name,
                    Phone = customer.Contact.Phone,
                }
            );
    }

    private static bool IsIllOrInEmergency(Customer customer, Decision decision)
    {
        var isIll = customer.Protections.Any(each =>
            each.Kind is ProtectionKind.CriticalCare or ProtectionKind.Chronic && each.Covers(decision.Today)
        );
        var counties = customer.Supplies.Select(supply => supply.Premise.Address.County).OfType<string>();
        var fellDueInBadWeather =
            from hold in decision.Catalogue.All<WeatherHold>()
            from county in counties
            from debt in customer.Debts
            where hold.Covers(county, debt.Due)
            select debt;
        return isIll || fellDueInBadWeather.Any() || DisasterHold.Over(customer, decision) is not null;
    }

    private static IEnumerable<Due> UnpaidInstallments(Customer customer, LocalDate today) =>
        customer.PaymentPlan is null
            ? []
            : AmountOwed.Of(customer, today).Dues.Where(due => due.Installment is not null);

    private static LocalDate? CallFor(Customer customer, LocalDate today)
    {
        if (customer.PaymentPlan is not { Signed: false, Defaulted: null } plan)
            return null;

        var from = plan.CalledFor >= today ? plan.CalledFor.Value.PlusDays(1) : today;
        return plan.Dues(customer).Find(due => due.On >= from)?.On;
    }
}
