namespace Rep.Domain.Billing;

/// <param name="Party">
/// Whose it is within the ledger account: a customer, a wires company, a tax, a kind of charge.
/// </param>
/// <param name="Amount">A debit is above zero, and a credit below.</param>
public readonly record struct Posting(string Ledger, string Party, Money Amount);

[Table("postings", Keys = 2)]
public sealed record PostingRow(
    string Entry,
    int Line,
    LocalDate Date,
    string Ledger,
    string Party,
    Money Amount,
    string? Memo
) : Row;

/// <summary>The double-entry ledger. It is only ever added to: a mistake is undone by a reversing entry.</summary>
public static class Ledger
{
    public const string Receivable = "assets:receivable";
    public const string Cash = "assets:cash";
    public const string DeliveryPayable = "liabilities:delivery";
    public const string TaxesPayable = "liabilities:taxes";

    /// <summary>Sales tax that was taken back on bad debts, by tax.</summary>
    public const string TaxesRecovered = "liabilities:taxes:recovered";

    public const string Unclaimed = "liabilities:unclaimed";
    public const string Deposits = "liabilities:deposits";
    public const string ExportBanks = "liabilities:export-banks";
    public const string Opening = "equity:opening";

    /// <summary>The party in <see cref="Revenue"/> of prepaid days that are on no statement yet.</summary>
    public const string PrepaidDays = "prepaid-days";

    /// <summary>The party of what is posted as a month is closed, and reversed on the next day.</summary>
    public const string MonthEnd = "accrued";

    public const string Revenue = "revenue";
    public const string DeliveryCost = "expenses:delivery";
    public const string MarketFees = "expenses:market-fees";
    public const string BadDebt = "expenses:bad-debt";
    public const string BadDebtTax = "expenses:bad-debt:tax";
    public const string CardFees = "expenses:card-fees";
    public const string Interest = "expenses:interest";

    public static string TaxParty(string? area, string code) => $"{area}:{code}";

    /// <summary>Posts one entry, dated today.</summary>
    public static void Post(this Decision decision, string memo, params IEnumerable<Posting> postings)
    {
        var lines = Balanced(memo, postings);
        var entry = lines.Count > 0 ? decision.NextId() : "";
        for (var i = 0; i < lines.Count; i++)
            decision.Write(RowOf(entry, i, decision.Today, lines[i], memo));
    }

    /// <summary>The rows of an entry that no grain makes.</summary>
    public static PostingRow[] Entry(string id, LocalDate date, string memo, IEnumerable<Posting> postings) =>
        [.. Balanced(memo, postings).Select((line, place) => RowOf(id, place, date, line, memo))];

    private static PostingRow RowOf(string entry, int place, LocalDate date, Posting line, string memo) =>
        new(entry, place + 1, date, line.Ledger, line.Party, line.Amount, place == 0 ? memo : null);

    /// <summary>Postings to the same place are added up, and those of zero are left out.</summary>
    private static List<Posting> Balanced(string memo, IEnumerable<Posting> postings)
    {
        var lines = new List<Posting>();
        foreach (var posting in postings)
        {
            var same = lines.Count - 1;
            while (same >= 0 && (lines[same].Party != posting.Party || lines[same].Ledger != posting.Ledger))
                same--;
            if (same < 0)
                lines.Add(posting);
            else
                lines[same] = posting with { Amount = lines[same].Amount + posting.Amount };
        }

        if (lines.Sum(p => p.Amount) != Money.Zero)
            throw new InvalidOperationException($"The entry '{memo}' does not balance.");
        lines.RemoveAll(p => p.Amount == Money.Zero);
        return lines;
    }
}
