using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Work;

namespace Rep.Domain.Billing;

/// <summary>Bills each of a customer's periods that is ready and sound, and names what holds the others.</summary>
internal static class BillRun
{
    public static Customer Run(Customer customer, Decision decision)
    {
        if (customer.Contact is null || (customer.Periods.IsEmpty && customer.StandaloneCharges.IsEmpty))
            return customer;

        var asItCame = customer;
        decision.ReadAhead(customer.Periods, (period, trial) => Check(asItCame, period, [], null, trial));
        customer = MakeRoomInBanks(customer, decision);

        // A period that waited for an earlier one of its bank goes in the next round.
        bool hasMore;
        do
        {
            var before = customer;
            customer = BillPeriods(customer, decision);
            hasMore =
                customer.BillCount > before.BillCount
                && customer.Periods.Any(period => ExportBanks.Awaited(before, period, [], decision).Any());
        } while (hasMore);

        ExportBanks.HoldWaiting(customer, decision);
        return BillLeftovers(customer, decision);
    }

    /// <summary>A period that can be billed goes before the later ones that have already drawn on its bank.</summary>
    private static Customer MakeRoomInBanks(Customer customer, Decision decision)
    {
        foreach (var period in customer.Periods)
        {
            if (ExportBanks.BeforeLaterBills(customer, period, decision) is not { } bank)
                continue;
            if (Check(customer, period, [], bank, decision) is { Section.Bank.IsIdle: false } draft)
                customer = ExportBanks.CancelAfter(customer, draft.Supply, period.Usage.Start, decision);
        }

        return customer;
    }

    private static Customer BillPeriods(Customer customer, Decision decision)
    {
        // Rebills go first, so that what their cancels freed is not counted on a new bill as well.
        var rebills = customer
            .Periods.Where(billable => CancelledBillOf(customer, billable) is not null)
            .OrderBy(billable => billable.Usage.Start)
            .ToArray();
        var byBill = rebills.ToLookup(billable => CancelledBillOf(customer, billable));
        bool HasNoUsage(CancelledBill bill) => !customer.ReversedPeriods.Any(period => period.Bill == bill.Number);

        // Of several, one that is held or waits must stop asking before another asks for anything.
        bool WillBeRebilled(CancelledBill bill)
        {
            var ready = byBill[bill.Number].Where(period => period.Ready).ToList();
            if (byBill.Count == 1)
                return ready.Count > 0;

            var sound = ready.FindAll(period => IsSoundWithItsBank(customer, period, decision));
            return sound.Count > 0 && !WaitsForTheRestOf(bill.Number, customer, sound, decision);
        }

        customer = Rebills.GoOnWithout(customer, bill => HasNoUsage(bill) || WillBeRebilled(bill), decision);
        foreach (var ofOneBill in byBill)
        {
            customer = Bill(customer, ofOneBill, ofOneBill.Key, decision);
            customer = Rebills.GoOnWithout(
                customer,
                bill => bill.Number != ofOneBill.Key || HasNoUsage(bill),
                decision
            );
        }

        customer = Rebills.GoOnWithout(customer, HasNoUsage, decision);
        return Bill(
            customer,
            customer.Periods.ExceptBy(rebills.Select(billable => billable.Id), billable => billable.Id),
            null,
            decision
        );
    }

    private static bool IsSoundWithItsBank(Customer customer, BillablePeriod period, Decision decision) =>
        ExportBanks
            .Awaited(customer, period, [], decision)
            .Append(period)
            .All(each =>
                Check(customer, each, [], customer.Supply(each.EsiId, each.Service).Bank, decision) is not null
            );

    private static BillNumber? CancelledBillOf(Customer customer, BillablePeriod billable) =>
        customer.ReversedPeriods.FirstOrDefault(period => period.IsRebilledBy(billable))?.Bill;

    private static Customer Bill(
        Customer customer,
        IEnumerable<BillablePeriod> periods,
        BillNumber? cancelledBill,
        Decision decision
    )
    {
        var forOneBill = new List<Draft>();
        foreach (
            var period in periods.OrderBy(each => each.Usage.Start).ThenBy(each => each.Id, StringComparer.Ordinal)
        )
        {
            var standalone = customer
                .StandaloneCharges.Where(charges => charges.EsiId == period.EsiId && charges.Service == period.Service)
                .Where(charges => !forOneBill.Exists(draft => draft.Section.Loose.Contains(charges)));
            if (ExportBanks.Awaited(customer, period, forOneBill, decision).Any())
                continue;

            var drawnBefore = forOneBill.FindLast(draft =>
                draft.BankAfter is not null && draft.Supply.Is(period.EsiId, period.Service)
            );
            var bank = drawnBefore?.BankAfter
                ?? ExportBanks.BeforeLaterBills(customer, period, decision)
                ?? customer.Supply(period.EsiId, period.Service).Bank;
            if (Check(customer, period, [.. standalone], bank, decision) is not { } draft)
                continue;

            if (customer.OneBill && !draft.IsSentByUtility)
                forOneBill.Add(draft);
            else
                customer = Issuing.Issue(customer, [draft], decision);
        }

        return forOneBill.Count == 0 ? customer : IssueOrWait(customer, forOneBill, cancelledBill, decision);
    }

    /// <summary>One bill for several points waits a few days for those that are missing.</summary>
    private static Customer IssueOrWait(
        Customer customer,
        List<Draft> drafts,
        BillNumber? cancelledBill,
        Decision decision
    )
    {
        var periods = drafts.ConvertAll(draft => draft.Billable!);
        var isWhole = cancelledBill is null
            ? HasEveryPoint(customer, drafts)
            : HasEveryPeriodOf(cancelledBill, customer, periods);
        var waitEnds = EndOfWait(periods, decision);
        if (isWhole || decision.Today >= waitEnds)
            return Issuing.Issue(customer, drafts, decision);

        decision.WakeOn(waitEnds);
        return customer;
    }

    /// <summary>
    /// The draft, if the period is ready and nothing holds it. Each reason to hold it becomes a work item.
    /// </summary>
    private static Draft? Check(
        Customer customer,
        BillablePeriod billable,
        ImmutableArray<StandaloneCharges> loose,
        ExportBank? bank,
        Decision decision
    )
    {
        var rating = new Rating(customer, billable, decision);
        var rated = rating.AsAgreed();
        var draft =
            billable.Ready && rated.Hold is null
                ? Draft.Of(customer, billable, rating, rated, loose, bank, decision)
                : null;
        var noTaxArea = Taxing.MissingArea(customer.Supply(billable.EsiId, billable.Service), decision.Catalogue);
        var holds = new[] { rated.Hold, noTaxArea, BillingStopped(customer, decision) }
            .OfType<HoldReason>()
            .Concat(draft?.ReasonsToHold(customer, decision) ?? [])
            .Concat(Rules.Holding(customer, draft, decision))
            .Where(doubt => !billable.IsReleased(doubt.Code))
            .ToList();
        foreach (var doubt in holds)
        {
            decision.Hold(
                new WorkItem(doubt.Code, doubt.Worklist, billable.Id, doubt.Reason)
                {
                    Account = customer.Account,
                    EsiId = billable.EsiId,
                    Transaction = billable.Usage.Source.Transaction,
                    Cause = doubt.Cause,
                    Amount = draft?.Total
                        ?? BillingSettings.Worth(billable.Usage, billable.Invoice, decision.Catalogue),
                }
            );
        }

        return holds.Count == 0 ? draft : null;
    }

    private static HoldReason? BillingStopped(Customer customer, Decision decision)
    {
        if (BillingSettings.Of(decision).BillingPaused)
            return new("billing-paused", "Billing is paused for the whole book.");

        var hold = customer.Protections.FirstOrDefault(each =>
            each.Kind == ProtectionKind.BillingHold && each.Covers(decision.Today)
        );
        if (hold is null)
            return null;

        if (hold.To is { } lastDay)
            decision.WakeOn(lastDay.PlusDays(1));
        var reason = hold.Reason is null ? "." : $": {hold.Reason}";
        return new("protected", $"The account has a billing hold from {hold.From.Iso()}{reason}");
    }

    private static LocalDate EndOfWait(List<BillablePeriod> ready, Decision decision) =>
        ready.Min(period => period.ReadyOn)!.Value.PlusDays(BillingSettings.Of(decision).OneBillWaitDays);

    private static bool WaitsForTheRestOf(
        BillNumber cancelledBill,
        Customer customer,
        List<BillablePeriod> ready,
        Decision decision
    ) =>
        customer.OneBill
        && !ready.Exists(period => period.Usage.BillModel.IsSentByUtility())
        && !HasEveryPeriodOf(cancelledBill, customer, ready)
        && decision.Today < EndOfWait(ready, decision);

    private static bool HasEveryPeriodOf(BillNumber cancelledBill, Customer customer, List<BillablePeriod> periods) =>
        customer
            .ReversedPeriods.Where(period => period.Bill == cancelledBill)
            .All(period => periods.Exists(period.IsRebilledBy));

    private static bool HasEveryPoint(Customer customer, List<Draft> drafts)
    {
        var start = drafts.Min(d => d.Section.Start);
        var end = drafts.Max(d => d.Section.End);
        return customer.Supplies.Where(IsExpected).All(s => drafts.Exists(d => d.Supply.Is(s.EsiId, s.Number)));

        bool IsExpected(Supply supply)
        {
            if (
                supply.Service is not { HasBegun: true } service
                || supply.BillModel.IsSentByUtility()
                || service.Start >= end
            )
                return false;

            var billedTo = supply.Billed.LastOrDefault()?.End;
            var isUpToDate = billedTo >= service.End || billedTo >= end;
            var endedEarlier = supply.HasEnded && service.End < start;
            return !isUpToDate && !endedEarlier;
        }
    }

    // A service that has ended has no next bill to carry its fees.
    private static Customer BillLeftovers(Customer customer, Decision decision)
    {
        foreach (var group in customer.StandaloneCharges.GroupBy(l => (l.EsiId, l.Service)))
        {
            var supply = customer.Supply(group.Key.EsiId, group.Key.Service);
            if (
                !supply.HasEnded
                || customer.Periods.Any(p => supply.Is(p.EsiId, p.Service))
                || BillingStopped(customer, decision) is not null
            )
                continue;
            var draft = Draft.OfStandaloneCharges(customer, supply, [.. group], decision);
            if (draft.Lines.Count > 0 && Taxing.MissingArea(supply, decision.Catalogue) is { } doubt)
            {
                decision.Hold(
                    new WorkItem(doubt.Code, doubt.Worklist, group.First().Id, doubt.Reason)
                    {
                        Account = customer.Account,
                        EsiId = supply.EsiId,
                        Cause = doubt.Cause,
                        Amount = draft.Total,
                    }
                );
                continue;
            }

            customer =
                draft.Lines.Count > 0
                    ? Issuing.Issue(customer, [draft], decision)
                    : customer with
                    {
                        StandaloneCharges = customer.StandaloneCharges.RemoveRange(group),
                    };
        }

        return customer;
    }
}
