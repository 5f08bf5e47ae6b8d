using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Energy in each window at the window's price, and the rest at the plan's.</summary>
internal static class TimeOfUseCharges
{
    public static List<Line> Price(TimeOfUse plan, PriceBasis basis)
    {
        var subPeriod = basis.SubPeriod;
        var kwhByWindow = subPeriod.Intervals is { } intervals
            ? WindowMasks.Of(plan, subPeriod.Product.Holidays).Kwh(intervals)
            : Assumed(plan, subPeriod);

        List<Line> lines = [OutsideWindows(plan, kwhByWindow.Sum(), basis)];
        foreach (var (index, window) in plan.Windows.Index())
        {
            var kwh = kwhByWindow[index];
            var line = basis.PerUnit(
                LineKind.TimeOfUse,
                $"window-{index + 1}",
                LabelOf(window, plan),
                kwh,
                window.Price
            );
            lines.Add(line with { Why = "the intervals that start in the window" });

            if (window.FreeDelivery && basis.PaysDeliveryByKwh)
                lines.Add(basis.FreeDelivery($"{index + 1}", kwh));
        }

        return lines;
    }

    /// <summary>A quote has no intervals, so each window is taken to have its stated share.</summary>
    private static decimal[] Assumed(TimeOfUse plan, SubPeriod subPeriod)
    {
        var kwhByWindow = new decimal[plan.Windows.Length];
        foreach (var (index, window) in plan.Windows.Index())
        {
            if (window.Share is not { } share)
                throw new Refusal(
                    $"Product {subPeriod.Product.Code} cannot be quoted: window {index + 1} has no share."
                );
            kwhByWindow[index] = subPeriod.Quantity * share;
        }

        return kwhByWindow;
    }

    private static Line OutsideWindows(TimeOfUse plan, decimal inWindows, PriceBasis basis)
    {
        var all = basis.SubPeriod.Quantity;
        var line = EnergyCharges.AtOnePrice(LineKind.TimeOfUse, plan, all - inWindows, plan.Price, basis);
        return line with { Why = $"{all.Spelled()} kWh less {inWindows.Spelled()} kWh in windows" };
    }

    private static string LabelOf(Window window, TimeOfUse plan)
    {
        var isAllDay = window.From == window.To;
        var when = isAllDay ? string.Join(", ", window.Days) : $"{window.From:HH:mm}-{window.To:HH:mm}";
        return window.Label ?? $"{plan.Label ?? EnergyCharges.Label} ({when})";
    }
}
