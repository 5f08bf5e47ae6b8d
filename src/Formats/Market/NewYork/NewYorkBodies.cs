using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>The 810 and the 824, as New York lays them out. Either party may send both.</summary>
public static class NewYorkBodies
{
    public static BodyBuilder AddBillModel(this BodyBuilder body, string? model) =>
        Array.Find(NewYorkCodes.BillModels, each => each.Model == model) is { Model: not null } codes
            ? body.Add("REF", "BLT", codes.BilledBy).Add("REF", "PC", codes.CalculatedBy)
            : body;

    /// <param name="account">The retailer's own number for the customer.</param>
    public static Body ToNewYork(this Invoice invoice, Party retailer, Party utility, string? account = null)
    {
        var header = invoice.Header;
        var body = new BodyBuilder("810")
            .Add("BIG", header.Date, header.Reference, "", "", invoice.UsageReference, "", invoice.Type, header.Purpose)
            .AddIfAny("REF", "OI", invoice.OriginalReference)
            .AddIfAny("REF", "11", Element.Truncated(account, 30))
            .Add("REF", "12", header.EsiId)
            .AddBillModel(header.BillModel);
        retailer.AddTo(body, "SJ");
        utility.AddTo(body, "8S");
        body.Add("IT1", 1, "", "", "", "", "SV", header.Commodity, "C3", "ACCOUNT");
        foreach (var tax in invoice.Taxes)
            body.Add("TXI", tax.Type, tax.Amount, "", "", "", "", "A");
        body.AddIfAny("DTM", "150", invoice.Start).AddIfAny("DTM", "151", invoice.End);
        foreach (var (line, charge) in invoice.Charges.Index())
            InvoiceWriter.AddCharge(body, line + 1, charge);
        return body.Add("TDS", Element.Cents(invoice.Total)).Add("CTT", 1).Build();
    }

    public static Body ToNewYork(this Advice advice, Party retailer, Party utility)
    {
        var body = new BodyBuilder("824").Add(
            "BGN",
            "11",
            advice.Header.Reference,
            advice.Header.Date,
            "",
            "",
            "",
            "",
            !advice.IsRejected ? "CF"
                : advice.WantsResend ? "82"
                : "EV"
        );
        retailer.AddTo(body, "SJ");
        utility.AddTo(body, "8S");
        body.AddIfAny("REF", "12", Element.Truncated(advice.Header.EsiId, 30))
            .Add(
                "OTI",
                [
                    advice.IsRejected ? "TR" : "TA",
                    "TN",
                    Element.Truncated(advice.OriginalReference, 30),
                    .. new Element[6],
                    advice.OriginalSet,
                ]
            );
        foreach (var reason in advice.Reasons)
            body.Add("TED", "848", reason.Code).AddIfAny("NTE", "ADD", Element.Truncated(reason.Text, 80));
        return body.Build();
    }
}
