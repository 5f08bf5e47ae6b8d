using System.Text;
using static Rep.Formats.Payments.BankField;

namespace Rep.Formats.Payments;

/// <summary>Writes an ACH file. The same file always gives the same bytes.</summary>
public static class NachaWriter
{
    private const int Width = 94;
    private const int Block = 10;

    /// <exception cref="ArgumentException">
    /// The bank would refuse the file. The message names the entry by its trace.
    /// </exception>
    public static byte[] Write(NachaFile file, string lineEnd = "\r\n")
    {
        Require(RoutingNumber.IsValid(file.Destination), "The destination is not a routing number.");
        Require(
            char.IsAsciiLetterUpper(file.Modifier) || char.IsAsciiDigit(file.Modifier),
            "The file modifier must be A to Z or 0 to 9."
        );
        List<string> records =
        [
            $"101 {file.Destination}{Exact(file.Origin.PadLeft(10), 10, "origin")}{DateAndTime(file.Created)}{file.Modifier}094101{Words(file.DestinationName, 23)}{Words(file.OriginName, 23)}",
        ];
        var totals = default(NachaTotals);
        var traces = new HashSet<string>();
        foreach (var (index, batch) in file.Batches.Index())
            totals += AddBatch(records, batch, index + 1, traces);

        var blocks = (records.Count + Block) / Block;
        records.Add(
            $"9{Number(file.Batches.Count, 6, "count of batches")}{Number(blocks, 6, "count of blocks")}{totals.Fields(8)}"
        );
        records.AddRange(Enumerable.Repeat(new string('9', Width), blocks * Block - records.Count));
        return Encoding.ASCII.GetBytes(string.Concat(records.Select(record => record.PadRight(Width) + lineEnd)));
    }

    private static NachaTotals AddBatch(List<string> records, NachaBatch batch, int number, HashSet<string> traces)
    {
        Require(batch.Entries.Count > 0, "A batch needs an entry.");
        Require(
            batch.Sec is "PPD" or "WEB" or "TEL" or "CCD" or "COR",
            "A batch's SEC code must be PPD, WEB, TEL, CCD or COR."
        );
        Require(batch.Effective is not null || batch.Sec == "COR", "A batch needs an effective date.");
        var serviceClass =
            batch.Entries.All(entry => entry.IsDebit) ? "225"
            : batch.Entries.Any(entry => entry.IsDebit) ? "200"
            : "220";
        var company = Exact(batch.CompanyId, 10, "company ID");
        var ending = Digits(batch.OriginatingBank, 8, "originating bank") + Number(number, 7, "batch number");
        records.Add(
            $"5{serviceClass}{Words(batch.Company, 16), -36}{company}{batch.Sec}{Words(batch.Description, 10), -16}{Date(batch.Effective), -9}1{ending}"
        );

        var totals = default(NachaTotals);
        var lastTrace = "";
        foreach (var entry in batch.Entries)
        {
            try
            {
                Require(
                    traces.Add(entry.Trace) && string.CompareOrdinal(entry.Trace, lastTrace) > 0,
                    "Trace numbers must rise within a batch and never repeat."
                );
                totals += AddEntry(records, entry, batch.Sec);
                lastTrace = entry.Trace;
            }
            catch (ArgumentException e)
            {
                throw new ArgumentException($"{entry}: {e.Message}", e);
            }
        }

        records.Add($"8{serviceClass}{totals.Fields(6)}{company, -35}{ending}");
        return totals;
    }

    private static NachaTotals AddEntry(List<string> records, NachaEntry entry, string sec)
    {
        Require(Enum.IsDefined(entry.Code), "The transaction code is unknown.");
        Require(RoutingNumber.IsValid(entry.Routing), "The routing number fails its check digit.");
        Require(!string.IsNullOrWhiteSpace(entry.Account), "The account number is missing.");
        Require(
            entry.Return is not null || (entry.Amount == 0) == (entry.IsPrenote || entry.Change is not null),
            "A prenote or a change has no amount, and any other entry has one."
        );
        Require(
            sec != "TEL" || (entry.IsDebit && entry.Note is null),
            "A TEL batch holds only debits, with no addenda."
        );

        var trace = Digits(entry.Trace, 15, "trace number");
        var addenda = Addenda(entry, trace);
        var paymentType =
            sec != "WEB" ? ""
            : entry.Recurring ? "R"
            : "S";
        records.Add(
            $"6{entry.Code:D}{entry.Routing}{Exact(entry.Account, 17, "account number")}{Cents(entry.Amount, 10, "amount")}"
                + $"{Exact(entry.PayerId, 15, "payer ID")}{Words(entry.Name, 22)}{paymentType, -2}{(addenda is null ? '0' : '1')}{trace}"
        );
        if (addenda is not null)
            records.Add(addenda);
        return NachaTotals.Of(entry, addenda is null ? 0 : 1);
    }

    private static string? Addenda(NachaEntry entry, string trace) =>
        entry switch
        {
            { Return: { } back } =>
                $"799{Answer(back.Code, back.OriginalTrace, back.OriginalBank)}{Words(back.Information, 44)}{trace}",
            { Change: { } change } =>
                $"798{Answer(change.Code, change.OriginalTrace, change.OriginalBank)}{Exact(change.CorrectedData, 29, "corrected data"), -44}{trace}",
            { Note: { } note } => $"705{Words(note, 80)}0001{trace[8..]}",
            _ => null,
        };

    private static string Answer(string code, string trace, string bank) =>
        $"{Exact(code, 3, "reason code")}{Digits(trace, 15, "original trace number"), -21}{Digits(bank, 8, "original bank")}";

    private static void Require(bool holds, string rule)
    {
        if (!holds)
            throw new ArgumentException(rule);
    }
}
