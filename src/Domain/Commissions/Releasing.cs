using Rep.Domain.Billing;

namespace Rep.Domain.Commissions;

public enum CommissionKind
{
    Residual,
    Referral,
    Correction,
}

/// <param name="Month">The month that was open when it was released.</param>
/// <param name="ForMonth">
/// The billing month of its bills. It is earlier than <paramref name="Month"/> once that month is frozen.
/// </param>
/// <param name="Bills">The bills that earned at the time, whose usage is <paramref name="Kwh"/>.</param>
[Table("commissions")]
public sealed record Commission(
    string Id,
    string Agent,
    AccountNumber Account,
    string Month,
    CommissionKind Kind,
    LocalDate Date,
    Money Amount,
    string ForMonth,
    decimal Kwh,
    ImmutableArray<string> Bills,
    string Slot
) : Row
{
    public const string Expense = "expenses:commissions";
    public const string Payable = "liabilities:commissions";

    /// <summary>One id for each customer, so the database refuses a second fee whoever the agent is.</summary>
    public static string ReferralId(AccountNumber account) => $"{account}/referral";
}

/// <summary>
/// Works out some customers' months afresh, and releases the difference from what has been released for them.
/// </summary>
public sealed record ReleaseCommissions(string OpenMonth, ImmutableArray<CustomerMonth> Months) : Message<Agent>
{
    public override Agent Apply(Agent state, Decision decision)
    {
        if (state.IsHeld)
            return state;
        var slots = Months.Select(month => month.Slot).ToArray();
        var earnings = decision
            .Read<Earning>(nameof(Earning.Slot), slots)
            .Where(e => e.Agent == state.Id)
            .ToLookup(e => e.Slot);
        var before = decision
            .Read<Commission>(nameof(Commission.Slot), slots)
            .Where(c => c.Agent == state.Id && c.Kind != CommissionKind.Referral)
            .ToLookup(c => c.Slot);
        var referred = decision
            .Read<Commission>(nameof(Commission.Id), Months.Select(month => Commission.ReferralId(month.Account)))
            .Select(c => c.Account)
            .ToHashSet();

        var total = Money.Zero;
        foreach (var month in Months.Distinct().OrderBy(month => month.Slot, StringComparer.Ordinal))
        {
            var plan = CommissionPlan.For(month.Month, decision.Catalogue);
            var earning = earnings[month.Slot]
                .Where(e => e.Earned is { } day && !(day > state.Terminated))
                .OrderBy(e => e.Bill, StringComparer.Ordinal)
                .ToArray();
            var kwh = earning.Sum(e => e.Kwh);
            void Release(string id, CommissionKind kind, Money amount)
            {
                decision.Write(
                    new Commission(
                        id,
                        state.Id,
                        month.Account,
                        OpenMonth,
                        kind,
                        decision.Today,
                        amount,
                        month.Month,
                        kwh,
                        [.. earning.Select(e => e.Bill)],
                        month.Slot
                    )
                );
                total += amount;
            }

            var difference =
                (earning.Length == 0 ? Money.Zero : plan.Residual(kwh)) - before[month.Slot].Sum(c => c.Amount);
            if (difference != Money.Zero)
                Release(
                    decision.NextId(),
                    month.Month == OpenMonth ? CommissionKind.Residual : CommissionKind.Correction,
                    difference
                );
            if (earning.Length > 0 && plan.ReferralFee is { Cents: > 0 } fee && referred.Add(month.Account))
                Release(Commission.ReferralId(month.Account), CommissionKind.Referral, fee);
            foreach (var changed in earnings[month.Slot].Where(e => !e.Settled))
                decision.Write(changed with { Settled = true });
        }

        decision.Post(
            $"Commissions for {OpenMonth}",
            new Posting(Commission.Expense, "", total),
            new Posting(Commission.Payable, state.Id, -total)
        );
        return state with { Balance = state.Balance + total };
    }
}
