using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Usage;
using Rep.Domain.Work;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Grains.Interfaces.Usage;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

[Table("invoice_disputes", Write.Upsert)]
internal sealed record InvoiceDispute(string Invoice, LocalDate Date, string Reason, LocalDate? Ended) : Row;

public sealed class WrongInvoices(Database database, GrainClient grains, BookClock clock, Auditor auditor)
{
    private static readonly string[] Codes =
    [
        "A13",
        "A76",
        "A84",
        "ABN",
        "ABO",
        "API",
        "CAO",
        "CRI",
        "D76",
        "DDM",
        "DIV",
        "INT",
        "SUM",
    ];

    /// <param name="reason">It may begin with the market's code. Without one it is A13, other.</param>
    public static RejectInvoice Rejection(string number, string reason) =>
        Array.Find(Codes, code => reason.Split(' ', ':')[0].Equals(code, StringComparison.OrdinalIgnoreCase))
            is { } code
            ? new(number, code, reason[3..].TrimStart(' ', ':'))
            : new(number, "A13", reason);

    public async Task Reject(Actor actor, string invoice, string reason)
    {
        var row = await Find(actor, invoice);
        var request = actor.Request(Permission.ManageMarket);
        var rejection = Rejection(row.Invoice.Number, reason);
        await grains.Usage(row.Esiid).Call(point => point.RejectInvoice(request, rejection));
    }

    /// <summary>Keeps an invoice out of remittance runs until the dispute is ended.</summary>
    public async Task Dispute(Actor actor, string invoice, string reason)
    {
        var row = await Find(actor, invoice);
        var today = await clock.Today();
        await auditor.Change(
            actor,
            Permission.ManageMarket,
            "DisputeInvoice",
            $"invoice/{row.Id}",
            reason,
            transaction => transaction.Write(new InvoiceDispute(row.Id, today, reason, null))
        );
    }

    public async Task EndDispute(Actor actor, string invoice)
    {
        var today = await clock.Today();
        await auditor.Change(
            actor,
            Permission.ManageMarket,
            "EndInvoiceDispute",
            $"invoice/{invoice}",
            null,
            transaction => transaction.EndInvoiceDispute(today, invoice)
        );
    }

    private async Task<InvoiceRow> Find(Actor actor, string id)
    {
        actor.Need(Permission.ManageMarket);
        return await database.InvoiceOf(id) ?? throw new Refusal($"There is no invoice {id}.");
    }
}

internal sealed class RejectionWriter : OutgoingWriter<OutgoingRejection>
{
    protected override Body Write(OutgoingRejection content, OutboundRow row, Catalog catalogue) =>
        new Advice(
            MarketHeader.New("824", row.Reference, row.Esiid!.Value.Text, row.Queued, "11"),
            "810",
            content.Invoice,
            [new Reason(content.Code, content.Text)]
        ).ToBody(RouteOf("824", row.Partner, catalogue));
}

internal sealed class RejectWith824(Database database) : Remedy
{
    public override Permission Permission => Permission.ManageMarket;

    public override string? Asks(string code) => "Reason";

    public override bool AppliesTo(HeldItem item) =>
        item is { GrainKind: "point", Held: true, TransactionId: not null }
        && (
            item.Code.Contains("invoice", StringComparison.Ordinal)
            || item.Code is "unknown-service-point" or "unknown-charge"
        );

    public override async Task Solve(RemedyUse solving)
    {
        var row = await database.InvoiceOfTransaction(solving.Item.GrainKey, solving.Item.TransactionId)
            ?? throw new Refusal("That item is about usage, and not an invoice.");
        var rejection = WrongInvoices.Rejection(row.Invoice.Number, solving.Text!);
        await solving.Ask<IServicePointUsage>(point => point.RejectInvoice(solving.Request, rejection));
    }
}

/// <summary>A price is no ground for an 824, so an overcharge is disputed.</summary>
internal sealed class DisputeTheInvoice(BookClock clock) : Remedy
{
    public override Permission Permission => Permission.ManageMarket;

    public override bool AppliesTo(HeldItem item) => item.Code == DeliveryAudit.Code;

    public override async Task Solve(RemedyUse solving)
    {
        var today = await clock.Today();
        await solving.Close(transaction =>
            transaction.Write(new InvoiceDispute(solving.Item.Subject, today, solving.Item.Reason, null))
        );
    }
}
