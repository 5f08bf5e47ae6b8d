using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>Reads an ACH file whole: nothing of it is given out until every control total is proved.</summary>
public static partial class NachaReader
{
    public static bool Recognises(InputFile file) => FileHeader().IsMatch(BankRecord.Opening(file));

    /// <exception cref="InputFault">The file is refused whole.</exception>
    public static NachaFile Read(InputFile file)
    {
        using var records = new BankRecords(file, width: 94);
        var header = records.Take("1", "file header");
        var created = header.Date(24, "file's date") + BankRecord.Time(header.Text(30, 33));
        var batches = new List<NachaBatch>();
        var totals = default(NachaTotals);
        while (records.TakeIf("5") is { } batchHeader)
        {
            var (batch, batchTotals) = Batch(batchHeader, records);
            batches.Add(batch);
            totals += batchTotals;
        }

        var control = records.Take("9", "file control record");
        control.Prove("count of batches", control.Number(2, 7, "count of batches"), batches.Count);
        totals.Prove(control, 14, 21);
        while (records.Next is { } filler && filler.Content.All(c => c == '9'))
            records.TakeIf("9");
        records.End();
        return new NachaFile(
            header.Text(4, 13),
            header.Text(41, 63),
            header.Text(14, 23),
            header.Text(64, 86),
            created,
            header.Text(34, 34).FirstOrDefault('A'),
            batches
        );
    }

    private static (NachaBatch, NachaTotals) Batch(BankRecord header, BankRecords records)
    {
        var sec = header.Text(51, 53);
        if (sec is "IAT" or "ADV")
            throw header.Fault($"{sec} batches have a layout of their own, which is not supported.");

        var entries = new List<NachaEntry>();
        var totals = default(NachaTotals);
        while (records.TakeIf("6") is { } record)
        {
            var entry = Entry(record, sec);
            var addenda = 0;
            for (; records.TakeIf("7") is { } addendum; addenda++)
                entry = WithAddenda(entry, addendum);
            if ((int)entry.Code % 10 is 1 or 6 && entry is { Return: null, Change: null })
                throw record.Fault("The entry is a return or a change, but no addenda record says which.");
            entries.Add(entry);
            totals += NachaTotals.Of(entry, addenda);
        }

        totals.Prove(records.Take("8", "batch control record"), 5, 10);
        return (
            new NachaBatch(
                header.Text(5, 20),
                header.Text(41, 50),
                sec,
                header.Text(54, 63),
                BankRecord.OptionalDate(header.Text(70, 75)),
                header.Text(80, 87),
                entries
            ),
            totals
        );
    }

    private static NachaEntry Entry(BankRecord record, string sec) =>
        new(
            (AchCode)record.Number(2, 3, "transaction code"),
            record.Digits(4, 12, "routing number"),
            record.Text(13, 29),
            record.Dollars(30, 39, "amount"),
            record.Text(40, 54),
            record.Text(55, 76),
            record.Digits(80, 94, "trace number")
        )
        {
            Recurring = sec == "WEB" && record.Text(77, 78) == "R",
        };

    private static NachaEntry WithAddenda(NachaEntry entry, BankRecord addenda) =>
        addenda.Text(2, 3) switch
        {
            "99" => entry with
            {
                Return = new(
                    addenda.Text(4, 6),
                    addenda.Digits(7, 21, "original trace number"),
                    addenda.Text(28, 35),
                    addenda.Text(36, 79)
                ),
            },
            "98" => entry with
            {
                Change = new(
                    addenda.Text(4, 6),
                    addenda.Digits(7, 21, "original trace number"),
                    addenda.Text(28, 35),
                    addenda.Content.PadRight(64)[35..64].TrimEnd()
                ),
            },
            _ => entry with { Note = entry.Note ?? addenda.Text(4, 83) },
        };

    [GeneratedRegex("^1[0-9]{2}.{20}[0-9]{6}.{5}094")]
    private static partial Regex FileHeader();
}
