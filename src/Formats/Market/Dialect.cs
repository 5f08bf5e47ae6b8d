using Rep.Formats.X12;

namespace Rep.Formats.Market;

/// <summary>One market's use of X12. What no dialect claims is read as Texas SET.</summary>
internal abstract class Dialect
{
    private static readonly Dialect[] All = [new NewYork.NewYorkDialect()];

    /// <summary>The market's word.</summary>
    protected abstract string Market { get; }

    /// <param name="market">
    /// That of the partner who sent it. Only where that is unknown does its content decide.
    /// </param>
    public static Dialect? Of(Transaction transaction, string? market)
    {
        if (market is not null)
            return transaction.Set is "867" or "810" or "814" or "820" or "824"
                ? Array.Find(All, dialect => dialect.Market == market)
                : null;
        return transaction.Find("REF", "Q5") is null ? Array.Find(All, dialect => dialect.Claims(transaction)) : null;
    }

    /// <summary>
    /// Adds what only this market says to a header. It must not throw, however broken the transaction.
    /// </summary>
    public abstract MarketHeader Complete(MarketHeader header, Transaction transaction);

    /// <exception cref="X12Exception">It cannot be read.</exception>
    public abstract MarketMessage Read(Transaction transaction, MarketHeader header);

    protected abstract bool Claims(Transaction transaction);
}
