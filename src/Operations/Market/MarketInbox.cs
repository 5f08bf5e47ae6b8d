using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Imports;
using Rep.Operations.Market.NewYork;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>One received transaction, with what is needed to send it on.</summary>
/// <param name="Partner">The DUNS of whoever sent its group.</param>
internal sealed record InboundTransaction(
    Received Received,
    TransactionRow Row,
    string Partner,
    UtilityAccounts Accounts,
    StagedFile Staging
);

/// <summary>Turns one market's transactions into messages for the grains.</summary>
internal abstract class MarketInbox
{
    private static readonly Dictionary<string, MarketInbox> All = new MarketInbox[]
    {
        new NewYorkInbox(),
        new TexasInbox(),
    }.ToDictionary(inbox => inbox.Market.Word());

    protected abstract RetailMarket Market { get; }

    public static MarketInbox For(MarketHeader header) => All[header.Market];

    /// <summary>The service point that it is filed under.</summary>
    public virtual EsiId? PointOf(MarketHeader header, string partner, UtilityAccounts accounts) =>
        EsiId.From(header.EsiId);

    /// <exception cref="Refusal">Nothing can apply it, so it becomes a work item.</exception>
    public abstract void Route(MarketMessage message, InboundTransaction arrival);

    /// <summary>Answers a transaction that could not be read, where the 997 is not answer enough.</summary>
    public virtual void Unreadable(InboundTransaction arrival) { }
}

internal sealed class TexasInbox : MarketInbox
{
    protected override RetailMarket Market => RetailMarket.Texas;

    public override void Route(MarketMessage message, InboundTransaction arrival)
    {
        if (message is not Advice && arrival.Accounts.At(EsiId.From(arrival.Row.Esiid)) is { } account)
            throw new Refusal(
                $"It is a Texas transaction, and {account.Number} is an account at the utility {account.Utility}, in another market."
            );
        Inbound.Route(message, arrival.Row, arrival.Partner, arrival.Staging);
    }
}
