using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

/// <summary>
/// Invoices with no usage beside them: fees, the retailer's own late charges, and those whose usage is late or already
/// billed.
/// </summary>
internal static class LoneInvoices
{
    public static ServicePoint Review(
        ServicePoint point,
        WaitingInvoice waiting,
        UsageSettings settings,
        Decision decision
    )
    {
        var invoice = waiting.Invoice;
        var service = ServiceOf(invoice, point);
        var billed = point.Past.FirstOrDefault(p =>
            p.EnergyOnly && invoice.PairsWithUsage && invoice.BelongsTo(p.Reference!, p.Start, p.End)
        );
        var lacksUsage =
            invoice.PairsWithUsage && billed is null && !waiting.Releases.Any(r => r.Code == "unmatched-invoice");

        List<HoldReason> holds = service is null
            ?
            [
                new(
                    "unknown-service-point",
                    $"No service of ours at {point.Id} covers invoice {invoice.Number} of {invoice.Date.Iso()}."
                ),
            ]
            :
            [
                .. ReasonsToHold(invoice, decision)
                    .Concat(TakingOver.OldBilling.ReasonsToHold(invoice, service))
                    .Where(hold => !waiting.Releases.Any(r => r.Code == hold.Code)),
            ];
        if (
            service is not null
            && lacksUsage
            && PeriodReview.IsOverdue(waiting.Received.PlusMonths(!invoice.ByMonth ? 0 : 1), settings, decision)
        )
            holds.Add(
                new(
                    "unmatched-invoice",
                    $"No usage has come for invoice {invoice.Number}, which came on {waiting.Received.Iso()}."
                )
            );
        foreach (var hold in holds)
        {
            decision.Hold(
                new WorkItem(hold.Code, hold.Worklist, PeriodReview.Subject(invoice.Number, hold), hold.Reason)
                {
                    Account = service?.Account,
                    EsiId = point.Id,
                    Transaction = invoice.Source.Transaction,
                    Cause = hold.Cause,
                    Amount = invoice.Total,
                }
            );
        }

        if (holds.Count > 0 || lacksUsage)
            return point;

        var payer = invoice.Type == InvoiceType.LateCharge || invoice.OfOurCharges ? null : service;
        if (payer is not null)
            decision.Send(payer.Account, new ChargesReceived(new StandaloneCharges(point.Id, payer.Number, invoice)));
        decision.Write(InvoiceRow.Of(point.Id, waiting, Standing.Passed, payer?.Account));
        DeliveryCosts.Accept(invoice, decision);
        return point with { Invoices = point.Invoices.RemoveAll(i => i.Invoice.Number == invoice.Number) };
    }

    /// <summary>
    /// What is wrong with an invoice in itself. A charge code that is new goes into the charge table, unapproved.
    /// </summary>
    public static List<HoldReason> ReasonsToHold(DeliveryInvoice invoice, Decision decision)
    {
        var holds = UsageChecks.Of(invoice, decision.Catalogue).ToList();
        foreach (var code in holds.Where(d => d.Code == "unknown-charge").Select(d => d.Cause))
        {
            var row = new ChargeCode(code, invoice.Charges.First(c => c.Code == code).Description ?? code)
            {
                Approved = false,
            }.ToRow();
            decision.Write(new CatalogueProposal(row.Kind, row.Key, row.Body));
        }

        return holds;
    }

    // A fee belongs to whoever held the point when the work was done.
    // A move-in's fee can be dated just before its service.
    private static Service? ServiceOf(DeliveryInvoice invoice, ServicePoint point)
    {
        if (invoice.PairsWithUsage && ReadPeriod.Between(invoice.Start, invoice.End) is { } period)
            return point.Covering(period)
                ?? point.Services.LastOrDefault(s => s.HasBegun && s.Start < period.End && !(s.End <= period.Start));
        var date = invoice.Charges.Select(c => c.Date).FirstOrDefault(d => d is not null)
            ?? invoice.Start
            ?? invoice.Date;
        return point.Services.LastOrDefault(s => s.HasBegun && s.Start <= date)
            ?? point.Services.FirstOrDefault(s => s.HasBegun);
    }
}
