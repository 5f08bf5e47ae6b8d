using Rep.Domain.Billing;

namespace Rep.Domain.Settlement;

/// <summary>A day's cost is accrued as soon as it is known, and becomes payable when ERCOT invoices it.</summary>
public static class PowerLedger
{
    /// <summary>By charge code.</summary>
    public const string Cost = "expenses:ercot";

    /// <summary>By operating day.</summary>
    public const string Accrued = "liabilities:ercot-accrued";

    /// <summary>By invoice.</summary>
    public const string Payable = "liabilities:ercot";

    /// <summary>How the ids of the entries that book a day's cost begin.</summary>
    public const string DayEntry = "ercot-day-";

    public const string InvoiceEntry = "ercot-invoice-";

    public static PostingRow[] EntryOf(ErcotInvoice invoice, IEnumerable<ErcotInvoiceLine> lines, LocalDate today) =>
        Ledger.Entry(
            InvoiceEntry + invoice.Id,
            today,
            $"ERCOT's invoice {invoice.Id}",
            [
                .. lines.Select(line => new Posting(Accrued, line.Day.Iso(), line.Amount)),
                new(Payable, invoice.Id, -invoice.Total),
            ]
        );
}
