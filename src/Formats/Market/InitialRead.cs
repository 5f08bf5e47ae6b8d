using Rep.Formats.X12;

namespace Rep.Formats.Market;

public sealed record StartingRead(string Meter, decimal Read);

/// <summary>An 867_04: the service starts on this date. An unmetered premise has no reads.</summary>
public sealed record InitialRead(
    MarketHeader Header,
    string? OrderReference,
    LocalDate Start,
    IReadOnlyList<StartingRead> Reads
) : MarketMessage(Header)
{
    public static InitialRead Read(Transaction transaction, MarketHeader header)
    {
        MonthlyUsage.Beginning(transaction, header);
        var loops = UsageLoop.Read(transaction);
        var reads =
            from loop in loops
            from quantity in loop.Quantities
            where quantity.EndRead is not null
            select new StartingRead(loop.Meter, quantity.EndRead!.Value);
        var start = loops.Min(loop => loop.ServiceStart)
            ?? throw transaction.Lacks("DTM", "the date on which service starts (DTM 140)");
        return new(header, transaction.Find("REF", "TN")?.Optional(2), start, [.. reads]);
    }
}
