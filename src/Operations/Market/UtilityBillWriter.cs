using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Operations.Market;

internal sealed class UtilityBillWriter : OutgoingWriter<OutgoingBill>
{
    protected override Body Write(OutgoingBill content, OutboundRow row, Catalog catalogue) =>
        new Invoice(
            MarketHeader.New(
                row.Kind,
                row.Reference,
                row.Esiid!.Value.Text,
                row.Queued,
                content.Cancels is null ? "00" : "01"
            ),
            content.Final ? "FB" : "PR",
            [
                .. content
                    .Charges.Where(c => !c.IsTax)
                    .Select(c =>
                        c is { Quantity: { } kwh, Price: { } price }
                            ? new InvoiceCharge("ACCOUNT", "GEN001", c.Label, c.Amount.Dollars, price, "KH", kwh)
                            : new InvoiceCharge(
                                "ACCOUNT",
                                "GEN001",
                                c.Label,
                                c.Amount.Dollars,
                                c.Amount.Dollars,
                                "EA",
                                1
                            )
                    ),
            ],
            [.. content.Charges.Where(c => c.IsTax).Select(c => new InvoiceTax("ACCOUNT", "LS", c.Amount.Dollars))],
            content.Charges.Sum(c => c.Amount).Dollars
        )
        {
            UsageReference = content.Usage,
            OriginalReference = content.Cancels,
            Start = content.Start,
            End = content.End,
            Member = content.Membership ?? row.Account,
        }.ToBody(RouteOf(row.Kind, row.Partner, catalogue));
}
