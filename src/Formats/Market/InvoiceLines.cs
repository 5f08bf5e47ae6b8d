using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>Walks an 810's IT1 and SLN loops.</summary>
internal sealed class InvoiceLines
{
    private readonly List<(string Section, LocalDate? Start, LocalDate? End)> periods = [];
    private readonly List<Segment> references = [];
    private (string Section, LocalDate? Start, LocalDate? End) loop = ("", null, null);
    private string? serviceOrder;

    public InvoiceLines(Transaction transaction)
    {
        foreach (var segment in transaction.Segments)
            Add(segment);
        periods.Add(loop);
        if (periods.Exists(period => period is ("RATE", not null, _)))
            periods.RemoveAll(period => period.Section != "RATE");
    }

    public List<InvoiceCharge> Charges { get; } = [];

    public List<InvoiceTax> Taxes { get; } = [];

    public LocalDate? Start => periods.Min(period => period.Start);

    public LocalDate? End => periods.Max(period => period.End);

    public string? Reference(string qualifier) =>
        references
            .Where(reference => reference[1] == qualifier)
            .Select(reference => reference.Optional(2))
            .FirstOrDefault();

    private void Add(Segment segment)
    {
        switch (segment.Id)
        {
            case "IT1":
                periods.Add(loop);
                (loop, serviceOrder) = ((segment[9], null, null), null);
                break;
            case "DTM" when segment[1] == "150":
                loop.Start = segment.Date(2, "the start date");
                break;
            case "DTM" when segment[1] == "151":
                loop.End = segment.Date(2, "the end date");
                break;
            case "SLN":
                serviceOrder = null;
                break;
            case "REF" when segment[1] == "OW":
                serviceOrder = segment.Optional(2);
                break;
            case "REF":
                references.Add(segment);
                break;
            case "SAC":
                Charges.Add(Charge(segment));
                break;
            case "TXI":
                Taxes.Add(
                    new(
                        loop.Section,
                        segment[1],
                        segment.Number(2, "the tax's amount"),
                        segment[7] != "O",
                        segment.Position
                    )
                );
                break;
        }
    }

    private InvoiceCharge Charge(Segment sac) =>
        new(
            loop.Section,
            sac.Required(4, "the charge's code"),
            sac[15],
            sac.Cents(5, "the charge's amount"),
            sac.OptionalNumber(8),
            sac[9],
            sac.OptionalNumber(10)
        )
        {
            Counts = sac[1] != "N",
            Start = loop.Start,
            End = loop.End,
            ServiceOrder = serviceOrder,
            Position = sac.Position,
        };
}
