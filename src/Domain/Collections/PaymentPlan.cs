using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <param name="Due">By the plan's agreement.</param>
internal sealed record Installment(LocalDate Due, Money Amount)
{
    /// <summary>The due date of the bill that asks for it, once one has.</summary>
    public LocalDate? BillDue { get; init; }

    public LocalDate On => BillDue ?? Due;

    /// <summary>Someone who goes by either date is in time.</summary>
    public LocalDate LastDay => LocalDate.Max(Due, On);
}

/// <summary>A deferred payment plan. Its debts stay as they are, and age; only the days on which they must be paid change.</summary>
internal sealed record PaymentPlan(
    LocalDate Start,
    ImmutableArray<string> Debts,
    ImmutableArray<Installment> Installments,
    bool SwitchHold
)
{
    public bool Signed { get; init; }

    public LocalDate? Defaulted { get; init; }

    /// <summary>The due date that the latest reminder call was for.</summary>
    public LocalDate? CalledFor { get; init; }

    public Money Unpaid(Customer customer) => customer.Debts.Where(d => Debts.Contains(d.Id)).Sum(d => d.Unpaid);

    /// <summary>What is unpaid of each installment. Payments go to the earliest, so what is unpaid fills the latest.</summary>
    public List<Due> Dues(Customer customer)
    {
        var deferred = customer.Debts.Where(debt => customer.StandingOf(debt) == DebtStanding.Deferred).ToList();
        var (dues, left) = (new List<Due>(), deferred.Sum(debt => debt.Unpaid));
        for (var i = Installments.Length - 1; i >= 0 && left > Money.Zero; i--)
        {
            var installment = Installments[i];
            var amount = i == 0 ? left : Money.Min(left, installment.Amount);

            // None is due before an earlier one, which a payment would go to first.
            var on = Installments.Take(i + 1).Max(each => each.On);
            dues.Insert(
                0,
                new Due(deferred[0], on, LocalDate.Max(on, installment.LastDay), amount) { Installment = installment }
            );
            left -= amount;
        }

        return dues;
    }

    public bool IsPaid(Installment installment, Customer customer) =>
        Unpaid(customer) <= Installments.Where(later => later.Due > installment.Due).Sum(later => later.Amount);

    /// <summary>A bill asks for the installments that fall due by its own date, or else for the next.</summary>
    public PaymentPlan AskedBy(LocalDate billDue, Customer customer, LocalDate today)
    {
        var coming = Dues(customer).Where(due => due.LastDay >= today).Select(due => due.Installment!).ToList();
        var asked = coming.FindAll(installment => installment.On <= billDue);
        if (asked.Count == 0)
            asked.AddRange(coming.Take(1).Where(installment => installment.Due < billDue.PlusMonths(1)));
        return this with
        {
            Installments = Installments.Change(asked.Contains, each => each with { BillDue = each.BillDue ?? billDue }),
        };
    }

    public PaymentPlan NoLongerAskedBy(LocalDate billDue) =>
        this with
        {
            Installments = Installments.Change(
                each => each.BillDue == billDue,
                each => new Installment(each.LastDay, each.Amount)
            ),
        };

    /// <summary>The last installment takes a difference. If that falls before a day, there is one more on that day.</summary>
    public PaymentPlan Plus(Money difference, LocalDate notBefore)
    {
        var (last, earlier) = (Installments[^1], Installments.RemoveAt(Installments.Length - 1));
        if (difference > Money.Zero && last.On < notBefore)
            return this with { Installments = Installments.Add(new Installment(notBefore, difference)) };
        if (last.Amount + difference > Money.Zero || earlier.IsEmpty)
            return this with
            {
                Installments = earlier.Add(last with { Amount = Money.Max(last.Amount + difference, new Money(1)) }),
            };
        return (this with { Installments = earlier }).Plus(difference + last.Amount, notBefore);
    }

    /// <summary>Debt has come back into the plan. The installments that went by without it move to the end.</summary>
    public PaymentPlan WithNothingMoreDueBefore(LocalDate day, Customer before, Customer after)
    {
        Money DueSooner(Customer customer) =>
            customer.PaymentPlan!.Dues(customer).Where(due => due.On < day).Sum(due => due.Amount);
        var plan = this;
        while (DueSooner(after with { PaymentPlan = plan }) - DueSooner(before) is { Cents: > 0 } skipped)
            plan = plan.Plus(skipped, day);
        return plan;
    }
}

/// <summary>Defers all that is owed today (16 TAC 25.480(j)).</summary>
/// <param name="DownPayment">Due in a few days, before the installments.</param>
internal sealed record StartPaymentPlan(int Installments, Money DownPayment, bool SwitchHold) : Message<Customer>
{
    /// <summary>A supervisor gives a plan to someone who is not owed one.</summary>
    public bool ByException { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var (settings, today, calendar) = (
            CollectionSettings.Of(decision),
            decision.Today,
            decision.Catalogue.Calendar
        );
        state = state.Opened().Allocate(decision);
        var debts = state.Debts.RemoveAll(debt =>
            state.StandingOf(debt) is DebtStanding.Frozen or DebtStanding.WithUtility
        );
        var total = debts.Sum(d => d.Unpaid);
        if (Bar(state, total, settings, decision) is { } bar)
            throw new Refusal(bar);

        var first = decision.Catalogue.Settings<BillingSettings>().DueDate(today, decision.Catalogue);
        first = DownPayment > Money.Zero ? today.PlusMonths(1) : first;
        var (rest, each) = (total - DownPayment, new Money((total - DownPayment).Cents / Installments));
        var parts = Enumerable
            .Range(0, Installments)
            .Select(i => new Installment(
                calendar.OnOrAfter(first.PlusMonths(i)),
                i < Installments - 1 ? each : rest - new Money(each.Cents * i)
            ))
            .ToImmutableArray();
        var held = state.PaymentPlan?.SwitchHold == true;
        var plan = new PaymentPlan(
            today,
            [.. debts.Select(d => d.Id)],
            DownPayment > Money.Zero
                ? parts.Insert(0, new Installment(calendar.PlusBusinessDays(today, 2), DownPayment))
                : parts,
            SwitchHold || held
        );
        var facts = new LetterFacts
        {
            Amount = rest,
            Installments = Installments,
            Installment = each,
            DueOn = parts[0].Due,
            SwitchHold = plan.SwitchHold,
        };
        if (DownPayment > Money.Zero)
            facts = facts with { DownPayment = DownPayment, DownPaymentOn = plan.Installments[0].Due };
        Letters.Write(state, LetterType.PlanAgreement, facts, decision);
        if (SwitchHold && !held)
            PaymentPlans.Order(state, OrderKind.AddSwitchHold, decision);
        return state with { PaymentPlan = plan, Disputes = state.Disputes.RemoveAll(dispute => dispute.IsClosed) };
    }

    private string? Bar(Customer customer, Money total, CollectionSettings settings, Decision decision) =>
        this switch
        {
            _ when customer.PaymentPlan is { Defaulted: null } => $"{customer.Account} is already on a payment plan.",
            _ when Installments < settings.PlanMinInstallments || Installments > settings.PlanMaxInstallments =>
                $"A plan has {settings.PlanMinInstallments} to {settings.PlanMaxInstallments} installments.",
            _ when DownPayment < Money.Zero || DownPayment.Dollars > total.Dollars * settings.PlanMaxDownPayment =>
                $"The first payment is from $0.00 to {new Money((long)(total.Cents * settings.PlanMaxDownPayment))}, of the {total} that is owed.",
            _ when (total - DownPayment).Cents < Installments =>
                $"{customer.Account} owes nothing that could be deferred.",
            _ => ByException ? null : PaymentPlans.NotOwed(customer, decision),
        };
}

internal sealed record PlanAgreementSigned : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state with
        {
            PaymentPlan = (state.PaymentPlan ?? throw new Refusal($"{state.Account} has no payment plan.")) with
            {
                Signed = true,
            },
        };
}

internal static class PaymentPlans
{
    /// <summary>Why the customer has no right to a plan, or null. In an emergency, and for the ill, everyone has.</summary>
    public static string? NotOwed(Customer customer, Decision decision)
    {
        var (today, yearAgo) = (decision.Today, decision.Today.PlusYears(-1));
        var emergency =
            DisasterHold.Over(customer, decision) is not null
            || customer.Protections.Any(p =>
                p.Kind is ProtectionKind.CriticalCare or ProtectionKind.Chronic && p.Covers(today)
            )
            || decision
                .Catalogue.All<WeatherHold>()
                .Any(h =>
                    customer.Supplies.Any(s =>
                        s.Premise.Address.County is { } county && customer.Debts.Any(d => h.Covers(county, d.Due))
                    )
                );
        var why =
            emergency ? null
            : customer.PaymentPlan?.Defaulted is not null ? "has defaulted on a plan that is still unpaid"
            : customer.Habit?.LastDisconnected > yearAgo ? "was disconnected in the last 12 months"
            : customer.Habit?.Returns.Count(day => day > yearAgo) > 2
                ? "has had more than two payments returned in the last 12 months"
            : null;
        return why is null ? null : $"{customer.Account} {why}, so a plan needs a supervisor.";
    }

    /// <summary>A plan ends when it is paid, and its switch hold lifts then, whether or not it was kept to.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer.PaymentPlan is not { } plan)
            return customer;
        var awaitsRebill = customer.Cancelled.Any(bill => plan.Debts.Contains(bill.Debt.Id));
        if (plan.Unpaid(customer) == Money.Zero && !awaitsRebill)
        {
            if (plan.SwitchHold)
                Order(customer, OrderKind.RemoveSwitchHold, decision);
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
        var (plan, due) = (customer.PaymentPlan!, CallFor(customer, decision.Today)!.Value);
        Calls.Queue(
            customer,
            CallKind.PlanReminder,
            plan.Dues(customer).Where(each => each.On <= due).Sum(each => each.Amount),
            decision
        );
        return customer with { PaymentPlan = plan with { CalledFor = due } };
    }

    public static void Order(Customer customer, OrderKind kind, Decision decision)
    {
        foreach (var supply in customer.Supplies.Where(s => s.MayBeCut()))
            decision.Send(
                supply.EsiId.Text,
                new PlaceOrder(kind, customer.Account, decision.Today)
                {
                    Name = customer.Contact!.Name,
                    Phone = customer.Contact.Phone,
                }
            );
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
