using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Formats.X12;

namespace Rep.Operations.Market.NewYork;

internal static class NewYorkWriting
{
    /// <summary>REF 1P.</summary>
    public const string Moved = "020";

    public static string CodeOf(Commodity commodity) =>
        commodity == Commodity.Gas ? NewYorkCodes.Gas : NewYorkCodes.Electric;
}

internal sealed class NewYorkOrderWriter : OutgoingWriter<OutgoingOrder>
{
    protected override bool Writes(Outgoing content) =>
        content is OutgoingOrder { Premise.Market: RetailMarket.NewYork };

    protected override Body Write(OutgoingOrder content, OutboundRow row, Catalog catalogue)
    {
        var request = content.Request;
        var account = content.Premise.UtilityAccount!;
        var route = RouteOf(row.Kind, row.Partner, catalogue);
        var item = new AccountRequest(
            row.Kind,
            RegistrationAction.Request,
            NewYorkWriting.CodeOf(account.Commodity),
            account.Number
        )
        {
            Date = request.Date,
            BillModel = request.Billing?.Model.Word(),
            RateCode = request.Billing?.RateCode,
            Price = request.Billing?.Price,
            TaxRate = request.Billing?.TaxRate,
            DropReason =
                row.Kind != NewYorkCodes.Drop ? null
                : request.Kind == OrderKind.MoveOut ? new(NewYorkWriting.Moved)
                : new(
                    "A13",
                    request.Mark == Dropping.NonPaymentCode
                        ? "NON-PAYMENT"
                        : request.Note
                            ?? (request.Kind == OrderKind.Cancel ? "ENROLMENT CANCELLED" : "RETURNED TO THE UTILITY")
                ),
            Changes = request switch
            {
                { Kind: OrderKind.ContactChange } => ["N18R", "PERIC"],
                { Kind: OrderKind.BillingChange, Billing: { } billing } => [.. Changes(billing, account)],
                _ => [],
            },
        };
        var customer = request.Name is { } name
            ? new Contact(
                name.ToUpperInvariant(),
                Phone: request.Phone is null ? "" : Domain.Customers.Contact.Digits(request.Phone),
                Email: request.Email ?? ""
            )
            : null;
        return AccountRequests.New(row.Reference, row.Queued, customer, item).ToBody(route.Retailer, route.Utility);
    }

    private static IEnumerable<string> Changes(BillingOption billing, UtilityAccount account) =>
        new[]
        {
            (billing.Model != account.BillModel, "REFBLT"),
            (billing.Model != account.BillModel, "REFPC"),
            (billing.RateCode is not null, "REFRB"),
            (billing.Price is not null, "AMTRJ"),
            (billing.TaxRate is not null, "AMT9M"),
        }
            .Where(field => field.Item1)
            .Select(field => field.Item2);
}

internal sealed class NewYorkReplyWriter : OutgoingWriter<OutgoingReply>
{
    protected override Body Write(OutgoingReply content, OutboundRow row, Catalog catalogue)
    {
        var route = RouteOf(row.Kind, row.Partner, catalogue);
        var item = new AccountRequest(
            content.Kind,
            content.RejectCode is null ? RegistrationAction.Accept : RegistrationAction.Reject,
            content.Commodity,
            content.Number
        )
        {
            Date = content.Date,
            Reasons = content.RejectCode is { } code ? [NewYorkCodes.Explained(new(code))] : [],
        };
        return AccountRequests
            .New(row.Reference, row.Queued, null, item, content.Request)
            .ToBody(route.Retailer, route.Utility);
    }
}

internal sealed class NewYorkAdviceWriter : OutgoingWriter<OutgoingAdvice>
{
    protected override Body Write(OutgoingAdvice content, OutboundRow row, Catalog catalogue)
    {
        var route = RouteOf(row.Kind, row.Partner, catalogue);
        var header = MarketHeader.New(row.Kind, row.Reference, content.Number, row.Queued, "11");
        return new Advice(header, content.Set, content.Original, [new(content.Code, content.Text)])
        {
            WantsResend = content.Code == "A13",
        }.ToNewYork(route.Retailer, route.Utility);
    }

    // It quotes what it refuses, and that may be the very field that is missing.
    protected override IReadOnlyList<string> Faults(Body body) => [];
}

internal sealed class NewYorkChargesWriter : OutgoingWriter<OutgoingCharges>
{
    protected override Body Write(OutgoingCharges content, OutboundRow row, Catalog catalogue)
    {
        var account = content.Account!;
        var route = RouteOf(row.Kind, row.Partner, catalogue);
        var header = MarketHeader.New(
            row.Kind,
            row.Reference,
            account.Number,
            row.Queued,
            content.Cancels is null ? "00" : "01"
        ) with
        {
            Commodity = NewYorkWriting.CodeOf(account.Commodity),
            BillModel = BillModel.BillReady.Word(),
        };
        return new Invoice(
            header,
            content.Final ? "FE" : "ME",
            [
                .. content
                    .Charges.Where(c => !c.IsTax)
                    .Select(c =>
                        c is { Quantity: { } quantity, Price: { } price }
                            ? new InvoiceCharge(
                                "",
                                "ENC001",
                                c.Label,
                                c.Amount.Dollars,
                                price,
                                account.Commodity == Commodity.Gas ? "TD" : "KH",
                                Math.Round(quantity, 4)
                            )
                            : new InvoiceCharge("", "GEN001", c.Label, c.Amount.Dollars, c.Amount.Dollars, "EA", 1)
                    ),
            ],
            [.. content.Charges.Where(c => c.IsTax).Select(c => new InvoiceTax("", "LS", c.Amount.Dollars))],
            content.Charges.Sum(c => c.Amount).Dollars
        )
        {
            UsageReference = content.Usage,
            OriginalReference = content.Cancels,
            Start = content.Start,
            End = content.End,
        }.ToNewYork(route.Retailer, route.Utility, row.Account);
    }
}
