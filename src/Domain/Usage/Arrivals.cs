using Rep.Domain.Market;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Usage;

[StoredAs("UsageCame")]
public sealed record UsageReceived(MeterUsage Usage) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (OldBilling.SetsAside(state, Usage, decision))
            return state;
        var waiting = new WaitingUsage(Usage, decision.Today);
        var cancel = state.EarlyCancels.FirstOrDefault(c =>
            !c.OfInvoice && c.Cancels(Usage.Reference, Usage.Start, Usage.End)
        );
        decision.Write(UsageRow.Of(state.Id, waiting, cancel is null ? Standing.Waiting : Standing.Void));
        if (cancel is null)
            ReadDays.Store(state.Id, Usage, decision);
        return cancel is null
            ? state with
            {
                Usages = state.Usages.Add(waiting),
            }
            : state with
            {
                EarlyCancels = state.EarlyCancels.Remove(cancel),
            };
    }
}

[StoredAs("InvoiceCame")]
public sealed record InvoiceReceived(DeliveryInvoice Invoice) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (OldBilling.SetsAside(state, Invoice, decision))
            return state;
        var waiting = new WaitingInvoice(Invoice, decision.Today);
        var cancel = state.EarlyCancels.FirstOrDefault(c =>
            c.OfInvoice && c.Cancels(Invoice.Number, Invoice.Start, Invoice.End)
        );
        decision.Write(InvoiceRow.Of(state.Id, waiting, cancel is null ? Standing.Waiting : Standing.Void));
        return cancel is null
            ? state with
            {
                Invoices = state.Invoices.Add(waiting),
            }
            : state with
            {
                EarlyCancels = state.EarlyCancels.Remove(cancel),
            };
    }
}

/// <summary>Usage from before our time. It is never billed.</summary>
[StoredAs("HistoryCame")]
public sealed record HistoricalUsageReceived(ImmutableArray<PastPeriod> Periods) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var ours = state.Past.Where(p => p.Service != 0).ToArray();
        var history = Periods.Where(p => p.Start < p.End).UnionBy(state.Past.Except(ours), p => p.Start);
        return state.WithPast(
            ours.Concat(history.Where(h => !ours.Any(p => p.Start < h.End && h.Start < p.End))),
            decision.Catalogue.Settings<UsageSettings>()
        );
    }
}
