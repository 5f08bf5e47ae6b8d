using System.Globalization;
using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

/// <summary>A bill's line as its month's Parquet file has it, for any warehouse to read too.</summary>
internal sealed class ArchivedLine
{
    public string Bill { get; set; } = "";

    public DateOnly Date { get; set; }

    public int Line { get; set; }

    public int Section { get; set; }

    public string Esiid { get; set; } = "";

    public DateOnly Start { get; set; }

    public DateOnly End { get; set; }

    public string Kind { get; set; } = "";

    public string Code { get; set; } = "";

    public string Label { get; set; } = "";

    /// <summary>Text, as is the price, so that each reads back with the digits that it had.</summary>
    public string? Quantity { get; set; }

    public string? Unit { get; set; }

    public string? Price { get; set; }

    public long Cents { get; set; }

    public bool OneOff { get; set; }

    public string? Product { get; set; }

    public string? TaxArea { get; set; }

    public string? Why { get; set; }

    public long? TransactionId { get; set; }

    public int? Segment { get; set; }

    public int? LastSegment { get; set; }

    public static ArchivedLine Of(BillLineRow row) =>
        new()
        {
            Bill = row.Bill.Text,
            Date = row.Date.ToDateOnly(),
            Line = row.Line,
            Section = row.Section,
            Esiid = row.Esiid.Text,
            Start = row.StartDate.ToDateOnly(),
            End = row.EndDate.ToDateOnly(),
            Kind = row.Kind.Word(),
            Code = row.Code,
            Label = row.Label,
            Quantity = row.Quantity?.ToString(CultureInfo.InvariantCulture),
            Unit = row.Unit,
            Price = row.Price?.ToString(CultureInfo.InvariantCulture),
            Cents = row.Amount.Cents,
            OneOff = row.OneOff,
            Product = row.Product,
            TaxArea = row.TaxArea,
            Why = row.Why,
            TransactionId = row.TransactionId,
            Segment = row.Segment,
            LastSegment = row.LastSegment,
        };

    public BillLineRow Row() =>
        new(
            new BillNumber(Bill),
            LocalDate.FromDateOnly(Date),
            Line,
            Section,
            EsiId.Parse(Esiid),
            LocalDate.FromDateOnly(Start),
            LocalDate.FromDateOnly(End),
            (LineKind)Cells.For(typeof(LineKind)).Read(Kind),
            Code,
            Label,
            Figure(Quantity),
            Unit,
            Figure(Price),
            new Money(Cents),
            OneOff,
            Product,
            TaxArea,
            Why,
            TransactionId,
            Segment,
            LastSegment
        );

    private static decimal? Figure(string? text) =>
        text is null ? null : decimal.Parse(text, CultureInfo.InvariantCulture);
}
