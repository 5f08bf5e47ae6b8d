using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Billing;

/// <summary>What a new bill takes the place of. For a first bill that is nothing.</summary>
public sealed class Replacement
{
    private readonly ImmutableArray<ReversedPeriod> stillReversed;
    private readonly List<Share> shares = [];
    private readonly Money newTotal;
    private readonly LocalDate today;

    public Replacement(Customer customer, List<Draft> drafts, LocalDate today)
    {
        this.today = today;
        newTotal = drafts.Sum(draft => draft.Total);
        stillReversed = customer.ReversedPeriods;
        foreach (var draft in drafts)
        {
            if (draft.Billable is not { } billable)
                continue;

            var daysRebilled = 0;
            foreach (var period in stillReversed.Where(each => each.IsRebilledBy(billable)))
            {
                var (rebilled, left) = period.SplitBy(billable, draft.Supply);
                stillReversed = stillReversed.Remove(period).AddRange(left);
                Periods = Periods.Add(rebilled);
                daysRebilled += rebilled.End.DaysSince(rebilled.Start);
            }

            HasNewMonth |=
                !billable.Usage.BulkAdjustment && daysRebilled * 2 < billable.Usage.End.DaysSince(billable.Usage.Start);
        }

        foreach (var bill in customer.CancelledBills)
        {
            var hadNoUsage = !customer.ReversedPeriods.Any(period => period.Bill == bill.Number);
            if (hadNoUsage ? drafts[0].Billable is null : Periods.Any(period => period.Bill == bill.Number))
                shares.Add(ShareOf(bill));
        }

        var withNoRecord = Periods.Where(period => !shares.Exists(share => share.Bill.Number == period.Bill));
        Total = shares.Sum(share => share.Total) + withNoRecord.Sum(period => period.Total);
        IsIdentical =
            shares is [{ IsLast: true, Bill: var only }] && Total == newTotal && only.CanBePutBack(customer, today);
    }

    public ImmutableArray<ReversedPeriod> Periods { get; } = [];

    /// <summary>What had been charged for these days.</summary>
    public Money Total { get; }

    /// <summary>What level pay had set aside of that.</summary>
    public Money SetAside => shares.Sum(share => share.SetAside);

    /// <summary>Whether the new bill has a period that is mostly days which were not billed before.</summary>
    public bool HasNewMonth { get; }

    /// <summary>Whether it is one bill over again, on the day of its cancel.</summary>
    public bool IsIdentical { get; }

    /// <summary>An identical rebill keeps a due date that is still to come. Any other has a new one.</summary>
    public LocalDate? KeptDue => IsIdentical && shares[0].Bill.Debt.LastDay is var day && day >= today ? day : null;

    /// <summary>The new bill's debt, with what had already been found of the old one's.</summary>
    public Debt Inherit(Debt rebill)
    {
        if (shares.Count == 0)
            return rebill;

        var old = shares.Select(share => share.Bill.Debt).ToArray();
        if (KeptDue is not null && old[0].BorrowedCredit)
            rebill = rebill with { Due = old[0].Due, DaysLate = old[0].DaysLate, BorrowedCredit = true };

        var penalized = Array.Find(old, debt => debt.Penalized);
        return rebill with
        {
            FirstBilled = old.Min(debt => debt.FirstBilled ?? debt.Date),
            Penalized = penalized is not null || rebill.Penalized,
            FeeOn = penalized is null ? null : penalized.FeeOn ?? penalized.Id,
            PaidOnTime = old[0].PaidOnTime,
            Underbilled = rebill.Underbilled ?? old[0].Underbilled,
            Unbilled = IsIdentical && old[0].Unbilled,
        };
    }

    /// <summary>Before a changed bill asks for anything, the bills that it replaces stop asking.</summary>
    public Customer StopAsking(Customer customer, Decision decision)
    {
        foreach (var share in shares.Where(each => each.Bill is { HasWaited: false, IsPartlyRebilled: false }))
            customer = NewBills.StopAsking(customer, share.Bill.Debt.Due, decision);
        return customer;
    }

    /// <summary>Puts the new bill, which is already on the account, in the place of the old.</summary>
    public Customer HandOver(Customer customer, Debt rebill, Decision decision)
    {
        var difference = newTotal - Total;
        foreach (var share in shares)
        {
            (customer, var left) = share.Bill.HandOver(customer, rebill, share.IsLast, decision);
            left = left with
            {
                Total = left.Total - share.Total,
                SetAside = left.SetAside - share.SetAside,
                Difference = left.Difference + difference,
                PartRebilled = today,
            };
            difference = Money.Zero;

            var others = customer.CancelledBills.RemoveAll(bill => bill.Number == left.Number);
            customer = customer with { CancelledBills = share.IsLast ? others : others.Add(left) };
            if (share.IsLast && customer.LevelPay is null)
                customer = LateFees.Rebilled(customer, left.Debt, -left.Difference, decision);
        }

        return customer with
        {
            ReversedPeriods = stillReversed,
        };
    }

    private Share ShareOf(CancelledBill bill)
    {
        if (!stillReversed.Any(period => period.Bill == bill.Number))
            return new Share(bill, bill.Total, bill.SetAside, IsLast: true);

        var total = Periods.Where(period => period.Bill == bill.Number).Sum(period => period.Total);
        var setAside =
            bill.Total == Money.Zero
                ? Money.Zero
                : Money.Round(bill.SetAside.Dollars * total.Dollars / bill.Total.Dollars);
        return new Share(bill, total, setAside, IsLast: false);
    }

    /// <summary>The part of one cancelled bill that the new one replaces.</summary>
    private sealed record Share(CancelledBill Bill, Money Total, Money SetAside, bool IsLast);
}
