using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>Defers all that is owed today (16 TAC 25.480(j)).</summary>
/// <param name="DownPayment">Due in a few days, before the installments.</param>
public sealed record StartPaymentPlan(int Installments, Money DownPayment, bool SwitchHold) : Message<Customer>
{
    private const int DownPaymentBusinessDays = 2;

    /// <summary>A supervisor gives a plan to someone who is not owed one.</summary>
    public bool ByException { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        state = state.MustExist().Allocate(decision);
        var debts = state.Debts.RemoveAll(debt =>
            state.StandingOf(debt) is DebtStanding.Frozen or DebtStanding.WithUtility
        );
        var total = debts.Sum(debt => debt.Unpaid);
        if (ReasonToRefuse(state, total, CollectionSettings.Of(decision), decision) is { } reason)
            throw new Refusal(reason);

        var hasSwitchHold = state.PaymentPlan?.SwitchHold == true;
        var installments = Spread(state, total - DownPayment, decision);
        var facts = new LetterFacts
        {
            Amount = total - DownPayment,
            Installments = Installments,
            Installment = installments[0].Amount,
            DueOn = installments[0].Due,
            SwitchHold = SwitchHold || hasSwitchHold,
        };
        if (DownPayment > Money.Zero)
        {
            var due = state
                .Rules.CalendarIn(decision.Catalogue)
                .PlusBusinessDays(decision.Today, DownPaymentBusinessDays);
            installments = installments.Insert(0, new Installment(due, DownPayment));
            facts = facts with { DownPayment = DownPayment, DownPaymentOn = due };
        }

        Letters.Write(state, LetterType.PlanAgreement, facts, decision);
        if (SwitchHold && !hasSwitchHold)
            PaymentPlans.OrderSwitchHold(state, OrderKind.AddSwitchHold, decision);

        var plan = new PaymentPlan(decision.Today, [.. debts.Select(debt => debt.Id)], installments, facts.SwitchHold);
        return state with { PaymentPlan = plan, Disputes = state.Disputes.RemoveAll(dispute => dispute.IsClosed) };
    }

    /// <summary>Equal monthly installments. The last takes the odd cents.</summary>
    private ImmutableArray<Installment> Spread(Customer customer, Money deferred, Decision decision)
    {
        var firstDue =
            DownPayment > Money.Zero ? decision.Today.PlusMonths(1) : BillingSettings.NewDueDate(customer, decision);
        var (each, oddCents) = Math.DivRem(deferred.Cents, Installments);

        Installment InMonth(int month)
        {
            var due = customer.Rules.CalendarIn(decision.Catalogue).OnOrAfter(firstDue.PlusMonths(month));
            return new(due, new Money(month == Installments - 1 ? each + oddCents : each));
        }

        return [.. Enumerable.Range(0, Installments).Select(InMonth)];
    }

    private string? ReasonToRefuse(Customer customer, Money total, CollectionSettings settings, Decision decision)
    {
        if (customer.Prepaid is not null)
            return $"{customer.Account} is prepaid. Its debt is deferred by a share of each top-up.";
        if (customer.PaymentPlan is { Defaulted: null })
            return $"{customer.Account} is already on a payment plan.";
        if (Installments < settings.PlanMinInstallments || Installments > settings.PlanMaxInstallments)
            return $"A plan has {settings.PlanMinInstallments} to {settings.PlanMaxInstallments} installments.";

        var largestDownPayment = new Money((long)(total.Cents * settings.PlanMaxDownPayment));
        if (DownPayment < Money.Zero || DownPayment > largestDownPayment)
            return $"The first payment is from $0.00 to {largestDownPayment}, of the {total} that is owed.";
        if ((total - DownPayment).Cents < Installments)
            return $"{customer.Account} owes nothing that could be deferred.";

        return ByException ? null : PaymentPlans.ReasonNotEntitled(customer, decision);
    }
}

public sealed record PlanAgreementSigned : Message<Customer>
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
