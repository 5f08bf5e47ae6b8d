using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <param name="Due">By the plan's agreement.</param>
public sealed record Installment(LocalDate Due, Money Amount)
{
    /// <summary>The due date of the bill that asks for it, once one has.</summary>
    public LocalDate? BillDue { get; init; }

    public LocalDate On => BillDue ?? Due;

    /// <summary>Someone who goes by either date is in time.</summary>
    public LocalDate LastDay => LocalDate.Max(Due, On);
}

/// <summary>
/// A deferred payment plan. Its debts stay as they are, and age; only the days on which they must be paid change.
/// </summary>
public sealed record PaymentPlan(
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

    /// <summary>
    /// What is unpaid of each installment. Payments go to the earliest, so what is unpaid fills the latest.
    /// </summary>
    public List<Due> Dues(Customer customer)
    {
        var deferred = customer.Debts.Where(debt => customer.StandingOf(debt) == DebtStanding.Deferred).ToList();
        var dues = new List<Due>();
        var left = deferred.Sum(debt => debt.Unpaid);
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

    /// <summary>
    /// The last installment takes a difference. If that falls before a day, there is one more on that day.
    /// </summary>
    public PaymentPlan Plus(Money difference, LocalDate notBefore)
    {
        var last = Installments[^1];
        var earlier = Installments.RemoveAt(Installments.Length - 1);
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
        var daysGiven = before.PaymentPlan!.Dues(before).Select(due => due.On).Where(given => given < day);
        var plan = this;
        foreach (var limit in daysGiven.Append(day))
        {
            while (
                DueBefore(limit, after with { PaymentPlan = plan }) - DueBefore(limit, before) is { Cents: > 0 } skipped
            )
                plan = plan.Plus(skipped, limit);
        }

        return plan;
    }

    private static Money DueBefore(LocalDate day, Customer customer) =>
        customer.PaymentPlan!.Dues(customer).Where(due => due.On < day).Sum(due => due.Amount);
}
