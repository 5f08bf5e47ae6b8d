using Rep.Formats.X12;

namespace Rep.Formats.Market;

public static class InvoiceWriter
{
    /// <summary>An 810_03 when the route starts at the retailer, and an 810_02 when it starts at the utility.</summary>
    public static Body ToBody(this Invoice invoice, Route route)
    {
        var header = invoice.Header;
        var body = new BodyBuilder("810")
            .Add("BIG", header.Date, header.Reference, "", "", invoice.UsageReference, "", invoice.Type, header.Purpose)
            .AddIfAny("REF", "OI", invoice.OriginalReference)
            .AddIfAny("REF", "Q5", "", header.EsiId)
            .AddIfAny("REF", "1W", invoice.Member);
        route.AddTo(body);
        body.AddIfAny("ITD", "", "", "", "", "", invoice.Due);

        var sections = invoice
            .Charges.Select(charge => charge.Section)
            .Concat(invoice.Taxes.Select(tax => tax.Section))
            .Distinct()
            .ToList();
        foreach (var (index, section) in sections.Index())
        {
            body.Add("IT1", index + 1, "", "", "", "", "SV", "EL", "C3", section)
                .AddIfAny("REF", "NH", section == "RATE" ? invoice.RateClass : null)
                .AddIfAny("DTM", "150", invoice.Start)
                .AddIfAny("DTM", "151", invoice.End);
            foreach (var (line, charge) in invoice.Charges.Where(charge => charge.Section == section).Index())
                AddCharge(body, line + 1, charge);
            foreach (var tax in invoice.Taxes.Where(tax => tax.Section == section))
                body.Add("TXI", tax.Type, tax.Amount, "", "", "", "", tax.Counts ? "A" : "O");
        }

        return body.Add("TDS", Element.Cents(invoice.Total)).Add("CTT", sections.Count).Build();
    }

    public static void AddCharge(BodyBuilder body, int line, InvoiceCharge charge) =>
        body.Add("SLN", line, "", "A")
            .AddIfAny("REF", "OW", charge.ServiceOrder)
            .Add(
                "SAC",
                charge.Counts ? "C" : "N",
                "",
                "EU",
                charge.Code,
                Element.Cents(charge.Amount),
                "",
                "",
                charge.Rate,
                charge.Unit,
                charge.Quantity,
                "",
                "",
                "",
                "",
                Element.Truncated(charge.Description, 80)
            );
}
