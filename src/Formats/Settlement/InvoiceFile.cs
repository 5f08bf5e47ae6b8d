using Rep.Formats.Tables;

namespace Rep.Formats.Settlement;

public sealed record InvoicedStatement(string Statement, LocalDate Day, decimal Amount);

/// <summary>A settlement invoice, by ERCOT's schema <c>Settlement_Invoice.xsd</c>.</summary>
public sealed record InvoiceFile(
    string Id,
    string Account,
    LocalDate Date,
    LocalDate Due,
    IReadOnlyList<InvoicedStatement> Lines
)
{
    public static bool Recognises(InputFile file) => XmlFile.RootOf(file) == "STL_Invoice";

    /// <exception cref="InputFault">It is cut short or does not add up, and is refused whole.</exception>
    public static InvoiceFile Read(InputFile file)
    {
        var root = SettlementXml.Load(file);
        var lines = root.One("InvoiceData").All("InvoiceGroup").SelectMany(LinesOf).ToList();
        var summary = root.One("SummarySection");
        summary.Prove("InvoiceTotal", lines.Sum(line => line.Amount), "its statements");
        return new(
            summary.Text("InvoiceID"),
            root.One("AccountSection").One("RecipientSection").Text("RecipientAccountID"),
            summary.Date("InvoiceDate"),
            summary.Date("InvoiceDueDate"),
            lines
        );
    }

    private static List<InvoicedStatement> LinesOf(SettlementXml group)
    {
        var lines = group
            .All("InvoiceDetail")
            .Select(line => new InvoicedStatement(
                line.Text("StatementID"),
                line.Date("OperatingDate"),
                line.Number("StatementAmount")
            ))
            .ToList();

        // The schema lets a group hold several runs of lines, each with its subtotal.
        if (group.All("Subtotal").Count() == 1)
            group.Prove("Subtotal", lines.Sum(line => line.Amount), "its statements");
        return lines;
    }
}
