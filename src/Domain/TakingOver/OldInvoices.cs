using Rep.Domain.Billing;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;

namespace Rep.Domain.TakingOver;

/// <summary>
/// Says how much of a delivery invoice is still unpaid, whether or not the book has the invoice itself.
/// </summary>
/// <param name="Billed">
/// False if its 810 is still to be imported and billed, so that only what was paid of it is noted.
/// </param>
public sealed record InvoiceCarried(
    string Number,
    LocalDate Date,
    Money Total,
    Money Unpaid,
    string? Usage,
    bool Billed
) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var id = UsageRow.IdOf(state.Id, Number);
        var row = decision.Read<InvoiceRow>(nameof(InvoiceRow.Id), id).SingleOrDefault();
        if (row is null && Billed)
        {
            row = InvoiceRow.Of(
                state.Id,
                OldInvoices.WithoutCharges(state, Number, Date, Total, decision),
                Standing.Passed,
                null,
                Usage
            );
            decision.Write(row);
            state = OldInvoices.Until(state, Date);
        }

        var accepted =
            row is null ? Total
            : row.Standing == Standing.Void ? Money.Zero
            : row.Total;
        var paid = accepted - Unpaid - decision.Read<Remitted>(nameof(Remitted.Invoice), id).Sum(p => p.Amount);
        OldInvoices.Pay(state, id, paid, decision);
        return state;
    }
}

internal static class OldInvoices
{
    public static ServicePoint Until(ServicePoint point, LocalDate date) =>
        point.OldInvoicesThrough >= date ? point : point with { OldInvoicesThrough = date };

    /// <summary>An invoice without its charges, owed from the opening of the book.</summary>
    public static WaitingInvoice WithoutCharges(
        ServicePoint point,
        string number,
        LocalDate date,
        Money total,
        Decision decision
    )
    {
        decision.Post(
            $"Delivery invoice {number} brought forward",
            new Posting(Ledger.Opening, "", total),
            new Posting(Ledger.DeliveryPayable, point.Premise.Tdsp, -total)
        );
        return new(
            new DeliveryInvoice(number, InvoiceType.Monthly, point.Premise.Tdsp, date, total, [], OldBilling.NoSource),
            decision.Today
        );
    }

    public static void Pay(ServicePoint point, string id, Money amount, Decision decision)
    {
        if (amount == Money.Zero)
            return;
        decision.Write(new Remitted(id, decision.NextId(), amount));
        decision.Post(
            "Paid by the old system",
            new Posting(Ledger.DeliveryPayable, point.Premise.Tdsp, amount),
            new Posting(Ledger.Opening, "", -amount)
        );
    }

    /// <summary>Voids a cancelled invoice. What was paid of it comes off the next remittance.</summary>
    public static ServicePoint TakeBack(
        ServicePoint point,
        InvoiceRow? row,
        EarlyCancel cancel,
        Money? total,
        Decision decision
    )
    {
        if (row is null && cancel.Original is { } number && total is { } paid)
        {
            row = InvoiceRow.Of(
                point.Id,
                WithoutCharges(point, number, decision.Today, paid, decision),
                Standing.Passed,
                null,
                cancel.Usage
            );
            Pay(point, row.Id, paid, decision);
            point = Until(point, decision.Today);
        }

        if (row is not { Standing: Standing.Passed })
            return point;
        DeliveryCosts.Reverse(row.Invoice, decision);
        decision.Write(row with { Standing = Standing.Void });
        return point;
    }
}
