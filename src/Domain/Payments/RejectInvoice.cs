using Rep.Domain.Market;
using Rep.Domain.Usage;

namespace Rep.Domain.Payments;

/// <summary>An 824 that refuses a delivery invoice.</summary>
public sealed record OutgoingRejection(string Invoice, string Code, string Text) : Outgoing;

/// <summary>
/// Refuses a delivery invoice with an 824. It is no longer owed, and a bill that carried it is cancelled.
/// </summary>
/// <param name="Code">The market's reason, such as SUM or A84.</param>
public sealed record RejectInvoice(string Number, string Code, string Text) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (
            decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), UsageRow.IdOf(state.Id, Number))
            is not [{ Standing: not Standing.Void } row]
        )
            throw new Refusal($"No invoice {Number} stands at {state.Id}.");
        if (state.Premise.Rules.HasUtilityAccounts)
            throw new Refusal(
                $"In {state.Premise.Rules.Name} an 824 is only for a wrong account, a wrong commodity or bad syntax. Dispute the invoice instead."
            );
        var last = decision.Catalogue.Calendar.PlusBusinessDays(
            row.Received,
            PaymentSettings.Of(decision).RejectInvoiceDays
        );
        if (decision.Today > last)
            throw new Refusal($"Invoice {Number} could be rejected until {last.Iso()}. Dispute it instead.");
        decision.Write(
            OutboundRow.Of(
                row.Tdsp,
                "824",
                Order.NewReference(decision),
                new OutgoingRejection(Number, Code, Text),
                decision.Today
            ) with
            {
                Esiid = state.Id,
                Account = row.Account,
            }
        );
        return new InvoiceCancelled(Number, null, null, row.Invoice.Source).Apply(state, decision);
    }
}
