using System.Globalization;
using NodaTime.Text;

namespace Rep.Formats.Market;

/// <summary>A message in plain words, for the inspector and for staff pages.</summary>
public static class MessageWords
{
    public static string Title(Received received)
    {
        var header = received.Header;
        return Join(
            $"{header.Kind} {MessageNames.Of(header.Kind)} {header.Reference}".TrimEnd(),
            header.Date is null ? null : Day(header.Date),
            Labelled(header.Market == "texas" ? "ESI ID" : "account", header.EsiId),
            $"{received.Transaction.Segments.Count} segments"
        );
    }

    public static IEnumerable<string> Details(MarketMessage? message) =>
        message switch
        {
            MonthlyUsage usage => [Summary(usage), .. usage.Meters.Select(Meter)],
            UsageHistory history => history.Periods.Select(period =>
                $"{period.Kwh} {(history.Header.Commodity == "GAS" ? "therms" : "kWh")} from {Day(period.Start)} to {Day(period.End)}"
            ),
            InitialRead initial =>
            [
                Join($"Service starts on {Day(initial.Start)}", Labelled("order", initial.OrderReference)),
                .. initial.Reads.Select(read => $"Meter {read.Meter} reads {read.Read}"),
            ],
            Invoice invoice =>
            [
                Summary(invoice),
                .. invoice.Charges.Select(Charge),
                .. invoice.Taxes.Select(tax => $"Tax {tax.Type} {Dollars(tax.Amount)}"),
            ],
            Registration registration =>
            [
                Summary(registration),
                .. registration.Reasons.Concat(registration.Statuses).Select(reason => reason.ToString()),
            ],
            ServiceOrder order =>
            [
                Join(
                    order.Purpose,
                    order.Action.ToString(),
                    Labelled("on", Day(order.Date)),
                    Labelled("for order", order.OriginalReference)
                ),
                .. order.Reasons.Select(reason => reason.ToString()),
            ],
            Remittance remittance =>
            [
                $"{remittance.Payer.Name} pays {remittance.Payee.Name} {Dollars(remittance.Total)}",
                .. remittance.Lines.Select(line => $"Invoice {line.Invoice} {Dollars(line.Amount)}"),
            ],
            Advice advice =>
            [
                $"{(advice.IsRejected ? "Rejects" : "Accepts")} {advice.OriginalSet} {advice.OriginalReference}",
                .. advice.Reasons.Select(reason => reason.ToString()),
            ],
            Acknowledgement ack =>
            [
                $"{(ack.IsAccepted ? "Accepts" : "Rejects some or all of")} group {ack.GroupControl}",
                .. ack.Verdicts.Where(verdict => !verdict.IsAccepted).Select(Refused),
            ],
            _ => message?.InWords() ?? [],
        };

    private static string Summary(MonthlyUsage usage) =>
        Join(
            usage.IsCancel ? $"Cancels {usage.OriginalReference}" : null,
            $"{usage.Kwh} kWh from {Day(usage.Start)} to {Day(usage.End)}",
            usage.PeakKw is { } peak ? $"peak {peak} kW"
                : usage.PeakKva is { } kva ? $"peak {kva} kVA"
                : null,
            usage.ExportedKwh != 0 ? $"{usage.ExportedKwh} kWh exported" : null,
            usage.Intervals.Count > 0 ? $"{usage.Intervals.Count} intervals" : null,
            usage.IsEstimated ? "estimated" : null,
            usage.IsFinal ? "final" : null
        );

    private static string Summary(Registration registration) =>
        Join(
            registration.Action.ToString(),
            Labelled("for", Day(registration.Date)),
            Labelled("order", registration.OriginalReference),
            registration.Customer?.Name,
            registration.IsLifeSupport == true ? "life support" : null
        );

    private static string Refused(Verdict verdict) =>
        $"Transaction {verdict.Control}: {string.Join("; ", verdict.Errors)}";

    private static string Meter(MeterUsage meter) =>
        Join(
            $"Meter {meter.Number}: {meter.Quantity} {meter.Unit switch { "KH" => "kWh", "K1" => "kW", var unit => unit }}",
            meter.StartRead is null ? null : $"read {meter.StartRead} to {meter.EndRead}",
            meter.Multiplier == 1 ? null : $"multiplier {meter.Multiplier}",
            meter.Role switch
            {
                MeterRole.Subtract => "subtracted",
                MeterRole.Export => "exported",
                _ => null,
            }
        );

    private static string Summary(Invoice invoice) =>
        Join(
            invoice.IsCancel ? $"Cancels {invoice.OriginalReference}" : null,
            $"Total {Dollars(invoice.Total)}",
            invoice.Start is null ? null : $"from {Day(invoice.Start)} to {Day(invoice.End)}",
            Labelled("for usage", invoice.UsageReference),
            Labelled("due", Day(invoice.Due))
        );

    private static string Charge(InvoiceCharge charge) =>
        Join($"{charge.Code} {charge.Description} {Dollars(charge.Amount)}", charge.Counts ? null : "not in the total");

    private static string Dollars(decimal amount) => amount.ToString("$#,0.00;-$#,0.00", CultureInfo.InvariantCulture);

    private static string Day(LocalDate? date) => date is { } day ? LocalDatePattern.Iso.Format(day) : "";

    private static string? Labelled(string label, string? value) =>
        string.IsNullOrEmpty(value) ? null : $"{label} {value}";

    private static string Join(params string?[] parts) => string.Join(", ", parts.OfType<string>());
}
