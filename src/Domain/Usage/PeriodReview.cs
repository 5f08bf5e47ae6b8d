using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

/// <summary>Checks what waits at a service point, pairs usage with invoices, and passes on what is sound.</summary>
internal static class PeriodReview
{
    public static ServicePoint Run(ServicePoint point, Decision decision)
    {
        var settings = decision.Catalogue.Settings<UsageSettings>();
        var paired = new HashSet<string>();
        point = UnmeteredServices.SetApart(point, decision);
        foreach (var waiting in point.Usages.OrderBy(u => u.Usage.Start))
        {
            var usage = waiting.Usage;
            var invoice = !usage.BillModel.AwaitsInvoice()
                ? null
                : point.Invoices.FirstOrDefault(i =>
                    i.Invoice.PairsWithUsage
                    && !paired.Contains(i.Invoice.Number)
                    && i.Invoice.BelongsTo(usage.Reference, usage.Start, usage.End)
                );
            if (invoice is not null)
                paired.Add(invoice.Invoice.Number);
            point = Review(point, waiting, invoice, settings, decision);
        }

        foreach (var invoice in point.Invoices.Where(i => !paired.Contains(i.Invoice.Number)))
            point = LoneInvoices.Review(point, invoice, settings, decision);
        NameWhatIsMissing(point, settings, decision);
        MissingUsage.Watch(point, decision);
        return point;
    }

    private static ServicePoint Review(
        ServicePoint point,
        WaitingUsage waiting,
        WaitingInvoice? invoice,
        UsageSettings settings,
        Decision decision
    )
    {
        var usage = waiting.Usage;
        var service = (usage.Served ?? usage.Period) is { } period
            ? point.Covering(period)
            : point.Services.LastOrDefault(s => s.HasBegun && s.Start <= usage.Start);
        void Hold(HoldReason hold) =>
            decision.Hold(ItemFor(hold, point, usage, invoice, decision) with { Account = service?.Account });

        if (Unbillable(usage, service, point, decision) is { } unbillable)
        {
            Hold(unbillable);
            return point;
        }

        (point, service) = FinalReads.Follow(point, service!, usage.AsServed(), decision);

        ImmutableArray<Release> releases = [.. waiting.Releases, .. invoice?.Releases ?? []];
        List<HoldReason> holds = [.. UsageChecks.Of(usage, point, settings), .. Neighbours(waiting, service, point)];
        if (invoice is not null)
        {
            holds.AddRange(LoneInvoices.ReasonsToHold(invoice.Invoice, decision));
            holds.AddRange(UsageChecks.Of(usage, invoice.Invoice, settings));
        }

        holds.RemoveAll(hold => releases.Any(release => release.Code == hold.Code));

        // A bill window does not wait for a missing period.
        var gapEnds = waiting.Received.PlusDays(usage.Window is null ? settings.GapDays : 0);
        var afterGap = decision.Today >= gapEnds && holds.TrueForAll(d => d.Code == "period-gap") && holds.Count > 0;
        var complete =
            invoice is not null
            || !usage.BillModel.AwaitsInvoice()
            || point.Premise.IsBilledByUtility(decision.Catalogue)
            || releases.Any(r => r.Code == "unmatched-usage");
        if (complete && (holds.Count == 0 || afterGap))
            return Pass(point, waiting, invoice, service, releases, afterGap, decision);

        holds.ForEach(Hold);
        if (decision.Today < gapEnds && holds.Exists(d => d.Code == "period-gap"))
            decision.WakeOn(gapEnds);
        if (!complete && IsOverdue(waiting.Received, settings, decision))
            Hold(NoInvoice(waiting));
        return waiting.ShownTo == service.Account ? point : ShowToCustomer(point, waiting, service, decision);
    }

    private static WorkItem ItemFor(
        HoldReason hold,
        ServicePoint point,
        MeterUsage usage,
        WaitingInvoice? invoice,
        Decision decision
    ) =>
        new(
            hold.Code,
            hold.Worklist,
            Subject(usage.Reference, hold),
            hold.Reason + MarkBulkAdjustment.HintFor(hold, point)
        )
        {
            EsiId = point.Id,
            Transaction = usage.Source.Transaction,
            Cause = hold.Cause,
            Amount = BillingSettings.Worth(usage, invoice?.Invoice, decision.Catalogue),
        };

    private static HoldReason NoInvoice(WaitingUsage waiting)
    {
        var invoice = waiting.Usage.BillModel == BillModel.RateReady ? "invoice" : "delivery invoice";
        return new(
            "unmatched-usage",
            $"No {invoice} has come for the usage from {waiting.Usage.Period}, which came on {waiting.Received.Iso()}."
        );
    }

    /// <summary>The customer hears of a period that is held, and does not bill it.</summary>
    private static ServicePoint ShowToCustomer(
        ServicePoint point,
        WaitingUsage waiting,
        Service service,
        Decision decision
    )
    {
        var period = new BillablePeriod(point.Id, service.Number, waiting.Usage.AsServed(), waiting.Received);
        decision.Send(service.Account, new PeriodOffered(period));
        return point with
        {
            Usages = point.Usages.Change(
                each => each.Usage.Reference == waiting.Usage.Reference,
                each => each with { ShownTo = service.Account }
            ),
        };
    }

    /// <summary>
    /// A work item's subject: the usage or invoice, and the charge code where an invoice can wait for several.
    /// </summary>
    public static string Subject(string reference, HoldReason hold) =>
        hold.Cause == "" ? reference : $"{reference}|{hold.Cause}";

    /// <summary>
    /// Whether something has waited too long for its other half. If not, the grain wakes on the day that it has.
    /// </summary>
    public static bool IsOverdue(LocalDate received, UsageSettings settings, Decision decision)
    {
        var overdue = received.PlusDays(settings.UnmatchedDays + 1);
        if (decision.Today < overdue)
            decision.WakeOn(overdue);
        return decision.Today >= overdue;
    }

    private static HoldReason? Unbillable(MeterUsage usage, Service? service, ServicePoint point, Decision decision)
    {
        var dates = $"{usage.Start.Iso()} to {usage.End.Iso()}";
        var unknown = new HoldReason("unknown-service-point", $"No service of ours at {point.Id} covers {dates}.");
        if (point.Services.IsEmpty)
            return unknown;
        if (usage.Period is null)
            return new("bad-period", $"The period {dates} does not start before it ends.");
        if (usage.Fault is { } fault)
            return new("unusable-usage", $"The usage for {dates} cannot be billed. {fault}");
        if (usage.End <= decision.Today)
            return service is null ? unknown : TakingOver.OldBilling.ReasonNotToBill(point, usage, decision);

        decision.WakeOn(usage.End);
        return new("bad-period", $"The period {dates} ends in the future.");
    }

    // Of two that overlap, the one that is settled, or else the one that is reviewed first, goes on.
    private static IEnumerable<HoldReason> Neighbours(WaitingUsage waiting, Service service, ServicePoint point)
    {
        var period = waiting.Usage.Period!;
        if (waiting.Usage.BulkAdjustment || (point.Past.IsEmpty && point.Usages.Length == 1))
            yield break;
        var others = point
            .Past.Where(p => p.Service == service.Number)
            .Select(p => new ReadPeriod(p.Start, p.End))
            .Concat(
                point
                    .Usages.OrderBy(u => u.Usage.Start)
                    .TakeWhile(u => u.Usage.Reference != waiting.Usage.Reference)
                    .Where(u => !u.Usage.BulkAdjustment)
                    .Select(u => u.Usage.Period)
                    .OfType<ReadPeriod>()
                    .Where(p => point.Covering(p)?.Number == service.Number)
            )
            .ToArray();
        if (others.FirstOrDefault(period.Overlaps) is { } overlapped)
            yield return new("period-overlap", $"The period {period} overlaps the period {overlapped}.");
        else if (others.Where(p => p.End <= period.Start).MaxBy(p => p.End) is { } before && before.End < period.Start)
            yield return Gap(before.End, period.Start);
    }

    private static HoldReason Gap(LocalDate from, LocalDate to) =>
        new("period-gap", $"No usage has come for {from.Iso()} to {to.Iso()}.");

    private static ServicePoint Pass(
        ServicePoint point,
        WaitingUsage waiting,
        WaitingInvoice? invoice,
        Service service,
        ImmutableArray<Release> releases,
        bool afterGap,
        Decision decision
    )
    {
        var usage = waiting.Usage;
        decision.Send(
            service.Account,
            new PeriodOffered(
                new BillablePeriod(point.Id, service.Number, usage.AsServed(), waiting.Received)
                {
                    Ready = true,
                    Invoice = invoice?.Invoice,
                    Releases = releases,
                }
            )
        );
        decision.Write(UsageRow.Of(point.Id, waiting, Standing.Passed, service.Account, invoice?.Invoice.Number));
        if (invoice is not null)
        {
            decision.Write(InvoiceRow.Of(point.Id, invoice, Standing.Passed, service.Account, usage.Reference));
            DeliveryCosts.Accept(invoice.Invoice, decision);
        }

        var past = new PastPeriod(usage.Start, usage.End, usage.Quantity, service.Number, usage.Reference)
        {
            AfterGap = afterGap,
            EnergyOnly = invoice is null && usage.BillModel.AwaitsInvoice(),
        };
        point = point with
        {
            Usages = point.Usages.RemoveAll(u => u.Usage.Reference == usage.Reference),
            Invoices = point.Invoices.RemoveAll(i => i.Invoice.Number == invoice?.Invoice.Number),
        };
        return usage.BulkAdjustment
            ? point
            : point.WithPast(
                point.Past.Where(p => p.Service != 0 || p.End <= usage.Start || p.Start >= usage.End).Append(past),
                decision.Catalogue.Settings<UsageSettings>()
            );
    }

    private static void NameWhatIsMissing(ServicePoint point, UsageSettings settings, Decision decision)
    {
        foreach (var period in point.Past.Where(p => p.AfterGap))
        {
            var before = point.Past.LastOrDefault(p => p.Service == period.Service && p.End <= period.Start);
            if (before is not null && before.End < period.Start && !point.Usages.Any(u => u.Usage.End == period.Start))
            {
                var gap = Gap(before.End, period.Start);
                decision.Hold(
                    new WorkItem(gap.Code, gap.Worklist, period.Reference!, gap.Reason)
                    {
                        EsiId = point.Id,
                        Account = point.Services.First(s => s.Number == period.Service).Account,
                    }
                );
            }
        }

        foreach (var cancel in point.EarlyCancels.Where(c => IsOverdue(c.Received, settings, decision)))
        {
            decision.Hold(
                new WorkItem(
                    "unmatched-cancel",
                    Worklists.Billing,
                    cancel.Subject,
                    $"A cancel came on {cancel.Received.Iso()} for {(cancel.OfInvoice ? "invoice" : "usage")} {cancel.Original ?? "with no reference"}, which we do not have."
                )
                {
                    EsiId = point.Id,
                    Account = point.Services.LastOrDefault()?.Account,
                    Transaction = cancel.Source.Transaction,
                }
            );
        }
    }
}
