using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>
/// A bulk adjustment is spread evenly over its days.
/// Those days have paid their fixed charges, so only energy is priced.
/// </summary>
internal static class BulkPricing
{
    private const decimal MonthDays = 30;

    /// <summary>
    /// The lines for one adjustment. One below zero is the exact opposite of the same quantity above.
    /// </summary>
    public static IEnumerable<Line> Price(
        Consumption used,
        IEnumerable<SubPeriod> subPeriods,
        string title,
        BillingSettings settings
    )
    {
        var sign = used.Quantity < 0 ? -1 : 1;
        var spread = subPeriods.Select(s =>
            s with
            {
                Product = s.Product with
                {
                    Components = [.. s.Product.Components.Select(c => ByQuantity(c, used.Days)).OfType<Component>()],
                },
                Quantity = s.Quantity * sign,
                OwnDiscounts = s.OwnDiscounts.RemoveAll(discount => discount.Fraction is null),
            }
        );
        return Pricing
            .Price(new Consumption(used.Days, used.Quantity * sign, used.Unit), [.. spread], settings)
            .Select(line =>
                line with
                {
                    Label = $"{title}: {line.Label}",
                    Quantity = line.Quantity * sign,
                    Exact = line.Exact * sign,
                    OneOff = true,
                    Why =
                        $"{used.Quantity.Spelled()} {used.Unit} spread over {used.Days} days{(line.Why is null ? "" : $"; {line.Why}")}",
                }
            );
    }

    private static Component? ByQuantity(Component component, int days) =>
        component switch
        {
            Energy or Discount { Fraction: not null } => component,
            Tiers tiers => tiers with
            {
                Blocks =
                [
                    .. tiers.Blocks.Select(block =>
                        block with
                        {
                            UpTo = block.UpTo is { } top ? Math.Round(top * days / MonthDays, 3) : null,
                        }
                    ),
                ],
            },
            _ => null,
        };
}
