namespace Rep.Storage.Market;

/// <summary>What waits for one partner.</summary>
/// <param name="Paused">Families and kinds of transaction. A reconnect goes even while its kind is paused.</param>
/// <param name="Barred">The ids of orders that were not cleared.</param>
public sealed record OutboundQueue(
    string Partner,
    IReadOnlyCollection<string> Paused,
    IReadOnlyCollection<string> Barred
)
{
    internal Sql MayGo =>
        $"""
            partner = {Partner} AND standing = 'queued' AND NOT (id {Sql.In(Barred)})
            AND (urgent AND kind = '650_01' OR NOT (family {Sql.In(Paused)} OR kind {Sql.In(Paused)}))
            """;
}

/// <summary>What the transactions of one file have in common.</summary>
public sealed record OutboundBatch(string Family, bool Urgent, bool Guarded);
