using System.Globalization;
using System.Xml.Linq;
using Rep.Simulator.Books;
using Rep.Simulator.Payments;

namespace Rep.Simulator.Settlement;

/// <param name="Charges">Each code's dollars, by the quarter hour or the hour.</param>
internal sealed record Statement(
    LocalDate Day,
    bool IsDayAhead,
    LocalDate Issued,
    Dictionary<string, List<decimal>> Charges
)
{
    public string Id => $"{(IsDayAhead ? "DAM" : "RTM")}{Day:uuuuMMdd}1";

    public decimal Total => Charges.Values.Sum(amounts => amounts.Sum());
}

/// <summary>Writes statements and invoices by ERCOT's schemas.</summary>
internal static class ErcotDocuments
{
    private const string Run = "Initial";
    private const int DaysToPay = 2;

    public static string WriteStatement(string folder, Statement statement) =>
        Save(
            folder,
            $"statement-{statement.Id}.xml",
            new(
                "Statement",
                Section(
                    "AccountSection",
                    ("MarketType", statement.IsDayAhead ? "DAM" : "RTM"),
                    ("OperatingDay", Day(statement.Day)),
                    ("BatchDate", Day(statement.Issued)),
                    ("StatementType", Run),
                    ("Channel", 1),
                    ("ParticipantName", SetupFile.Retailer.Name),
                    ("AccountID", SetupFile.Retailer.Duns),
                    ("StatementID", statement.Id)
                ),
                new XElement(
                    "DataSection",
                    statement.Charges.Select((charge, place) => Charge(charge.Key, charge.Value, place))
                ),
                new XElement(
                    "Summary",
                    Section("CurrentDollars", ("StatementTotal", statement.Total), ("NetAmount", statement.Total))
                )
            )
        );

    public static string WriteInvoice(string folder, LocalDate date, List<Statement> statements)
    {
        var id = $"STL{date:uuuuMMdd}";
        var total = statements.Sum(statement => statement.Total);
        var ours = Section(
            "RecipientSection",
            ("RecipientAccountName", SetupFile.Retailer.Name),
            ("RecipientAccountID", SetupFile.Retailer.Duns),
            ("RecipientFinancialInst", "Example Bank"),
            ("RecipientBankName", "Example Power"),
            ("RecipientBankAcctNum", "000123456789"),
            ("RecipientRoutingNum", SimulatedBank.Routing)
        );
        var theirs = Section(
            "ERCOT_SECTION",
            ("ERCOTFinancialInst", "Example Bank"),
            ("ERCOTBankName", "ERCOT"),
            ("ERCOTBankAcctNum", "000987654321"),
            ("ERCOTRoutingNum", SimulatedBank.Routing)
        );
        var summary = Section(
            "SummarySection",
            ("TimePeriod", date.ToString("MMM yyyy", CultureInfo.InvariantCulture).ToUpperInvariant()),
            ("InvoiceID", id),
            ("InvoiceDate", Day(date)),
            ("InvoiceDueDate", Day(date.PlusDays(DaysToPay))),
            ("InvoicePayoutDate", Day(date.PlusDays(DaysToPay + 1))),
            ("InvoiceDueTime", "17:00"),
            ("InvoiceTerms", "Net 2"),
            ("InvoiceTotal", total)
        );
        var lines = new XElement("InvoiceGroup", statements.Select(Detail), new XElement("Subtotal", total));
        return Save(
            folder,
            $"invoice-{id}.xml",
            new(
                "STL_Invoice",
                new XElement("AccountSection", ours, theirs),
                new XElement("InvoiceData", lines),
                summary
            )
        );
    }

    private static XElement Charge(string code, List<decimal> amounts, int place)
    {
        var minutes = amounts.Count > 25 ? 15 : 60;
        var charge = Section(
            "ChargeType",
            ("AmountDescription", code),
            ("AmountCode", code),
            ("SortGroup", 1),
            ("SortOrder", place + 1)
        );
        charge.Add(
            Section(
                "BillingDetails",
                ("Activity", "Current"),
                ("SaveChannel", 1),
                ("StatementType", Run),
                ("Amount", amounts.Sum()),
                ("BillAmount", amounts.Sum())
            ),
            new XElement("NumberOfIntervals", amounts.Count)
        );
        foreach (var (index, amount) in amounts.Index())
        {
            var ending = (index + 1) * minutes;
            var interval = Section(
                "Interval",
                ("IntervalEnding", $"{ending / 60:00}:{ending % 60:00}"),
                ("IntervalValue", amount)
            );
            interval.SetAttributeValue("NUM", index + 1);
            charge.Add(interval);
        }

        return charge;
    }

    private static XElement Detail(Statement statement) =>
        Section(
            "InvoiceDetail",
            ("StatementType", statement.IsDayAhead ? "DAM" : $"RTM {Run}"),
            ("OperatingDate", Day(statement.Day)),
            ("StatementID", statement.Id),
            ("SaveChannel", 1),
            ("StatementAmount", statement.Total)
        );

    private static XElement Section(string name, params (string Name, object Value)[] fields) =>
        new(name, fields.Select(each => new XElement(each.Name, each.Value)));

    private static string Day(LocalDate day) => day.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    private static string Save(string folder, string name, XElement root)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        root.Save(path);
        return path;
    }
}
