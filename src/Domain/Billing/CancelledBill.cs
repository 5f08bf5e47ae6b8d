using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Billing;

/// <summary>
/// A cancelled bill that waits for its rebill. Where that comes in parts, each takes its share and leaves the rest.
/// </summary>
/// <param name="Debt">As it stood. Below zero for a bill that was a credit.</param>
/// <param name="Total">What it charged for the days that are not billed again yet.</param>
public sealed record CancelledBill(BillNumber Number, LocalDate On, Debt Debt, Money Total)
{
    /// <summary>What level pay had set aside of the total.</summary>
    public Money SetAside { get; init; }

    /// <summary>What had paid it, and how much.</summary>
    public ImmutableArray<Credit> PaidBy { get; init; } = [];

    public Money Unpaid { get; init; }

    /// <summary>What we had asked the customer for ourselves, of a bill that a utility sends.</summary>
    public Money OwnPart { get; init; }

    /// <summary>What rebills have charged so far, less what it had charged for their days.</summary>
    public Money Difference { get; init; }

    /// <summary>The day on which part of it was last billed again.</summary>
    public LocalDate? PartRebilled { get; init; }

    /// <summary>
    /// Whether it is one of several that a solar bank cancelled together. Each rebill then asks anew.
    /// </summary>
    [OmitWhenFalse]
    public bool WithOthers { get; init; }

    public bool IsPartlyRebilled => PartRebilled is not null;

    /// <summary>Whether the account has gone on without it, because its rebill did not come with the cancel.</summary>
    public bool HasWaited => WaitsSinceBill is not null;

    /// <summary>How many bills the account had had by then.</summary>
    public int? WaitsSinceBill { get; init; }

    /// <summary>The debt by which a credit is taken back.</summary>
    public string CreditTakenBack => $"{Number}-back";

    /// <summary>Takes a bill's debt or credit off the account, and keeps what its rebill will need.</summary>
    public static Customer Withdraw(Customer customer, BillRow bill, Decision decision)
    {
        var ownPart = RateReady.OwnPart(bill, decision);
        customer = RateReady.Cancel(customer, bill, decision);

        var asked = bill.Total - (bill.Bill.SetAside ?? Money.Zero);
        var hasDebt = asked >= Money.Zero || decision.Read<DebtRow>(nameof(DebtRow.Id), bill.Number).Count > 0;
        var debt = hasDebt
            ? customer.FindDebt(bill.Number, decision)
            : new Debt(bill.Number, DebtKind.Bill, bill.Date, bill.Due, asked) { SetAside = bill.Bill.SetAside };
        var cancelled = new CancelledBill(bill.Number, decision.Today, debt, bill.Total) { OwnPart = ownPart };
        if (hasDebt)
            (customer, cancelled) = cancelled.WithdrawDebt(customer, decision);
        else
            customer = cancelled.TakeCreditBack(customer, bill, decision);

        (customer, var setAside) = LevelPay.TakeBack(customer, bill, decision);
        return customer with { CancelledBills = customer.CancelledBills.Add(cancelled with { SetAside = setAside }) };
    }

    public (Customer Customer, CancelledBill Bill) WithdrawDebt(Customer customer, Decision decision)
    {
        var kept = this with { PaidBy = CashApplication.PaidBy(Debt.Id, decision), Unpaid = Debt.Unpaid };
        return (customer.WithdrawDebt(Debt.Id, decision), kept);
    }

    /// <summary>
    /// Whether a rebill could stand just as it stood: it was cancelled today, and nothing has counted on that since.
    /// </summary>
    public bool CanBePutBack(Customer customer, LocalDate today) =>
        On == today
        && !WithOthers
        && !IsPartlyRebilled
        && (WaitsSinceBill ?? customer.BillCount) == customer.BillCount
        && PaidBy.All(paid => customer.Credits.Any(credit => credit.Id == paid.Id && credit.Left >= paid.Left));

    /// <summary>Puts a rebill in its place: in what paid it, in what was past due, in a plan and in a notice.</summary>
    /// <param name="isLast">Whether the rebill completes it.</param>
    public (Customer Customer, CancelledBill Left) HandOver(
        Customer customer,
        Debt rebill,
        bool isLast,
        Decision decision
    )
    {
        var withoutRebill = customer.With(customer.Receivables.WithoutDebt(rebill.Id));
        (customer, var paidBy) = PayAgain(customer, rebill, decision);
        var open = customer.Debts.FirstOrDefault(debt => debt.Id == rebill.Id);
        var unpaid = open?.Unpaid ?? Money.Zero;
        var takenOver = isLast ? Unpaid : Money.Min(Unpaid, unpaid);

        var staysPastDue = On == decision.Today && !Debt.Unbilled;
        if (staysPastDue && open is { Overdue.IsEmpty: true } && OverdueParts(open) is [_, ..] overdue)
            customer = customer.SaveDebt(open with { Overdue = overdue }, decision);

        if (customer.PaymentPlan is { } plan && plan.Debts.Contains(Debt.Id))
        {
            var joins = !plan.Debts.Contains(rebill.Id);
            plan = joins ? plan with { Debts = plan.Debts.Add(rebill.Id) } : plan;
            plan = plan.Plus((joins ? unpaid : Money.Zero) - takenOver, rebill.Due);
            if (HasWaited)
                plan = plan.WithNothingMoreDueBefore(rebill.Due, withoutRebill, customer);
            customer = customer with { PaymentPlan = plan };
        }

        if (customer.Treatment is { Notice: var notice } treatment && notice.Debts.Contains(Debt.Id))
        {
            notice = notice with { Debts = notice.Debts.Add(rebill.Id) };
            customer = customer with { Treatment = treatment with { Notice = notice } };
        }

        return (customer, this with { PaidBy = paidBy, Unpaid = Unpaid - takenOver });
    }

    // What the credit has paid stays paid, and the next bill asks for that again.
    private Customer TakeCreditBack(Customer customer, BillRow bill, Decision decision)
    {
        var byUtility = customer.IsUtilitysCredit(bill.Number, decision);
        var debt = new Debt(CreditTakenBack, DebtKind.Adjustment, decision.Today, decision.Today, -Debt.Amount)
        {
            Unbilled = !byUtility,
            ByUtility = byUtility,
        };
        var credit = byUtility ? UtilityDebts.CreditId(bill.Number) : bill.Number;
        return customer.SaveDebt(debt, decision).Pay(debt.Id, credit, debt.Amount, decision);
    }

    private (Customer, ImmutableArray<Credit>) PayAgain(Customer customer, Debt rebill, Decision decision)
    {
        if (rebill.Amount < Money.Zero)
            return (customer.Pay(CreditTakenBack, rebill.Id, -rebill.Amount, decision), PaidBy);

        var unused = ImmutableArray.CreateBuilder<Credit>();
        foreach (var credit in PaidBy.Where(each => each.IsUtilitys() == rebill.ByUtility))
        {
            var before = customer.Debts.FirstOrDefault(debt => debt.Id == rebill.Id)?.Unpaid ?? Money.Zero;
            customer = customer.Pay(rebill.Id, credit.Id, credit.Left, decision);
            if (credit.Left > before)
                unused.Add(credit with { Left = credit.Left - before });
        }

        return (customer, unused.ToImmutable());
    }

    // The latest dues are the ones still unpaid, after what earlier parts of the rebill have taken over.
    private ImmutableArray<OverduePart> OverdueParts(Debt rebill)
    {
        var parts = ImmutableArray.CreateBuilder<OverduePart>();
        var upTo = rebill.Paid;
        foreach (var due in (Debt with { Paid = Debt.Amount - Unpaid }).Dues().Where(each => each.LastDay < On))
        {
            upTo = Money.Min(upTo + due.Amount, rebill.Amount);
            parts.Add(new OverduePart(due.LastDay, upTo) { On = due.On < due.LastDay ? due.On : null });
        }

        return parts.ToImmutable();
    }
}
