using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Formats.Market;
using Rep.Storage.Market;
using MeterUsage = Rep.Domain.Usage.MeterUsage;

namespace Rep.Operations.Usage;

/// <summary>Usage and invoices, from the market's terms into ours.</summary>
internal static class UsageMessages
{
    // Far above any premise, and low enough that no sum of cents can overflow.
    private const decimal MaxFigure = 100_000_000_000;
    private const int MaxIntervalDays = 400;

    public static Message<ServicePoint> Of(MonthlyUsage usage, long transaction)
    {
        var source = new Source(transaction, usage.KwhPosition, usage.KwhPosition);
        if (usage.IsCancel)
            return new UsageCancelled(usage.OriginalReference, usage.Start, usage.End, source);
        return new UsageReceived(
            new MeterUsage(usage.Header.Reference, usage.Start, usage.End, WithinLimits(usage.Kwh), source)
            {
                Exported =
                    usage.ExportedKwh != 0 ? WithinLimits(usage.ExportedKwh)
                    : usage.ExportedIntervals.Count > 0 ? WithinLimits(usage.ExportedIntervals.Sum(i => i.Kwh))
                    : null,
                PeakKw = (usage.PeakKw ?? usage.PeakKva) is { } peak ? WithinLimits(peak) : null,
                DemandUnit = usage is { PeakKw: null, PeakKva: not null } ? Domain.Usage.MeterUsage.Kva : null,
                Estimated = usage.IsEstimated,
                Final = usage.IsFinal,
                Meters = [.. usage.Meters.Select(meter => ReadOf(meter, usage))],
                Intervals = Pack(usage.Intervals, usage),
                ExportedIntervals = Pack(usage.ExportedIntervals, usage),
            }
        );
    }

    public static Message<ServicePoint> Of(UsageHistory history) =>
        new HistoricalUsageReceived([
            .. history.Periods.Select(p => new PastPeriod(p.Start, p.End, WithinLimits(p.Kwh))),
        ]);

    public static Message<ServicePoint> Of(Invoice invoice, TransactionRow row)
    {
        var source = new Source(row.Id, invoice.TotalPosition, invoice.TotalPosition);
        if (invoice.IsCancel)
            return new InvoiceCancelled(invoice.OriginalReference, invoice.Start, invoice.End, source)
            {
                Total = Money.Round(WithinLimits(invoice.Total)),
                Usage = invoice.UsageReference,
            };

        var type = invoice.Type switch
        {
            "PR" => InvoiceType.Monthly,
            "FB" => InvoiceType.Final,
            "26" => InvoiceType.Fees,
            "A5" => InvoiceType.Tampering,
            "BD" => InvoiceType.LateCharge,
            var other => throw new Refusal($"Its type, {other}, is none of PR, FB, 26, A5 and BD."),
        };
        var charges = invoice
            .Charges.Where(c => c.Counts)
            .Select(c => new DeliveryCharge(c.Code.ToUpperInvariant(), Money.Round(WithinLimits(c.Amount)), c.Position)
            {
                Rate = c.Rate,
                Quantity = c.Quantity is { } quantity ? WithinLimits(quantity) : null,
                Unit = c.Unit == "" ? null : c.Unit,
                Description = c.Description == "" ? null : c.Description,
                Date = c.Section == "RATE" ? null : c.Start,
                Kind = c.Section == "B2B" ? ChargeKind.Retailer : ChargeKind.Charge,
            });
        var taxes = invoice
            .Taxes.Where(t => t.Counts)
            .Select(t => new DeliveryCharge(t.Type, Money.Round(WithinLimits(t.Amount)), t.Position)
            {
                Kind = t.Section == "B2B" ? ChargeKind.Retailer : ChargeKind.Tax,
            });
        return new InvoiceReceived(
            new DeliveryInvoice(
                invoice.Header.Reference,
                type,
                row.Sender,
                invoice.Header.Date!.Value,
                Money.Round(WithinLimits(invoice.Total)),
                [.. charges, .. taxes],
                source
            )
            {
                Usage = invoice.UsageReference,
                Start = invoice.Start,
                End = invoice.End,
                Due = invoice.Due,
            }
        );
    }

    public static decimal WithinLimits(decimal figure) =>
        Math.Abs(figure) <= MaxFigure
            ? figure
            : throw new Refusal($"The figure {figure} is beyond the limit of {MaxFigure.Spelled()}.");

    private static MeterRead ReadOf(Formats.Market.MeterUsage meter, MonthlyUsage usage) =>
        new(
            meter.Number,
            meter.Unit switch
            {
                "KH" => MeterUsage.Kwh,
                "K1" => "kW",
                var other => other,
            },
            WithinLimits(meter.Quantity),
            meter.StartRead is { } first ? WithinLimits(first) : null,
            meter.EndRead is { } last ? WithinLimits(last) : null,
            WithinLimits(meter.Multiplier)
        )
        {
            Dials = meter.Dials,
            Start = meter.Start == usage.Start ? null : meter.Start,
            End = meter.End == usage.End ? null : meter.End,
            IsExport = meter.Role == MeterRole.Export,
            Register = meter.Register is "" or "51" ? null : meter.Register,
            LossFactor = meter.LossFactor is { } loss ? WithinLimits(loss) : null,
        };

    private static IntervalSeries? Pack(IReadOnlyList<UsageInterval> intervals, MonthlyUsage usage)
    {
        if (
            intervals.Count == 0
            || ReadPeriod.Between(usage.Start, usage.End) is not { Days: <= MaxIntervalDays } period
        )
            return null;

        var estimated = ImmutableArray.CreateBuilder<int>();
        var start = period.StartsAt;
        var minutes = intervals[0].Minutes;
        var values = IntervalSeries.Across(period, minutes, []);
        string? fault = null;
        foreach (var interval in intervals)
        {
            var (slot, off) = Math.DivRem((long)(interval.Start - start).TotalMinutes, minutes);
            if (slot < 0 || slot >= values.Length || off != 0 || interval.Minutes != minutes)
                fault ??= $"The interval from {Clock(interval)} does not fit the period's {minutes}-minute intervals.";
            else if (values[slot] is not null)
                fault ??= $"The interval from {Clock(interval)} comes twice.";
            else
                values[slot] = WithinLimits(interval.Kwh);
            if (interval.IsEstimated && fault is null)
                estimated.Add((int)slot);
        }

        return IntervalSeries.Pack(start, minutes, values) with
        {
            Fault = fault,
            Estimated = estimated.ToImmutable(),
            Sent = usage.Header.Date,
        };
    }

    private static string Clock(UsageInterval interval) =>
        $"{interval.Start.InZone(Formats.Wholesale.CentralTime.Zone).LocalDateTime:uuuu-MM-dd HH:mm}";
}
