using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>What was used in a period.</summary>
internal sealed record Consumption(int Days, decimal Quantity, string Unit = MeterUsage.Kwh)
{
    public decimal? PeakKw { get; init; }

    /// <summary>What the peak is measured in.</summary>
    public string DemandUnit { get; init; } = MeterUsage.Kw;

    public decimal Exported { get; init; }

    /// <summary>What the per-kWh delivery charges come to, for a window that makes them free.</summary>
    public decimal PerKwhDelivery { get; init; }
}

/// <summary>The part of a period for which one product and one price hold. Most periods have one.</summary>
internal sealed record Stretch(Product Product, int Days, decimal Quantity)
{
    /// <summary>With none, as in a quote, each window of a time-of-use plan is taken to have its stated share.</summary>
    public Intervals? Intervals { get; init; }

    /// <summary>The wholesale price in each interval, in dollars a kWh.</summary>
    public ImmutableArray<decimal> Wholesale { get; init; } = [];

    /// <summary>The customer's own, in place of the price of <see cref="Product.MainPrice"/>.</summary>
    public decimal? OwnPrice { get; init; }

    /// <summary>The customer's own, on top of the product's.</summary>
    public ImmutableArray<Discount> OwnDiscounts { get; init; } = [];
}

/// <summary>The one function that prices energy, for bills, savings, quotes and Facts Labels alike.</summary>
internal static class Pricing
{
    public static List<Line> Price(Consumption used, IReadOnlyList<Stretch> stretches, BillingSettings settings)
    {
        var lines = new List<Line>();
        foreach (var stretch in stretches)
        {
            var pricer = new Pricer(used, stretch, settings);
            var own = stretch.Product.Components.SelectMany(pricer.Price).ToList();
            var discounts = stretch.Product.Components.OfType<Discount>().Concat(stretch.OwnDiscounts);
            own.AddRange([.. discounts.Select(discount => pricer.Discount(discount, own))]);
            lines.AddRange(own.Select(line => line with { Product = stretch.Product.Version }));
        }

        // What a change of price did not touch stays one line, and is rounded once.
        return stretches.Count == 1
            ? lines
            : [.. lines.GroupBy(l => (l.Kind, l.Code, l.Label, l.Price, l.Product)).Select(Merge)];
    }

    private static Line Merge(IEnumerable<Line> same) =>
        same.Aggregate(
            (a, b) =>
                a with
                {
                    Quantity = a.Quantity + b.Quantity,
                    Exact = a.Exact + b.Exact,
                    Why = a.Why == b.Why && a.Quantity is not null ? a.Why : $"{a.Why}; plus {b.Why}",
                }
        );

    private readonly struct Pricer(Consumption used, Stretch stretch, BillingSettings settings)
    {
        private readonly Consumption used = used;
        private readonly Stretch stretch = stretch;

        private string Part => stretch.Days == used.Days ? "" : $", for {stretch.Days} of {used.Days} days";

        public IEnumerable<Line> Price(Component component) =>
            component switch
            {
                Energy energy => [Flat(LineKind.Energy, energy, stretch.Quantity, energy.Price)],
                Tiers tiers => OwnPriceFor(tiers) is { } price
                    ? [Flat(LineKind.Tiers, tiers, stretch.Quantity, price)]
                    : Blocks(tiers),
                TimeOfUse timeOfUse => Windows(timeOfUse),
                Monthly monthly => [Month(monthly)],
                UsageBand band => Band(band),
                Demand demand => [Peak(demand)],
                Export export when used.Exported > 0 =>
                [
                    Times(
                        LineKind.Export,
                        "export",
                        export.Label ?? "Export Credit",
                        ByDays(used.Exported),
                        -export.Price
                    ),
                ],
                WholesaleIndex index => [Indexed(index)],
                _ => [],
            };

        public Line Discount(Discount discount, List<Line> lines)
        {
            var energy = lines.Where(l => l.IsEnergy).Sum(l => l.Amount);
            var (exact, why) = discount.Fraction is { } fraction
                ? (energy.Dollars * fraction, $"{(fraction * 100).Spelled()}% of {energy} of energy charges")
                : (ByDays(Math.Abs(discount.Amount ?? 0)), $"{Money.Round(Math.Abs(discount.Amount ?? 0))} off{Part}");
            return new(LineKind.Discount, "discount", discount.Label ?? "Discount", null, null, -exact) { Why = why };
        }

        private decimal ByDays(decimal whole) => stretch.Days == used.Days ? whole : whole * stretch.Days / used.Days;

        private Line Times(LineKind kind, string code, string label, decimal quantity, decimal price) =>
            new(kind, code, label, quantity, price, quantity * price) { Unit = used.Unit };

        private decimal? OwnPriceFor(Component component) =>
            stretch.OwnPrice is not null && ReferenceEquals(component, stretch.Product.MainPrice)
                ? stretch.OwnPrice
                : null;

        private Line Flat(LineKind kind, Component component, decimal quantity, decimal price)
        {
            var own = OwnPriceFor(component);
            var line = Times(kind, kind.Word(), component.Label ?? "Energy Charge", quantity, own ?? price);
            return own is null ? line : line with { Why = "the customer's own price" };
        }

        // In a split period each block shrinks with the stretch's share of the usage, so that no kWh is cheap twice.
        private List<Line> Blocks(Tiers tiers)
        {
            var (lines, floor) = (new List<Line>(), 0m);
            foreach (var block in tiers.Blocks)
            {
                var within = Math.Min(used.Quantity, block.UpTo ?? decimal.MaxValue) - floor;
                if (within <= 0 && lines.Count > 0)
                    break;
                var range = block.UpTo is { } top ? $"{floor.Spelled()}-{top.Spelled()}" : $"{floor.Spelled()}+";
                var quantity = stretch.Quantity == used.Quantity ? within : within * stretch.Quantity / used.Quantity;
                lines.Add(
                    Times(
                        LineKind.Tiers,
                        $"tier-{lines.Count + 1}",
                        $"{tiers.Label ?? "Energy Charge"} ({range} {used.Unit})",
                        quantity,
                        block.Price
                    )
                );
                floor = block.UpTo ?? 0;
            }

            return lines;
        }

        private List<Line> Windows(TimeOfUse plan)
        {
            var sums = new decimal[plan.Windows.Length];
            for (var i = 0; i < sums.Length && stretch.Intervals is null; i++)
                sums[i] =
                    stretch.Quantity
                    * (
                        plan.Windows[i].Share
                        ?? throw new Refusal(
                            $"Product {stretch.Product.Code} cannot be quoted: window {i + 1} has no share."
                        )
                    );
            foreach (var (start, value) in stretch.Intervals?.ByLocalTime() ?? [])
            {
                var i = 0;
                while (i < sums.Length && !plan.Windows[i].Holds(start))
                    i++;
                if (i < sums.Length)
                    sums[i] += value;
            }

            var lines = new List<Line>();
            foreach (var (i, window) in plan.Windows.Index())
            {
                var hours = $"{window.From:HH:mm}-{window.To:HH:mm}";
                var label = window.Label
                    ?? $"{plan.Label ?? "Energy Charge"} ({(window.From == window.To ? string.Join(", ", window.Days) : hours)})";
                lines.Add(
                    Times(LineKind.TimeOfUse, $"window-{i + 1}", label, sums[i], window.Price) with
                    {
                        Why = "the intervals that start in the window",
                    }
                );
                if (
                    window.FreeDelivery
                    && used.PerKwhDelivery != 0
                    && used.Quantity != 0
                    && stretch.Product.Delivery == DeliveryTerms.PassThrough
                )
                {
                    lines.Add(
                        new(
                            LineKind.Discount,
                            $"free-delivery-{i + 1}",
                            "Free Delivery Credit",
                            null,
                            null,
                            -used.PerKwhDelivery * sums[i] / used.Quantity
                        )
                        {
                            Why =
                                $"{sums[i].Spelled()} of {used.Quantity.Spelled()} kWh of {Money.Round(used.PerKwhDelivery)} in per-kWh delivery charges",
                        }
                    );
                }
            }

            var rest = Flat(LineKind.TimeOfUse, plan, stretch.Quantity - sums.Sum(), plan.Price);
            return
            [
                rest with
                {
                    Why = $"{stretch.Quantity.Spelled()} kWh less {sums.Sum().Spelled()} kWh in windows",
                },
                .. lines,
            ];
        }

        private Line Month(Monthly monthly)
        {
            var whole = used.Days >= settings.FullPeriodMinDays && used.Days <= settings.FullPeriodMaxDays;
            return new(
                LineKind.Monthly,
                "monthly",
                monthly.Label ?? "Base Charge",
                null,
                null,
                whole ? ByDays(monthly.Amount) : monthly.Amount * stretch.Days / 30
            )
            {
                Why = whole
                    ? $"{Money.Round(monthly.Amount)} for a full period{Part}"
                    : $"{Money.Round(monthly.Amount)} × {stretch.Days} days ÷ 30",
            };
        }

        private Line[] Band(UsageBand band) =>
            used.Quantity < band.From
            || used.Quantity >= band.Below
            || (band.FullPeriodOnly && used.Days < settings.FullPeriodMinDays)
                ? []
                :
                [
                    new(
                        LineKind.UsageBand,
                        "usage-band",
                        band.Label ?? (band.Amount < 0 ? "Usage Credit" : "Usage Fee"),
                        null,
                        null,
                        ByDays(band.Amount)
                    )
                    {
                        Why =
                            $"{used.Quantity.Spelled()} {used.Unit} is from {(band.From ?? 0).Spelled()}{(band.Below is { } top ? $" and below {top.Spelled()}" : " up")}{Part}",
                    },
                ];

        private Line Peak(Demand demand) =>
            new(
                LineKind.Demand,
                "demand",
                demand.Label ?? "Demand Charge",
                ByDays(used.PeakKw ?? 0),
                demand.Price,
                ByDays((used.PeakKw ?? 0) * demand.Price)
            )
            {
                Unit = used.DemandUnit,
                Why = $"the period's peak{Part}",
            };

        // What the meter shows beyond its intervals, within the tolerance, is not priced: it has no hour.
        private Line Indexed(WholesaleIndex index)
        {
            var intervals = stretch.Intervals
                ?? throw new Refusal(
                    $"Product {stretch.Product.Code} follows wholesale prices, so it has no fixed price to quote."
                );
            var (kwh, wholesale) = (
                intervals.Values.Sum(),
                intervals.Values.Zip(stretch.Wholesale, (value, price) => value * price).Sum()
            );
            var exact = wholesale + (kwh * index.Adder);
            return new(
                LineKind.Index,
                "index",
                index.Label ?? "Energy Charge",
                kwh,
                kwh == 0 ? null : Math.Round(exact / kwh, 7),
                exact
            )
            {
                Unit = used.Unit,
                Why =
                    $"{intervals.Values.Length} intervals at the zone's prices come to ${wholesale.Spelled()}, plus {kwh.Spelled()} kWh × ${index.Adder.Spelled()}",
            };
        }
    }
}
