using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

internal sealed record Installment(LocalDate Due, Money Amount);

/// <summary>A deferred payment plan. Its debts stay as they are, and age; only the days on which they must be paid change.</summary>
internal sealed record PaymentPlan(LocalDate Start, ImmutableArray<string> Debts, ImmutableArray<Installment> Installments, bool SwitchHold)
{
    public bool Signed { get; init; }

    public LocalDate? Defaulted { get; init; }

    /// <summary>The due date that the latest reminder call was for.</summary>
    public LocalDate? CalledFor { get; init; }

    public Money Unpaid(Customer customer) => customer.Debts.Where(d => Debts.Contains(d.Id)).Sum(d => d.Unpaid);

    /// <summary>What is unpaid of the installments that are due by a date.</summary>
    public Money DueBy(Customer customer, LocalDate date) => Money.Max(Unpaid(customer) - Installments.Where(i => i.Due > date).Sum(i => i.Amount), Money.Zero);

    public Installment? Next(Customer customer, LocalDate from) => Installments.FirstOrDefault(i => i.Due >= from && DueBy(customer, i.Due) > Money.Zero);
}

/// <summary>Defers all that is owed today (16 TAC 25.480(j)).</summary>
/// <param name="DownPayment">Due in a few days, before the installments.</param>
internal sealed record StartPaymentPlan(int Installments, Money DownPayment, bool SwitchHold) : Message<Customer>
{
    /// <summary>A supervisor gives a plan to someone who is not owed one.</summary>
    public bool ByException { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var (settings, today, calendar) = (CollectionSettings.Of(decision), decision.Today, decision.Catalogue.Calendar);
        state = state.Opened().Allocate(decision);
        var debts = state.Debts.RemoveAll(d => state.IsFrozen(d, today) || state.IsUtilitys(d));
        var total = debts.Sum(d => d.Unpaid);
        if (Bar(state, total, settings, decision) is { } bar)
            throw new Refusal(bar);

        var first = decision.Catalogue.Settings<BillingSettings>().DueDate(today, decision.Catalogue);
        first = DownPayment > Money.Zero ? today.PlusMonths(1) : first;
        var (rest, each) = (total - DownPayment, new Money((total - DownPayment).Cents / Installments));
        var parts = Enumerable.Range(0, Installments)
            .Select(i => new Installment(calendar.OnOrAfter(first.PlusMonths(i)), i < Installments - 1 ? each : rest - new Money(each.Cents * i))).ToImmutableArray();
        var held = state.PaymentPlan?.SwitchHold == true;
        var plan = new PaymentPlan(today, [.. debts.Select(d => d.Id)], DownPayment > Money.Zero ? parts.Insert(0, new Installment(calendar.PlusBusinessDays(today, 2), DownPayment)) : parts, SwitchHold || held);
        Letters.Write(state, LetterType.PlanAgreement, new LetterFacts { Amount = rest, Installments = Installments, Installment = each, DueOn = parts[0].Due, SwitchHold = plan.SwitchHold }, decision);
        if (SwitchHold && !held)
            PaymentPlans.Order(state, OrderKind.AddSwitchHold, decision);
        return state with { PaymentPlan = plan };
    }

    private string? Bar(Customer customer, Money total, CollectionSettings settings, Decision decision) => this switch
    {
        _ when customer.PaymentPlan is { Defaulted: null } => $"{customer.Account} is already on a payment plan.",
        _ when Installments < settings.PlanMinInstallments || Installments > settings.PlanMaxInstallments => $"A plan has {settings.PlanMinInstallments} to {settings.PlanMaxInstallments} installments.",
        _ when DownPayment < Money.Zero || DownPayment.Dollars > total.Dollars * settings.PlanMaxDownPayment =>
            $"The first payment is from $0.00 to {new Money((long)(total.Cents * settings.PlanMaxDownPayment))}, of the {total} that is owed.",
        _ when (total - DownPayment).Cents < Installments => $"{customer.Account} owes nothing that could be deferred.",
        _ => ByException ? null : PaymentPlans.NotOwed(customer, decision),
    };
}

internal sealed record PlanAgreementSigned : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state with { PaymentPlan = (state.PaymentPlan ?? throw new Refusal($"{state.Account} has no payment plan.")) with { Signed = true } };
}

internal static class PaymentPlans
{
    /// <summary>Why the customer has no right to a plan, or null. In an emergency, and for the ill, everyone has.</summary>
    public static string? NotOwed(Customer customer, Decision decision)
    {
        var (today, yearAgo) = (decision.Today, decision.Today.PlusYears(-1));
        var emergency = DisasterHold.Over(customer, decision) is not null
            || customer.Protections.Any(p => p.Kind is ProtectionKind.CriticalCare or ProtectionKind.Chronic && p.Covers(today))
            || decision.Catalogue.All<WeatherHold>().Any(h => customer.Supplies.Any(s => s.Premise.Address.County is { } county && customer.Debts.Any(d => h.Covers(county, d.Due))));
        var why = emergency ? null
            : customer.PaymentPlan?.Defaulted is not null ? "has defaulted on a plan that is still unpaid"
            : customer.Habit?.LastDisconnected > yearAgo ? "was disconnected in the last 12 months"
            : customer.Habit?.Returns.Count(day => day > yearAgo) > 2 ? "has had more than two payments returned in the last 12 months"
            : null;
        return why is null ? null : $"{customer.Account} {why}, so a plan needs a supervisor.";
    }

    /// <summary>A plan ends when it is paid, and its switch hold lifts then, whether or not it was kept to.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.PaymentPlan is not { } plan)
            return customer;
        if (plan.Unpaid(customer) == Money.Zero)
        {
            if (plan.SwitchHold)
                Order(customer, OrderKind.RemoveSwitchHold, decision);
            return customer with { PaymentPlan = null };
        }

        if (plan.Defaulted is not null)
            return customer;
        var settings = CollectionSettings.Of(decision);
        if (plan.Next(customer, LocalDate.MinIsoValue) is { } next)
            decision.WakeOn(next.Due.PlusDays(settings.Grace(customer) + 1));
        if (CallFor(customer, decision.Today) is { } due)
            decision.WakeOn(due.PlusDays(-settings.PlanCallDays));
        return customer;
    }

    public static bool IsMissed(Customer customer, Decision decision) => customer.PaymentPlan is { Defaulted: null } plan
        && plan.DueBy(customer, decision.Today.PlusDays(-CollectionSettings.Of(decision).Grace(customer) - 1)) > customer.AmountInFlight + customer.Disputed;

    public static bool IsCallDue(Customer customer, Decision decision) => CallFor(customer, decision.Today)?.PlusDays(-CollectionSettings.Of(decision).PlanCallDays) <= decision.Today;

    public static Customer Call(Customer customer, Decision decision)
    {
        var (plan, due) = (customer.PaymentPlan!, CallFor(customer, decision.Today)!.Value);
        Calls.Queue(customer, CallKind.PlanReminder, plan.DueBy(customer, due), decision);
        return customer with { PaymentPlan = plan with { CalledFor = due } };
    }

    public static void Order(Customer customer, OrderKind kind, Decision decision)
    {
        foreach (var supply in customer.Supplies.Where(s => s.MayBeCut()))
            decision.Send(supply.EsiId.Text, new PlaceOrder(kind, customer.Account, decision.Today) { Name = customer.Contact!.Name, Phone = customer.Contact.Phone });
    }

    private static LocalDate? CallFor(Customer customer, LocalDate today) => customer.PaymentPlan is { Signed: false, Defaulted: null } plan
        ? plan.Next(customer, plan.CalledFor >= today ? plan.CalledFor.Value.PlusDays(1) : today)?.Due
        : null;
}
