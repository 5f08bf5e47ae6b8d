using Rep.Domain.Catalogue;

namespace Rep.Domain.Accounting;

/// <summary>The retailer's own account for one of ours, and for all that lie under it.</summary>
/// <param name="Ledger">Such as <c>revenue</c>, or <c>revenue:delivery</c>.</param>
public sealed record LedgerAccount(string Ledger, string Account, string? Name = null) : Entry
{
    public override string Key => Ledger.ToUpperInvariant();

    /// <summary>The entry for the longest beginning of one of our accounts that has any.</summary>
    public static LedgerAccount? For(string ours, Catalog catalogue)
    {
        for (var end = ours.Length; end > 0; end = ours.LastIndexOf(':', end - 1))
        {
            if (catalogue.Find<LedgerAccount>(ours[..end].ToUpperInvariant()) is { } mapped)
                return mapped;
        }

        return null;
    }
}

public enum JournalField
{
    Date,

    /// <summary>The same on each line of a day's entry.</summary>
    Entry,
    Account,
    Name,
    Debit,
    Credit,

    /// <summary>A debit is above zero, and a credit below.</summary>
    Amount,
    Memo,
}

/// <summary>A column of the journal table: one of its fields, or the same text on every row.</summary>
public sealed record JournalColumn(string Heading, JournalField? Field = null, string? Text = null);
