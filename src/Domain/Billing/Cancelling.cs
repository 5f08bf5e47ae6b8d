using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>The service point takes a period back. If it was billed, that bill is cancelled.</summary>
internal sealed record PeriodWithdrawn(EsiId EsiId, string Usage, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var id = UsageRow.IdOf(EsiId, Usage);
        if (
            !state.Periods.Any(p => p.Id == id) && decision.Read<BillingRow>(nameof(BillingRow.Id), id) is [var billing]
        )
        {
            if (billing.Bill is { } number)
                state = Cancelling.Cancel(state, number, Reason, decision);
            else
                decision.Write(new BillingUndone(id));
        }

        return state with
        {
            Periods = state.Periods.RemoveAll(p => p.Id == id),
        };
    }
}

/// <summary>An invoice with no usage was cancelled. If its charges were billed, the next bill credits them.</summary>
internal sealed record ChargesWithdrawn(EsiId EsiId, string Invoice) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var id = UsageRow.IdOf(EsiId, Invoice);
        if (state.StandaloneCharges.FirstOrDefault(l => l.Id == id && !l.Refund) is { } waiting)
            return state with { StandaloneCharges = state.StandaloneCharges.Remove(waiting) };
        if (decision.Read<BillingRow>(nameof(BillingRow.Id), $"{id}/charges") is not [{ Bill: { } number }])
            return state;

        var sections = decision.Read<BillRow>(nameof(BillRow.Number), number)[0].Bill.Sections;
        var charges = sections.SelectMany(s => s.Loose).First(l => l.Id == id);
        if (sections.Any(s => s.Usage is not null))
            return state with { StandaloneCharges = state.StandaloneCharges.Add(charges with { Refund = true }) };
        state = Cancelling.Cancel(state, number, $"The wires company cancelled invoice {Invoice}.", decision);
        return state with { StandaloneCharges = state.StandaloneCharges.RemoveAll(l => l.Id == id) };
    }
}

/// <summary>Staff cancel a bill, and its periods are billed again on today's catalogue and terms.</summary>
public sealed record Rebill(BillNumber Number, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        decision.Read<BillRow>(nameof(BillRow.Number), Number) switch
        {
            [{ Status: BillStatus.Issued } bill] when bill.Account == state.Account => Cancelling.Cancel(
                state,
                Number,
                Reason,
                decision
            ),
            [{ Status: BillStatus.Cancelled }] => throw new Refusal($"Bill {Number} is already cancelled."),
            _ => throw new Refusal($"Account {state.Account} has no bill {Number}."),
        };
}

internal static class Cancelling
{
    /// <summary>Reverses exactly what a bill stored, and puts all that it carried back to be billed.</summary>
    public static Customer Cancel(Customer customer, BillNumber number, string reason, Decision decision)
    {
        var bill = decision.Read<BillRow>(nameof(BillRow.Number), number)[0];
        var lines = decision.Read<BillLineRow>(nameof(BillLineRow.Bill), number).OrderBy(l => l.Line).ToArray();
        decision.ReadAhead([.. bill.Bill.Sections.Where(section => section.Usage is not null)], (section, trial) =>
            BillablePeriod.Of(section, trial)
        );
        var cancelledBefore = customer.CancelledBills.Length;
        customer = ExportBanks.Undo(customer, bill, decision);
        var tookOthers = customer.CancelledBills.Length > cancelledBefore;

        decision.Write(new BillCancelled(number, BillStatus.Cancelled, decision.Today, reason));
        Market.UtilityBilling.Cancel(number, decision);
        decision.Post(
            $"Bill {number} cancelled",
            lines
                .Select(l => l.Posting with { Amount = l.Amount })
                .Prepend(new Posting(Ledger.Receivable, customer.Account, -bill.Total))
                .Concat(ExportBanks.Lapse(bill.Bill.Sections).Select(lapse => lapse with { Amount = -lapse.Amount }))
        );
        customer = customer.AddMovement(new Movement(MovementKind.CancelledBill, decision.Today, -bill.Total, number));
        customer = CancelledBill.Withdraw(customer, bill, decision);
        customer = tookOthers ? ExportBanks.WithOthers(customer, number) : customer;
        customer = IntervalRevisions.Drop(customer with { Savings = customer.Savings - bill.Savings }, number);

        var bySection = lines.ToLookup(line => line.Section);
        foreach (var (index, section) in bill.Bill.Sections.Index())
        {
            foreach (var charges in section.Loose)
                decision.Write(new BillingUndone(BillingRow.IdOf(charges)));
            customer = customer with { StandaloneCharges = customer.StandaloneCharges.AddRange(section.Loose) };
            if (section.Usage is { } usage)
            {
                var total = bySection[index].Sum(l => l.Amount);
                var reversed = new ReversedPeriod(
                    number,
                    bill.Date,
                    section.EsiId,
                    usage.Start,
                    usage.End,
                    usage.Quantity,
                    total
                )
                {
                    Bulk = usage.BulkAdjustment,
                    Choices = section.Choices,
                };
                customer = Reopen(BillWindows.Cancel(customer, number, section, decision), section, reversed, decision);
            }
        }

        return customer;
    }

    private static Customer Reopen(Customer customer, BillSection section, ReversedPeriod reversed, Decision decision)
    {
        var billable = BillablePeriod.Of(section, decision);
        decision.Write(new BillingUndone(billable.Id));
        var supply = customer.Supply(section.EsiId, section.Service);
        return customer.With(
            supply with
            {
                Billed = supply.Billed.RemoveAll(p => p.Start == section.Start && !reversed.Bulk),
                CreditsGiven = supply.CreditsGiven.RemoveAll(given => given.Period == section.Start && !reversed.Bulk),
            }
        ) with
        {
            Periods = customer.Periods.Add(billable),
            ReversedPeriods = customer.ReversedPeriods.Add(reversed),
        };
    }
}
