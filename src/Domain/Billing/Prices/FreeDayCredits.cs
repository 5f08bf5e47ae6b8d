using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Billing;

/// <summary>Credits the days of highest use.</summary>
internal static class FreeDayCredits
{
    public static List<Line> Price(FreeDays plan, PriceBasis basis)
    {
        var product = basis.SubPeriod.Product;
        if (product.Components.OfType<Energy>().FirstOrDefault() is not { } energy)
            return [];

        var days = Chosen(plan, basis);
        var kwh = basis.SubPeriod.Intervals is { } intervals
            ? days.Sum(day => KwhOn(day, intervals))
            : Assumed(plan, basis);
        var price = basis.OwnPriceFor(energy) ?? energy.Price;
        var credit = basis.PerUnit(LineKind.FreeDays, "free-days", plan.Label ?? "Free Days Credit", kwh, -price) with
        {
            Days = [.. days],
            Why =
                days.Count == 0 ? null : $"the days of highest use: {string.Join(", ", days.Select(day => day.Iso()))}",
        };
        return plan.FreeDelivery && basis.PaysDeliveryByKwh ? [credit, basis.FreeDelivery("days", kwh)] : [credit];
    }

    /// <summary>
    /// They are chosen from the whole period, so that a change of price within it gives no more of them.
    /// </summary>
    private static List<LocalDate> Chosen(FreeDays plan, PriceBasis basis)
    {
        if (basis.SubPeriod.Intervals is not { Period: var own })
            return [];

        var candidates =
            from part in basis.Parts
            where part.Product.Components.Any(component => component is FreeDays)
            from day in part.Intervals!.Period.Dates
            group (Day: day, Kwh: KwhOn(day, part.Intervals!)) by plan.Per == FreeDaysPer.Week
                ? SundayOf(day)
                : default;
        var free = candidates.SelectMany(days =>
            days.OrderByDescending(each => each.Kwh).ThenBy(each => each.Day).Take(plan.Count)
        );
        return [.. free.Select(each => each.Day).Where(day => day >= own.Start && day < own.End).Order()];
    }

    private static LocalDate SundayOf(LocalDate day) => day.With(DateAdjusters.PreviousOrSame(IsoDayOfWeek.Sunday));

    private static decimal KwhOn(LocalDate day, Intervals intervals) =>
        MicroKwh.ToKwh(MicroKwh.Sum(intervals.Values.AsSpan(intervals.PlacesOf(day))));

    private static decimal Assumed(FreeDays plan, PriceBasis basis) =>
        basis.SubPeriod.Quantity * plan.Share
        ?? throw new Refusal($"Product {basis.SubPeriod.Product.Code} cannot be quoted: its free days have no share.");
}
