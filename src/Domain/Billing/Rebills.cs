using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Payments;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <summary>Watches cancelled bills that have not been billed again, so that no money waits for them unseen.</summary>
public static class Rebills
{
    public const string Code = "not-rebilled";

    private const string FinalRead = "final-read";

    /// <summary>The account goes on without the cancelled bills that are not about to be billed again.</summary>
    public static Customer GoOnWithout(
        Customer customer,
        Func<CancelledBill, bool> isAboutToBeBilled,
        Decision decision
    )
    {
        foreach (var bill in customer.CancelledBills.Where(each => !each.HasWaited && !isAboutToBeBilled(each)))
        {
            var waiting = bill with { WaitsSinceBill = customer.BillCount };
            if (!bill.IsPartlyRebilled)
            {
                customer = NewBills.StopAsking(LateFees.Cancel(customer, bill.Debt, decision), bill.Debt.Due, decision);
                waiting = waiting with { Debt = bill.Debt with { Penalized = false } };
            }

            customer = customer with { CancelledBills = customer.CancelledBills.Replace(bill, waiting) };
        }

        return customer;
    }

    public static Customer Review(Customer customer, Decision decision)
    {
        if (customer is { CancelledBills.IsEmpty: true, ReversedPeriods.IsEmpty: true, FinalReadCancelled: null })
            return customer;

        customer = GoOnWithout(customer, static _ => false, decision);
        foreach (
            var bill in customer
                .CancelledBills.Where(each => !customer.ReversedPeriods.Any(period => period.Bill == each.Number))
                .ToArray()
        )
            customer = GiveUp(customer, bill.Number, decision);
        return WatchFinalRead(Watch(customer, decision), decision);
    }

    /// <summary>
    /// Names each rebill that is overdue, and gives up those that a closed account has waited long enough for.
    /// </summary>
    public static Customer Watch(Customer customer, Decision decision)
    {
        foreach (var periods in customer.ReversedPeriods.GroupBy(period => period.Bill))
            customer = Watch(customer, [.. periods], decision);
        return customer;
    }

    public static bool HasWaitedOutFinalRead(Customer customer, Decision decision) =>
        customer.FinalReadCancelled?.PlusDays(BillingSettings.Of(decision).RebillGiveUpDays) <= decision.Today;

    public static Customer GiveUp(Customer customer, BillNumber number, Decision decision)
    {
        if (number == FinalRead)
            return customer with { FinalBilled = customer.IsClosed, FinalReadCancelled = null };
        if (customer.CancelledBills.FirstOrDefault(bill => bill.Number == number) is { } cancelled)
            customer = LevelPay.Forgo(
                LateFees.Cancel(customer, cancelled.Debt, decision),
                cancelled.SetAside,
                decision
            );
        return customer with
        {
            CancelledBills = customer.CancelledBills.RemoveAll(bill => bill.Number == number),
            ReversedPeriods = customer.ReversedPeriods.RemoveAll(period => period.Bill == number),
        };
    }

    private static Customer Watch(Customer customer, ReversedPeriod[] periods, Decision decision)
    {
        var bill = customer.CancelledBills.FirstOrDefault(each => each.Number == periods[0].Bill);
        var isInHand = periods.All(period => customer.Periods.Any(period.IsRebilledBy));
        if (isInHand || !HoldsMoney(customer, bill))
            return customer;

        var days = $"{periods.Min(period => period.Start).Iso()} to {periods.Max(period => period.End).Iso()}";
        var reason = $"Bill {periods[0].Bill} was cancelled, and no usage has come to bill {days} again.";
        var item = new WorkItem(Code, Worklists.Billing, periods[0].Bill, reason)
        {
            Account = customer.Account,
            EsiId = periods[0].EsiId,
            Amount = periods.Sum(period => period.Total).Abs(),
        };
        return Await(
            customer,
            item,
            bill?.PartRebilled ?? bill?.On ?? periods[0].BillDate,
            mayGiveUp: customer.IsClosed && bill is not null,
            decision
        );
    }

    // A final read can be cancelled before it is billed, and then there is no bill to wait for the rebill of.
    private static Customer WatchFinalRead(Customer customer, Decision decision)
    {
        if (customer.FinalReadCancelled is not { } since)
            return customer;
        if (customer.Supplies.FirstOrDefault(each => each.Service?.EndInDoubt == true) is not { } supply)
            return customer with { FinalReadCancelled = null };
        if (
            customer
            is not { IsClosed: true, ExpectsNoBill: false, Periods.IsEmpty: true, ReversedPeriods.IsEmpty: true }
        )
            return customer;

        var reason = $"The final read of {supply.EsiId} was cancelled, and no other has come.";
        var item = new WorkItem(Code, Worklists.Billing, FinalRead, reason)
        {
            Account = customer.Account,
            EsiId = supply.EsiId,
        };
        return Await(customer, item, since, mayGiveUp: true, decision);
    }

    private static Customer Await(Customer customer, WorkItem item, LocalDate since, bool mayGiveUp, Decision decision)
    {
        var settings = BillingSettings.Of(decision);
        var overdue = since.PlusDays(settings.RebillWaitDays);
        var giveUp = since.PlusDays(settings.RebillGiveUpDays);
        if (mayGiveUp && decision.Today >= giveUp)
            return GiveUp(customer, new BillNumber(item.Subject), decision);
        if (mayGiveUp)
        {
            item = item with
            {
                Reason = $"{item.Reason} If none has by {giveUp.Iso()}, any credit is queued for refund.",
            };
            decision.WakeOn(giveUp);
        }

        if (decision.Today < overdue)
            decision.WakeOn(overdue);
        else
            decision.Hold(item);
        return customer;
    }

    // On a running account the next bill uses the credit, and the missing period has an item of its own.
    private static bool HoldsMoney(Customer customer, CancelledBill? bill) =>
        customer.IsClosed
        || (
            bill is not null
            && (bill.SetAside != Money.Zero || customer.PaymentPlan?.Debts.Contains(bill.Debt.Id) == true)
        );
}

/// <summary>Staff know that a cancelled bill will not be billed again.</summary>
public sealed record GiveUpRebill(BillNumber Bill) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        Rebills.GiveUp(state.MustExist(), Bill, decision);
}
