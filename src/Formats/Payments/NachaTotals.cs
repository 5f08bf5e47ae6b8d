using System.Globalization;

namespace Rep.Formats.Payments;

/// <summary>
/// What a batch control or file control record states of its entries. The count is of entries and addenda.
/// </summary>
internal readonly record struct NachaTotals(long Count, long Hash, decimal Debits, decimal Credits)
{
    private const long TenDigits = 10_000_000_000;

    public static NachaTotals Of(NachaEntry entry, int addenda) =>
        new(
            1 + addenda,
            long.Parse(entry.Routing.AsSpan(0, 8), CultureInfo.InvariantCulture),
            entry.IsDebit ? entry.Amount : 0,
            entry.IsDebit ? 0 : entry.Amount
        );

    public static NachaTotals operator +(NachaTotals a, NachaTotals b) =>
        new(a.Count + b.Count, (a.Hash + b.Hash) % TenDigits, a.Debits + b.Debits, a.Credits + b.Credits);

    public string Fields(int countWidth) =>
        BankField.Number(Count, countWidth, "count of entries")
        + BankField.Number(Hash, 10, "entry hash")
        + BankField.Cents(Debits, 12, "total of debits")
        + BankField.Cents(Credits, 12, "total of credits");

    /// <summary>The hash and the two totals follow the count in both control records.</summary>
    public void Prove(BankRecord control, int countFrom, int countTo)
    {
        control.Prove("count of entries and addenda", control.Number(countFrom, countTo, "count"), Count);
        control.Prove("entry hash", control.Number(countTo + 1, countTo + 10, "entry hash"), Hash);
        control.Prove("total of debits", control.Dollars(countTo + 11, countTo + 22, "total of debits"), Debits);
        control.Prove("total of credits", control.Dollars(countTo + 23, countTo + 34, "total of credits"), Credits);
    }
}
