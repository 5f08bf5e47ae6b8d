using Rep.Formats.Tables;
using Rep.Operations.Exports;

namespace Rep.Operations.Billing;

internal sealed record ListedBill(
    string Number,
    string Account,
    LocalDate Date,
    LocalDate Due,
    string Status,
    Money Charges,
    Money Taxes,
    Money Total,
    Money Savings,
    Money PreviousBalance,
    Money AmountDue
);

internal sealed class BillsExport()
    : QueryExport<ListedBill>("bills", _ =>
        $"SELECT number, account, date, due, status, charges, taxes, total, savings, previous_balance, amount_due FROM bills ORDER BY number"
    );

internal sealed record ListedLine(
    string Bill,
    string Account,
    string Esiid,
    LocalDate Start,
    LocalDate End,
    string Kind,
    string Code,
    string Label,
    decimal? Quantity,
    decimal? Price,
    Money Amount
);

internal sealed class BillLinesExport() : QueryExport<ListedLine>("bill-lines", _ => $"""
            SELECT l.bill, b.account, esiid, start_date AS start, end_date AS "end", kind, code, label, quantity, price, amount
            FROM bill_lines l JOIN bills b ON b.number = l.bill ORDER BY l.bill, l.line
            """);

/// <summary>The ledger in hledger's format, whatever format is asked for.</summary>
internal sealed class JournalExport : Export
{
    public override string Name => "journal";

    protected override async Task Write(Book book, Reader reader, LocalDate today, TableFormat format, Stream output)
    {
        await using var text = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        await text.WriteLineAsync("commodity $1000.00");
        await foreach (
            var posting in reader.Stream<Domain.Billing.PostingRow>(
                $"SELECT * FROM postings ORDER BY date, entry, line"
            )
        )
        {
            if (posting.Line == 1)
                text.WriteLine($"\n{posting.Date.Iso()} ({Plain(posting.Entry)}) {Plain(posting.Memo ?? "")}");
            text.WriteLine(
                $"    {posting.Ledger}{(posting.Party == "" ? "" : ":")}{Plain(posting.Party)}  ${posting.Amount.Plain()}"
            );
        }
    }

    // Two spaces end an account's name, a semicolon starts a comment, and brackets mean things of their own.
    private static string Plain(string text) =>
        string.Join(
            ' ',
            string.Concat(text.Select(c => char.IsControl(c) || ";()[]|".Contains(c) ? '_' : c))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
}
