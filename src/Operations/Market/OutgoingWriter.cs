using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Operations.Market.NewYork;
using Rep.Operations.Payments;

namespace Rep.Operations.Market;

/// <summary>Turns some kind of queued transaction into X12.</summary>
internal abstract class OutgoingWriter
{
    private static readonly OutgoingWriter[] All =
    [
        new NewYorkAdviceWriter(),
        new NewYorkChargesWriter(),
        new NewYorkOrderWriter(),
        new NewYorkReplyWriter(),
        new ReadyX12Writer(),
        new TexasAnswerWriter(),
        new TexasOrderWriter(),
        new UtilityBillWriter(),
        new RejectionWriter(),
    ];

    /// <summary>The body, or all that the market's field rules hold against it.</summary>
    public static (Body? Body, IReadOnlyList<string> Faults) Draw(OutboundRow row, Catalog catalogue)
    {
        if (row.Kind != "997" && catalogue.Company.Duns == "")
            return (null, ["The company has no DUNS number in its set-up."]);
        var writer = Array.Find(All, each => each.Writes(row.Content))
            ?? throw new InvalidOperationException($"Nothing writes a {row.Content.GetType().Name}.");
        var body = writer.Write(row, catalogue);
        List<string> faults =
            row.Kind == "997"
                ? []
                : [.. writer.Faults(body).Where(fault => !MarketCodes.IsWaived(row.Kind, fault, catalogue))];
        return (faults.Count == 0 ? MarketCodes.Corrected(body, row.Partner, catalogue) : null, faults);
    }

    /// <summary>The parties, on the way that a retailer sends this kind.</summary>
    protected static Route RouteOf(string kind, string utility, Catalog catalogue) =>
        Route.Outbound(
            kind,
            new Party(catalogue.Company.Name.ToUpperInvariant(), catalogue.Company.Duns),
            catalogue.Find<TradingPartner>(utility)?.Name is { } name
                ? new Party(name, utility)
                : Party.Utility(utility)
        );

    protected abstract bool Writes(Outgoing content);

    protected abstract Body Write(OutboundRow row, Catalog catalogue);

    protected virtual IReadOnlyList<string> Faults(Body body) => MarketFile.Validate(body);
}

internal abstract class OutgoingWriter<T> : OutgoingWriter
    where T : Outgoing
{
    protected override bool Writes(Outgoing content) => content is T;

    protected sealed override Body Write(OutboundRow row, Catalog catalogue) => Write((T)row.Content, row, catalogue);

    protected abstract Body Write(T content, OutboundRow row, Catalog catalogue);
}

internal sealed class ReadyX12Writer : OutgoingWriter<OutgoingX12>
{
    protected override Body Write(OutgoingX12 content, OutboundRow row, Catalog catalogue) =>
        new(content.Set, content.Text);
}
