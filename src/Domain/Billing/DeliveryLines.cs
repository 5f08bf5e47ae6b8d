using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

public static class DeliveryLines
{
    /// <summary>For days whose invoice has not come. Both are dollars.</summary>
    internal static List<Line> Estimated(decimal byTheMonth, decimal byUse) =>
        [
            new(LineKind.Delivery, "monthly", "", null, null, byTheMonth),
            new(LineKind.Delivery, "per-kwh", "", null, null, byUse) { Unit = MeterUsage.Kwh },
        ];

    /// <summary>The part of an invoice that reaches the customer, never marked up.</summary>
    /// <param name="passed">The share of recurring charges that is passed on: 1, or 0 under bundled delivery.</param>
    public static List<Line> Of(DeliveryInvoice invoice, decimal passed, Catalog catalogue)
    {
        var lines = new List<Line>();
        foreach (var charge in invoice.Charges.Where(c => c.Kind != ChargeKind.Retailer && !invoice.OfOurCharges))
        {
            var meaning =
                charge.Kind == ChargeKind.Tax
                    ? new ChargeCode(charge.Code, "Tax on delivery charges") { Recurring = invoice.PairsWithUsage }
                    : ChargeCode.Meaning(catalogue, charge.Code, invoice.Tdsp)
                        ?? new ChargeCode(charge.Code, charge.Description ?? charge.Code);
            var share = meaning.Recurring && invoice.PairsWithUsage ? passed : 1;
            if (!meaning.PassOn || share == 0)
                continue;
            var label =
                meaning.IsShipped && !string.IsNullOrWhiteSpace(charge.Description)
                    ? charge.Description
                    : meaning.Label;
            lines.Add(
                new Line(
                    LineKind.Delivery,
                    charge.Code,
                    label,
                    charge.Quantity * share,
                    charge.Rate,
                    charge.Amount.Dollars * share
                )
                {
                    Unit = charge.Unit switch
                    {
                        "KH" => MeterUsage.Kwh,
                        "K1" or "RA" => "kW",
                        "K4" => "kVA",
                        "TD" => MeterUsage.Therms,
                        "HH" => MeterUsage.Ccf,
                        _ => null,
                    },
                    Source = new Source(invoice.Source.Transaction, charge.Segment, charge.Segment),
                    Why =
                        share == 1
                            ? null
                            : $"{charge.Amount} on the invoice, for the days on which delivery is passed through",
                    OneOff = !meaning.Recurring || !invoice.PairsWithUsage,
                    Taxable = meaning.Taxable,
                }
            );
        }

        return lines;
    }
}
