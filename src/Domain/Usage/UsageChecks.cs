using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Usage;

/// <summary>A check that failed.</summary>
/// <param name="Cause">What failures of this code are grouped by.</param>
public sealed record HoldReason(string Code, string Reason, string Cause = "")
{
    public string Worklist =>
        Code is "bad-period" or "read-mismatch" or "no-product" or "protected" ? Worklists.Protection
        : Code == Termination.Approval ? Worklists.Approvals
        : Worklists.Billing;

    /// <summary>
    /// Whether a person may bill in spite of a hold with this code. The others lack something that billing needs.
    /// </summary>
    public static bool CanRelease(string code) =>
        code
            is "zero-usage"
                or "negative-usage"
                or "read-mismatch"
                or "interval-mismatch"
                or "period-overlap"
                or "period-gap"
                or "high-usage"
                or "unmatched-usage"
                or "unmatched-invoice"
                or "invoice-dates"
                or "invoice-quantity"
                or "invoice-total"
                or "high-bill"
                or "back-billing-limit"
                or "rule-hold"
                or "export-missing";
}

/// <summary>What a service point can tell about usage without knowing its price.</summary>
internal static class UsageChecks
{
    public static IEnumerable<HoldReason> Of(MeterUsage usage, ServicePoint point, UsageSettings settings)
    {
        if (usage.Quantity == 0 && point.Premise.Rules.HoldsZeroUsage)
            yield return new("zero-usage", $"The meter shows no usage from {usage.Period}.");
        if (usage.Quantity < 0 && !usage.BulkAdjustment)
            yield return new(
                "negative-usage",
                $"The usage from {usage.Period} is {usage.Quantity.Spelled()} {usage.Unit}."
            );
        if (usage.Meters.FirstOrDefault(m => usage.IsCountedBy(m) && !m.AddsUp(settings.ReadTolerance)) is { } meter)
        {
            yield return new(
                "read-mismatch",
                $"Meter {meter.Meter} went from {meter.StartRead?.Spelled()} to {meter.EndRead?.Spelled()} with a multiplier of "
                    + $"{meter.Multiplier.Spelled()}, which does not give the {meter.Quantity.Spelled()} {meter.Unit} reported."
            );
        }

        if (!usage.BulkAdjustment && HighUsage(usage, point.Past, settings) is { } high)
            yield return high;
    }

    public static IEnumerable<HoldReason> Of(DeliveryInvoice invoice, Catalog catalogue)
    {
        var sum = invoice.Charges.Sum(c => c.Amount);
        if (sum != invoice.Total)
            yield return new(
                "invoice-total",
                $"The charges and taxes of invoice {invoice.Number} add up to {sum}, but its total is {invoice.Total}."
            );
        foreach (
            var code in invoice
                .Charges.Where(c => c.Kind != ChargeKind.Tax && !invoice.OfOurCharges)
                .Select(c => c.Code)
                .Distinct()
        )
        {
            if (ChargeCode.Meaning(catalogue, code, invoice.Tdsp) is null)
                yield return new(
                    "unknown-charge",
                    $"Invoice {invoice.Number} has charge code {code}, which is not approved.",
                    code
                );
        }
    }

    public static IEnumerable<HoldReason> Of(MeterUsage usage, DeliveryInvoice invoice, UsageSettings settings)
    {
        if (invoice.IsForAnotherSpan(usage.Start, usage.End))
            yield break;
        if (invoice.Start is { } start && invoice.End is { } end && (start != usage.Start || end != usage.End))
            yield return new(
                "invoice-dates",
                $"Invoice {invoice.Number} is for {start.Iso()} to {end.Iso()}, but its usage is for {usage.Period}."
            );

        // A rate that changed within the period gives one code two lines.
        var charged = invoice
            .Charges.Where(c => c.IsPerKwh && c.Quantity is not null)
            .GroupBy(c => c.Code)
            .Select(lines => lines.Sum(c => c.Quantity!.Value))
            .ToArray();
        if (charged.Length > 0 && !charged.Any(kwh => Math.Abs(kwh - usage.Quantity) <= settings.InvoiceToleranceKwh))
            yield return new(
                "invoice-quantity",
                $"Invoice {invoice.Number} charges for {charged[0].Spelled()} kWh, but the usage is {usage.Quantity.Spelled()} kWh."
            );
    }

    private static HoldReason? HighUsage(MeterUsage usage, ImmutableArray<PastPeriod> past, UsageSettings settings)
    {
        if (past.Length < settings.HighUsageMinPeriods)
            return null;
        var daily = past.Where(p => p.Start < usage.Start).Select(p => p.Quantity / p.End.DaysSince(p.Start)).ToArray();
        if (daily.Length < Math.Max(2, settings.HighUsageMinPeriods))
            return null;

        var mean = daily.Average();
        var deviation = Math.Max(
            (decimal)Math.Sqrt(daily.Sum(d => Math.Pow((double)(d - mean), 2)) / (daily.Length - 1)),
            settings.HighUsageLeastDeviation * mean
        );
        var limit = mean + (settings.HighUsageDeviations * deviation);
        var now = usage.Quantity / usage.Period!.Days;

        // Thirds do not divide evenly, and usage exactly at the limit passes.
        return Math.Round(now - limit, 9) > 0
            ? new(
                "high-usage",
                $"{Math.Round(now, 1).Spelled()} {usage.Unit} a day from {usage.Period} is above the limit of {Math.Round(limit, 1).Spelled()}. "
                    + $"The last {daily.Length} periods averaged {Math.Round(mean, 1).Spelled()}."
            )
            : null;
    }
}
