using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Accounting;

namespace Rep.Operations.Billing;

/// <summary>The ledger in hledger's format, whatever format is asked for.</summary>
internal sealed class JournalExport : Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        await using var text = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        await text.WriteLineAsync("commodity $1000.00");
        await foreach (var posting in reader.AllPostings())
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
