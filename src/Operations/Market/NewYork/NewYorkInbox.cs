using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;

namespace Rep.Operations.Market.NewYork;

/// <summary>
/// Which grain hears of each New York transaction.
/// An 824 refuses only an account that is not ours, a commodity that it lacks, or bad syntax.
/// </summary>
internal sealed class NewYorkInbox : MarketInbox
{
    protected override RetailMarket Market => RetailMarket.NewYork;

    private static string UtilityOf(MarketHeader header, string partner) =>
        Words.Letters(header.Utility) is { Length: 9 or 13 } utility ? utility : partner;

    public static BillModel? ModelOf(string? word) => word is null ? null : Words.Meaning<BillModel>(word);

    /// <summary>
    /// The point of a number, or of the number that it replaces, and otherwise the code of the reject.
    /// </summary>
    /// <param name="served">Whether it must have a customer of ours, and not only have been asked about.</param>
    public static (UtilityAccountRow? Point, Reason? Reject) Find(
        UtilityAccounts accounts,
        string utility,
        string number,
        string? former,
        string? commodity,
        bool served = true
    )
    {
        var rows = accounts
            .Numbered(utility, number)
            .Concat(accounts.Numbered(utility, former))
            .Where(row => !served || row.Account is not null)
            .ToList();
        var point = commodity is null
            ? rows.MinBy(row => row.Commodity)
            : rows.Find(row => NewYorkWriting.CodeOf(row.Commodity) == commodity);
        return (point, point is not null ? null : NewYorkCodes.Explained(new(rows.Count == 0 ? "A76" : "A91")));
    }

    public override EsiId? PointOf(MarketHeader header, string partner, UtilityAccounts accounts) =>
        Find(
            accounts,
            UtilityOf(header, partner),
            header.EsiId,
            header.FormerId,
            header.Commodity,
            served: false
        ).Point?.Esiid
        ?? EsiId.From(header.EsiId);

    public override void Route(MarketMessage message, InboundTransaction arrival)
    {
        var header = message.Header;
        var row = arrival.Row;
        var staging = arrival.Staging;
        var utility = UtilityOf(header, arrival.Partner);
        switch (message)
        {
            case AccountRemittance paid:
                NewYorkRemittances.Route(paid, utility, arrival);
                return;
            case UtilityFees fees:
                staging.Send(
                    UtilityAccount.UtilityOf(utility),
                    new UtilityFeesReceived(row.Reference, Inbound.Dollars(fees.Total), Withheld: Money.Zero)
                );
                return;
            case AccountRequests requests:
                NewYorkNews.Route(requests, utility, arrival);
                return;
            case Advice advice:
                staging.Send(
                    arrival.Partner,
                    new ApplicationAdviceReceived(
                        advice.OriginalReference,
                        advice.IsRejected,
                        TexasNews.GroundsOf(advice.Reasons, staging.Catalogue).Text,
                        EsiId.From(row.Esiid),
                        row.Id
                    )
                    {
                        Confirms = advice.Reasons.Count == 0,
                    }
                );
                return;
        }

        var (point, reject) = Find(
            arrival.Accounts,
            utility,
            header.EsiId,
            header.FormerId,
            header.Commodity,
            served: message is not UsageHistory
        );
        if (point is null)
        {
            Reject(arrival, reject!);
            throw new Refusal($"It was rejected with an 824, for account {header.EsiId} at {utility}: {reject}.");
        }

        var news = NewYorkUsage.Of(message, point, arrival);
        if (Words.Letters(point.Number) != Words.Letters(header.EsiId))
            staging.Send(
                point.Esiid.Text,
                new AccountChanged(NewYorkNews.HeaderOf(arrival, row.Kind, utility), null)
                {
                    Number = NewYorkNews.Renumber(point, header.EsiId, arrival),
                }
            );
        staging.Send(point.Esiid.Text, news);
    }

    public override void Unreadable(InboundTransaction arrival)
    {
        if (arrival.Received.Transaction.Set is "867" or "810")
            Reject(arrival, new Reason("A13", $"{arrival.Received.Faults[0]}"));
    }

    // The same transaction is rejected once, however often it comes.
    private static void Reject(InboundTransaction arrival, Reason reason)
    {
        var header = arrival.Received.Header;
        var row = arrival.Row;
        var staging = arrival.Staging;
        var rejection = new OutgoingAdvice(
            Formats.X12.Segment.Shorten(header.EsiId),
            arrival.Received.Transaction.Set,
            Formats.X12.Segment.Shorten(header.Reference),
            reason.Code,
            reason.Text
        );
        staging.Write(
            OutboundRow.Of(
                UtilityOf(header, arrival.Partner),
                NewYorkCodes.Advice,
                Order.ReferenceFor($"{row.Sender} {row.Digest}"),
                rejection,
                staging.Today
            ) with
            {
                Esiid = EsiId.From(row.Esiid),
            }
        );
    }
}
