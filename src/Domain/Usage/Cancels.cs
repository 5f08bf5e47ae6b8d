using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Usage;

/// <summary>The wires company takes back usage. Its invoice waits for the replacement, or for its own cancel.</summary>
public sealed record UsageCancelled(string? Original, LocalDate? Start, LocalDate? End, Source Source)
    : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var cancel = new EarlyCancel(OfInvoice: false, Original, Start, End, Source, decision.Today);
        var rows = Original is null
            ? decision.Read<UsageRow>(nameof(UsageRow.Esiid), state.Id.Text).Where(r => r.Standing != Standing.Void)
            : decision.Read<UsageRow>(nameof(UsageRow.Id), UsageRow.IdOf(state.Id, Original));
        if (
            rows.Where(r => cancel.Cancels(r.Usage.Reference, r.StartDate, r.EndDate)).MinBy(r => r.TransactionId)
            is not { } row
        )
            return OldBilling.Cancel(state, cancel, null, decision)
                ?? state with
                {
                    EarlyCancels = state.EarlyCancels.Add(cancel),
                };
        if (row.Standing == Standing.Void)
            return state;

        state = Cancels.VoidUsage(state, row, $"The wires company cancelled usage {row.Usage.Reference}.", decision);
        if (
            row.Usage.Final
            && state.Services.FirstOrDefault(s => s.Status == ServiceStatus.Closed && s.End == row.EndDate) is { } ended
        )
            state = state.With(ended with { EndInDoubt = true }, decision);
        return state;
    }
}

/// <summary>
/// The wires company takes back an invoice.
/// A bill that carried it with its usage is cancelled, and the usage waits again.
/// </summary>
public sealed record InvoiceCancelled(string? Original, LocalDate? Start, LocalDate? End, Source Source)
    : Message<ServicePoint>
{
    /// <summary>
    /// A cancel repeats its invoice's total and usage, which is all that is known of one from before a take-over.
    /// </summary>
    public Money? Total { get; init; }

    public string? Usage { get; init; }

    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var cancel = new EarlyCancel(OfInvoice: true, Original, Start, End, Source, decision.Today) { Usage = Usage };
        var rows = Original is null
            ? decision.Read<InvoiceRow>(nameof(InvoiceRow.Esiid), state.Id.Text).Where(r => r.Standing != Standing.Void)
            : decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(state.Id, Original));
        if (
            rows.Where(r => cancel.Cancels(r.Invoice.Number, r.Invoice.Start, r.Invoice.End))
                .MinBy(r => r.TransactionId)
            is not { TransactionId: not 0 } row
        )
            return OldBilling.Cancel(state, cancel, Total, decision)
                ?? state with
                {
                    EarlyCancels = state.EarlyCancels.Add(cancel),
                };

        if (row.Standing == Standing.Passed)
            state = TakeBack(state, row, decision);
        decision.Write(row with { Standing = Standing.Void });
        return state with { Invoices = state.Invoices.RemoveAll(i => i.Invoice.Number == row.Invoice.Number) };
    }

    private static ServicePoint TakeBack(ServicePoint state, InvoiceRow row, Decision decision)
    {
        DeliveryCosts.Reverse(row.Invoice, decision);
        if (row.Usage is null)
        {
            if (row.Account is { } account)
                decision.Send(account, new ChargesWithdrawn(state.Id, row.Invoice.Number));
            return state;
        }

        var usage = decision.Read<UsageRow>(nameof(UsageRow.Id), UsageRow.IdOf(state.Id, row.Usage))[0];
        decision.Send(
            usage.Account!,
            new PeriodWithdrawn(state.Id, row.Usage, $"The wires company cancelled invoice {row.Invoice.Number}.")
        );
        var waiting = new WaitingUsage(usage.Usage, decision.Today);
        decision.Write(UsageRow.Of(state.Id, waiting, Standing.Waiting));
        return state with
        {
            Usages = state.Usages.Add(waiting),
            Past = state.Past.RemoveAll(p => p.Reference == row.Usage),
        };
    }
}

internal static class Cancels
{
    /// <summary>Takes usage out of the book, wherever it has got to.</summary>
    public static ServicePoint VoidUsage(ServicePoint point, UsageRow row, string reason, Decision decision)
    {
        var reference = row.Usage.Reference;
        if ((row.Account ?? point.Usages.FirstOrDefault(u => u.Usage.Reference == reference)?.ShownTo) is { } account)
            decision.Send(account, new PeriodWithdrawn(point.Id, reference, reason));

        if (row.Invoice is { } number)
        {
            var invoice = decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(point.Id, number))[0].Invoice;
            var waiting = new WaitingInvoice(invoice, decision.Today);
            DeliveryCosts.Reverse(invoice, decision);
            decision.Write(InvoiceRow.Of(point.Id, waiting, Standing.Waiting));
            point = point with { Invoices = point.Invoices.Add(waiting) };
        }

        decision.Write(row with { Standing = Standing.Void, Invoice = null });
        ReadDays.Withdraw(point.Id, row.Usage, decision);
        return point with
        {
            Usages = point.Usages.RemoveAll(u => u.Usage.Reference == reference),
            Past = point.Past.RemoveAll(p => p.Reference == reference),
        };
    }
}
