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
        if (customer.Contact is null || (customer.Periods.IsEmpty && customer.Loose.IsEmpty))
            return customer;

        // Rebills go first, so that what their cancels freed is not counted on a new bill as well.
        var rebills = customer.Periods.Where(offer => CancelledBillOf(customer, offer) is not null).ToArray();
        var byBill = rebills.ToLookup(offer => CancelledBillOf(customer, offer));
        bool HasNoUsage(CancelledBill bill) => !customer.Reversed.Any(period => period.Bill == bill.Number);
        customer = Rebills.GoOnWithout(
            customer,
            bill => HasNoUsage(bill) || byBill[bill.Number].Any(offer => offer.Ready),
            decision
        );
        foreach (var ofOneBill in byBill)
            customer = Bill(customer, ofOneBill, ofOneBill.Key, decision);

        customer = Rebills.GoOnWithout(customer, HasNoUsage, decision);
        customer = Bill(
            customer,
            customer.Periods.ExceptBy(rebills.Select(offer => offer.Id), offer => offer.Id),
            null,
            decision
        );
        return BillLeftovers(customer, decision);
    }

    private static string? CancelledBillOf(Customer customer, Offer offer) =>
        customer.Reversed.FirstOrDefault(period => period.IsRebilledBy(offer))?.Bill;

    private static Customer Bill(Customer customer, IEnumerable<Offer> offers, string? cancelledBill, Decision decision)
    {
        var drafts = new List<Draft>();
        foreach (var offer in offers.OrderBy(p => p.Usage.Start).ThenBy(p => p.Id, StringComparer.Ordinal))
        {
            var loose = customer.Loose.RemoveAll(l =>
                l.EsiId != offer.EsiId || l.Service != offer.Service || drafts.Exists(d => d.Section.Loose.Contains(l))
            );
            if (Check(customer, offer, loose, decision) is not { } draft)
                continue;
            if (customer.OneBill && !draft.IsSentByUtility)
                drafts.Add(draft);
            else
                customer = Issuing.Issue(customer, [draft], decision);
        }

        if (drafts.Count == 0)
            return customer;

        var isWhole = cancelledBill is null
            ? HasEveryPoint(customer, drafts)
            : HasEveryPeriodOf(cancelledBill, customer, drafts);
        var waitEnds = drafts
            .Min(d => d.Offer!.ReadyOn)!
            .Value.PlusDays(decision.Catalogue.Settings<BillingSettings>().OneBillWaitDays);
        if (isWhole || decision.Today >= waitEnds)
            return Issuing.Issue(customer, drafts, decision);

        decision.WakeOn(waitEnds);
        return customer;
    }

    private static Draft? Check(Customer customer, Offer offer, ImmutableArray<LooseCharges> loose, Decision decision)
    {
        var rating = new Rating(customer, offer, decision);
        var rated = rating.AsAgreed();
        var draft =
            offer.Ready && rated.Doubt is null ? Draft.Of(customer, offer, rating, rated, loose, decision) : null;
        var noTaxArea = Taxing.MissingArea(customer.Supply(offer.EsiId, offer.Service), decision.Catalogue);
        var doubts = new[] { rated.Doubt, noTaxArea, Stopped(customer, decision) }
            .OfType<Doubt>()
            .Concat(draft?.Doubts(customer, decision) ?? [])
            .Concat(Rules.Holding(customer, draft, decision))
            .Where(doubt => !offer.IsReleased(doubt.Code))
            .ToList();
        foreach (var doubt in doubts)
        {
            decision.Hold(
                new Concern(doubt.Code, doubt.Worklist, offer.Id, doubt.Reason)
                {
                    Account = customer.Account,
                    EsiId = offer.EsiId,
                    Transaction = offer.Usage.Source.Transaction,
                    Cause = doubt.Cause,
                    Amount = draft?.Total ?? BillingSettings.Worth(offer.Usage, offer.Invoice, decision.Catalogue),
                }
            );
        }

        return doubts.Count == 0 ? draft : null;
    }

    private static Doubt? Stopped(Customer customer, Decision decision)
    {
        if (decision.Catalogue.Settings<BillingSettings>().BillingPaused)
            return new("billing-paused", "Billing is paused for the whole book.");
        if (
            customer.Protections.FirstOrDefault(p => p.Kind == ProtectionKind.BillingHold && p.Covers(decision.Today))
            is not { } hold
        )
            return null;
        if (hold.To is { } last)
            decision.WakeOn(last.PlusDays(1));
        return new(
            "protected",
            $"The account has a billing hold from {hold.From.Iso()}{(hold.Reason is null ? "." : $": {hold.Reason}")}"
        );
    }

    private static bool HasEveryPeriodOf(string cancelledBill, Customer customer, List<Draft> drafts) =>
        customer
            .Reversed.Where(period => period.Bill == cancelledBill)
            .All(period => drafts.Exists(draft => period.IsRebilledBy(draft.Offer!)));

    private static bool HasEveryPoint(Customer customer, List<Draft> drafts)
    {
        var (start, end) = (drafts.Min(d => d.Section.Start), drafts.Max(d => d.Section.End));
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
        foreach (var group in customer.Loose.GroupBy(l => (l.EsiId, l.Service)))
        {
            var supply = customer.Supply(group.Key.EsiId, group.Key.Service);
            if (
                !supply.HasEnded
                || customer.Periods.Any(p => supply.Is(p.EsiId, p.Service))
                || Stopped(customer, decision) is not null
            )
                continue;
            var draft = Draft.Alone(customer, supply, [.. group], decision);
            if (draft.Lines.Count > 0 && Taxing.MissingArea(supply, decision.Catalogue) is { } doubt)
            {
                decision.Hold(
                    new Concern(doubt.Code, doubt.Worklist, group.First().Id, doubt.Reason)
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
                        Loose = customer.Loose.RemoveRange(group),
                    };
        }

        return customer;
    }
}
