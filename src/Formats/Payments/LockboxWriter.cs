using System.Text;
using static Rep.Formats.Payments.BankField;

namespace Rep.Formats.Payments;

/// <summary>Writes a lockbox file in the default layout, as a bank would.</summary>
public static class LockboxWriter
{
    public static byte[] Write(LockboxFile file)
    {
        var parties = Exact(file.Destination, 10, "destination") + Exact(file.Origin, 10, "origin");
        List<string> records = [$"100{parties}{DateAndTime(file.Created)}", $"2{parties}000000000040008000801"];
        foreach (var deposit in file.Cheques.GroupBy(cheque => (cheque.Lockbox, cheque.Deposited)))
        {
            var lockbox = Exact(deposit.Key.Lockbox.PadLeft(7, '0'), 7, "lockbox number") + Date(deposit.Key.Deposited);
            records.Add($"5000000{lockbox}{parties}");
            foreach (var batch in deposit.GroupBy(cheque => Number(cheque.Batch, 3, "batch number")))
            {
                foreach (var cheque in batch)
                    AddCheque(records, batch.Key + Number(cheque.Item, 3, "item number"), cheque);
                records.Add($"7{batch.Key}000{lockbox}{Totals(batch, 3)}");
            }

            records.Add($"8000000{lockbox}{Totals(deposit, 4)}");
        }

        records.Add($"9{Number(records.Count + 1, 6, "count of records")}");
        return Encoding.ASCII.GetBytes(string.Concat(records.Select(record => record + "\r\n")));
    }

    private static void AddCheque(List<string> records, string item, LockboxCheque cheque)
    {
        records.Add(
            $"6{item}{Cents(cheque.Amount, 10, "amount")}{Exact(cheque.Routing, 9, "routing number")}{Exact(cheque.BankAccount, 10, "bank account")}"
                + $"{Exact(cheque.Number.PadLeft(10, '0'), 10, "cheque number")}{Date(cheque.Dated, "MMddyy")}{Words(cheque.Payer, 30)}"
        );
        if (cheque.Memo != "")
            records.Add($"4{item}6019{Exact(cheque.Memo, 30, "memo")}");
    }

    private static string Totals(IEnumerable<LockboxCheque> cheques, int countWidth) =>
        Number(cheques.Count(), countWidth, "count of cheques")
        + Cents(cheques.Sum(cheque => cheque.Amount), 10, "total");
}
