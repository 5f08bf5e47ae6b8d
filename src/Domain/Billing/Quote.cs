using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>What 30 days would cost before tax, and the average price as a Facts Label shows it.</summary>
public sealed record Quote(decimal Kwh, Money Total, decimal? CentsPerKwh, ImmutableArray<Line> Lines)
{
    public const int Days = 30;
    private const decimal LoadFactor = 0.3m;

    public static Quote For(
        Product product,
        string tdsp,
        CustomerClass customerClass,
        decimal kwh,
        Catalog catalogue,
        LocalDate today,
        int days = Days,
        Intervals? intervals = null
    )
    {
        var tariff =
            product.Delivery == DeliveryTerms.Bundled
                ? null
                : DeliveryTariff.InForce(catalogue, tdsp, customerClass, today)
                    ?? throw new Refusal(
                        $"There is no delivery tariff for TDSP {tdsp} on {today.Iso()}. Add one under deliveryTariffs in a set-up file."
                    );
        var used = new Consumption(days, kwh)
        {
            PeakKw = kwh / (days * 24 * LoadFactor),
            PerKwhDelivery = kwh * (tariff?.PerKwh ?? 0),
            Exported = product.Components.OfType<Export>().Max(export => export.AssumedKwh) * days / Days ?? 0,
        };
        var lines = Pricing.Price(
            used,
            [new SubPeriod(product, days, kwh) { Intervals = intervals }],
            catalogue.Settings<BillingSettings>()
        );
        lines.AddRange(ExportBank.OverEnergy(lines));
        if (tariff is not null)
        {
            lines.Add(new(LineKind.Delivery, "monthly", "TDU Delivery Charges", null, null, tariff.Monthly));
            lines.Add(
                new(LineKind.Delivery, "per-kwh", "TDU Delivery Charges", kwh, tariff.PerKwh, used.PerKwhDelivery)
                {
                    Unit = "kWh",
                }
            );
        }

        return new(kwh, lines.Sum(l => l.Amount), AveragePrice(lines.Sum(l => l.Exact), kwh), [.. lines]);
    }

    /// <summary>Whether a price can be given with no intervals.</summary>
    public static bool IsPossible(Product product) =>
        !product.Components.Any(component =>
            component is WholesaleIndex or PassThrough or FreeDays { Share: null }
            || (component is TimeOfUse plan && plan.Windows.Any(window => window.Share is null))
        );

    public static decimal? AveragePrice(decimal dollars, decimal kwh) =>
        kwh > 0 ? Math.Round((dollars * 100 / kwh) + 0.0m, 1, MidpointRounding.AwayFromZero) : null;
}
