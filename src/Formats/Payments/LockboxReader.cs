using System.Text;
using System.Text.RegularExpressions;
using Rep.Formats.Tables;

namespace Rep.Formats.Payments;

/// <summary>Reads a BAI lockbox file whole: no cheque is given out until every control total is proved.</summary>
public static partial class LockboxReader
{
    public static bool Recognises(InputFile file) =>
        Opening().IsMatch(BankRecord.Opening(file)) && !NachaReader.Recognises(file);

    /// <exception cref="InputFault">The file is refused whole.</exception>
    public static LockboxFile Read(InputFile file, LockboxLayout? layout = null)
    {
        layout ??= new();
        if (layout.Mistake() is { } mistake)
            throw new InputFault(file.Name, $"The lockbox layout in the settings cannot be used: {mistake}.");
        using var records = new BankRecords(file);
        var header = records.Take("1", "file header");
        records.TakeIf("2");
        var cheques = new List<LockboxCheque>();
        while (records.TakeIf("5") is { } lockbox)
            cheques.AddRange(Lockbox(lockbox, records, layout));

        var trailer = records.Take("9", "file trailer");
        trailer.Prove("count of records", trailer.Number(2, 7, "count of records"), records.Taken);
        records.End();
        return new LockboxFile(
            header.Text(4, 13),
            header.Text(14, 23),
            header.Date(24, "file's date") + BankRecord.Time(header.Text(30, 33)),
            cheques
        );
    }

    private static List<LockboxCheque> Lockbox(BankRecord header, BankRecords records, LockboxLayout layout)
    {
        var cheques = new List<LockboxCheque>();
        while (records.Next?.Type is '5' or '6' or '7')
        {
            // Some banks repeat the lockbox header before each batch.
            header = records.TakeIf("5") ?? header;
            var batch = new List<LockboxCheque>();
            while (records.TakeIf("6") is { } cheque)
                batch.Add(Cheque(header, cheque, records, layout));
            Prove(records.Take("7", "batch total"), countTo: 23, batch);
            cheques.AddRange(batch);
        }

        Prove(records.Take("8", "lockbox total"), countTo: 24, cheques);
        return cheques;
    }

    private static LockboxCheque Cheque(BankRecord header, BankRecord cheque, BankRecords records, LockboxLayout layout)
    {
        string Field(LockboxLayout.Positions at) => cheque.Text(at.From, at.To);

        var memo = new StringBuilder();
        while (records.TakeIf("4") is { } overflow)
        {
            if (overflow.Text(2, 7) != cheque.Text(2, 7))
                throw overflow.Fault("The overflow record's batch and item are not those of the cheque before it.");
            memo.Append(overflow.Text(layout.Memo.From, layout.Memo.To)).Append(' ');
        }

        return new LockboxCheque(
            header.Text(8, 14),
            header.Date(15, "deposit date"),
            (int)cheque.Number(2, 4, "batch number"),
            (int)cheque.Number(5, 7, "item number"),
            cheque.Dollars(layout.Amount.From, layout.Amount.To, "amount"),
            Field(layout.Routing),
            Field(layout.BankAccount),
            Field(layout.Number).TrimStart('0'),
            BankRecord.OptionalDate(Field(layout.Dated), layout.DatePattern),
            Field(layout.Payer),
            memo.ToString().Trim()
        );
    }

    private static void Prove(BankRecord total, int countTo, List<LockboxCheque> cheques)
    {
        total.Prove("count of cheques", total.Number(21, countTo, "count of cheques"), cheques.Count);
        total.Prove("total", total.Dollars(countTo + 1, countTo + 10, "total"), cheques.Sum(cheque => cheque.Amount));
    }

    [GeneratedRegex(@"^1[0-9]{2}[^,;\t\r\n]{20}[0-9]{6}[^,;\t\r\n]*[\r\n]+[259]")]
    private static partial Regex Opening();
}
