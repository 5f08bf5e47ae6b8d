using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Formats.Market;
using Rep.Formats.Market.NewYork;
using Rep.Formats.X12;
using Rep.Operations.Usage;
using MeterUsage = Rep.Domain.Usage.MeterUsage;

namespace Rep.Operations.Market.NewYork;

/// <summary>New York's usage and invoices, from the market's terms into ours.</summary>
internal static class NewYorkUsage
{
    private const int MaxMeters = 500;

    public static Message<ServicePoint> Of(MarketMessage message, UtilityAccountRow point, InboundTransaction arrival)
    {
        var header = message.Header;
        var row = arrival.Row;
        var model = NewYorkInbox.ModelOf(message.Header.BillModel);
        return message switch
        {
            UsageHistory history => UsageMessages.Of(history),
            InterimNotice => new InterimNoticeReceived(header.Reference, model, header.Date, row.Id),
            AccountUsage { IsCancel: true } cancel => new PeriodCancelled(
                cancel.OriginalReference,
                cancel.Start,
                cancel.End,
                cancel.Quantity,
                new Source(row.Id, cancel.Position, cancel.Position)
            ),
            AccountUsage usage => new AccountUsageReceived(
                Of(usage, point, arrival) with
                {
                    BillModel = model,
                },
                header.Date
            ),
            _ => UsageMessages.Of((Invoice)message with { Type = "PR" }, row) switch
            {
                InvoiceReceived came => new AccountInvoiceReceived(
                    came.Invoice with
                    {
                        ByMonth = IsCalendarMonth(came.Invoice),
                    },
                    model
                ),
                var cancel => cancel,
            },
        };
    }

    private static bool IsCalendarMonth(DeliveryInvoice invoice) =>
        invoice is { Start: { Day: 1 } start, End: { } end } && start.PlusMonths(1).DaysSince(end) is 0 or 1;

    private static MeterUsage Of(AccountUsage usage, UtilityAccountRow point, InboundTransaction arrival)
    {
        var marker = arrival
            .Staging.Catalogue.All<TradingPartner>()
            .FirstOrDefault(p => p.BulkMarker is not null && UtilityAccount.UtilityOf(p.Duns) == point.Utility)
            ?.BulkMarker;
        var bulk = marker is not null && arrival.Received.Transaction.Segments.Any(segment => Matches(segment, marker));
        return new(
            usage.Header.Reference,
            usage.Start,
            usage.End,
            UsageMessages.WithinLimits(usage.Quantity),
            new Source(arrival.Row.Id, usage.Position, usage.Position)
        )
        {
            Unit = point.Commodity.Unit(),
            PeakKw = usage.PeakKw is { } peak ? UsageMessages.WithinLimits(peak) : null,
            Exported = usage.ExportedKwh is { } sent ? UsageMessages.WithinLimits(sent) : null,
            Unmetered = usage.IsUnmetered,
            Estimated = usage.IsEstimated,
            Final = usage.IsFinal && !bulk,
            BulkAdjustment = bulk,
            Meters = [.. usage.Meters.Take(MaxMeters).Select(meter => ReadOf(meter, usage))],
            Fault = usage.Fault,
        };
    }

    private static bool Matches(Segment segment, string marker) =>
        marker
            .TrimEnd('~')
            .Split('*')
            .Index()
            .All(element =>
                element.Item == "" || element.Item.Equals(segment[element.Index], StringComparison.OrdinalIgnoreCase)
            );

    private static MeterRead ReadOf(Metered meter, AccountUsage usage)
    {
        var block = meter.Block;
        var measure = meter.Measure;
        static decimal? Sane(decimal? figure) => figure is { } given ? UsageMessages.WithinLimits(given) : null;
        static decimal? Factor(decimal? figure) =>
            figure is null or (>= 0 and <= 1000)
                ? figure
                : throw new Refusal($"The factor {figure} is not from 0 to 1,000.");
        var unit = measure.Unit switch
        {
            "KH" => MeterUsage.Kwh,
            "TD" => MeterUsage.Therms,
            _ => MeterUsage.Ccf,
        };
        return new(
            block.Meter,
            unit,
            UsageMessages.WithinLimits(measure.Value),
            Sane(measure.StartRead),
            Sane(measure.EndRead),
            Sane(block.Multiplier) ?? 1
        )
        {
            Dials = block.Dials,
            Start = block.Start == usage.Start ? null : block.Start,
            End = block.End == usage.End ? null : block.End,
            Register = measure.Register is "" or "51" ? null : measure.Register,
            LossFactor = Factor(block.LossFactor),
            ThermFactor = Factor(meter.ThermFactor),
            Basis =
                measure.Basis == ""
                    ? null
                    : NewYorkCodes.Bases.GetValueOrDefault(measure.Basis, Segment.Shorten(measure.Basis)),
            Details = block.Details.Count == 0 ? null : block.Details,
        };
    }
}
