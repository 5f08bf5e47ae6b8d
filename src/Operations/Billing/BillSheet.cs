using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Formats.Tables;

namespace Rep.Operations.Billing;

/// <summary>A bill's lines as a spreadsheet, for a customer's accounts payable. They add up to its total.</summary>
public static class BillSheet
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static byte[] Of(IssuedBill bill, TableFormat format = TableFormat.Xlsx)
    {
        var row = bill.Row;
        var lines =
            from line in bill.Lines.OrderBy(line => line.Line)
            let section = row.Bill.Sections[line.Section]
            select new SheetLine(
                row.Account,
                row.Number,
                row.Date,
                row.Due,
                section.UtilityAccount ?? section.EsiId.Text,
                string.Join(", ", section.Address.Lines),
                section.Start,
                section.End,
                section.Usage?.Quantity,
                section.Usage?.PeakKw,
                line.Kind,
                line.Label,
                line.Quantity,
                line.Unit,
                line.Price,
                line.Amount
            );
        return Exports.Export.Bytes(lines, format);
    }

    private sealed record SheetLine(
        AccountNumber Account,
        BillNumber Bill,
        LocalDate Date,
        LocalDate Due,
        string Esiid,
        string Address,
        LocalDate Start,
        LocalDate End,
        decimal? Usage,
        decimal? Kw,
        LineKind Kind,
        string Description,
        decimal? Quantity,
        string? Unit,
        decimal? Price,
        Money Amount
    );
}
