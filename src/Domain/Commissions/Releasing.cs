namespace Rep.Domain.Commissions;

public enum CommissionKind
{
    Residual,
    Referral,
    Correction,

    /// <summary>A broker's mils on bills that are paid. Below zero, they are taken back.</summary>
    Broker,

    /// <summary>Below zero as it is paid off.</summary>
    Advance,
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

        var months = Months.Distinct().OrderBy(month => month.Slot, StringComparer.Ordinal).ToList();
        var earnings = decision
            .Read<Earning>(nameof(Earning.Slot), months.Select(month => month.Slot))
            .Where(each => each.Agent == state.Id)
            .OrderBy(each => each.Bill, StringComparer.Ordinal)
            .ToList();
        bool Earns(Earning bill) => bill.Earned is { } day && !(day > state.Terminated);

        var release = new Releases(state, OpenMonth, decision);
        if (state.Role == AgentKind.Sales)
            ReleaseByBand(
                release,
                state,
                months,
                earnings.Where(each => each.Fees.IsEmpty && Earns(each)).ToLookup(each => each.Slot),
                decision
            );
        ReleaseFees(release, months, earnings.Where(each => !each.Fees.IsEmpty).ToLookup(each => each.Slot), Earns);

        foreach (var bill in earnings)
        {
            var settled = bill with { Settled = true, IsFeeReleased = !bill.Fees.IsEmpty && Earns(bill) };
            if (settled != bill)
                decision.Write(settled);
        }

        return release.Post();
    }

    private static void ReleaseFees(
        Releases release,
        List<CustomerMonth> months,
        ILookup<string, Earning> bills,
        Func<Earning, bool> earns
    )
    {
        bool HasChanged(Earning bill) => bill.IsFeeReleased != earns(bill);
        var advances = release.AdvancesOf(
            from bill in bills.SelectMany(slot => slot).Where(HasChanged)
            from fee in bill.Fees
            select (bill.Account, fee.Deal, fee.EsiId)
        );
        foreach (var month in months)
        {
            var changed = bills[month.Slot].Where(HasChanged).ToList();
            var paidOff = changed.Sum(bill => release.MoveFee(bill, earns(bill), advances));
            var earning = bills[month.Slot].Where(earns).ToList();
            release.Add(month, CommissionKind.Broker, changed.Sum(bill => earns(bill) ? bill.Fee : -bill.Fee), earning);
            release.Add(month, CommissionKind.Advance, paidOff, earning);
        }
    }

    private void ReleaseByBand(
        Releases release,
        Agent agent,
        List<CustomerMonth> months,
        ILookup<string, Earning> earning,
        Decision decision
    )
    {
        var released = decision
            .Read<Commission>(nameof(Commission.Slot), months.Select(month => month.Slot))
            .Where(each => each.Agent == agent.Id && each.Kind is CommissionKind.Residual or CommissionKind.Correction)
            .ToLookup(each => each.Slot, each => each.Amount);
        var referred = decision
            .Read<Commission>(nameof(Commission.Id), months.Select(month => Commission.ReferralId(month.Account)))
            .Select(each => each.Account)
            .ToHashSet();
        foreach (var month in months)
        {
            var plan = CommissionPlan.For(month.Month, decision.Catalogue);
            var bills = earning[month.Slot].ToList();
            var residual = bills.Count == 0 ? Money.Zero : plan.Residual(bills.Sum(bill => bill.Kwh));
            var kind = month.Month == OpenMonth ? CommissionKind.Residual : CommissionKind.Correction;
            release.Add(month, kind, residual - released[month.Slot].Sum(amount => amount), bills);
            if (bills.Count > 0 && plan.ReferralFee is { Cents: > 0 } fee && referred.Add(month.Account))
                release.Add(month, CommissionKind.Referral, fee, bills, Commission.ReferralId(month.Account));
        }
    }
}
