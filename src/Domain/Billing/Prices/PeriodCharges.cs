using Rep.Domain.Catalogue;

namespace Rep.Domain.Billing;

/// <summary>
/// Charges that belong to the period as a whole. Where it is split, each part bears its share by days.
/// </summary>
internal static class PeriodCharges
{
    private const int DaysInMonth = 30;

    /// <summary>Whole for a period of about a month, and otherwise by the day.</summary>
    public static Line BaseCharge(Monthly monthly, PriceBasis basis)
    {
        var label = monthly.Label ?? "Base Charge";
        var stated = Money.Round(monthly.Amount);
        if (basis.Settings.IsFullPeriod(basis.Used.Days))
        {
            var share = basis.ShareByDays(monthly.Amount);
            return Line.Lump(LineKind.Monthly, "monthly", label, share, $"{stated} for a full period{basis.ForDays}");
        }

        var days = basis.SubPeriod.Days;
        var prorated = monthly.Amount * days / DaysInMonth;
        return Line.Lump(LineKind.Monthly, "monthly", label, prorated, $"{stated} × {days} days ÷ {DaysInMonth}");
    }

    /// <summary>A credit or a fee for a period whose usage lies in the band. Otherwise there is no line.</summary>
    public static Line[] UsageBand(UsageBand band, PriceBasis basis)
    {
        var used = basis.Used;
        var isOutsideBand = used.Quantity < band.From || used.Quantity >= band.Below;
        var isTooShort = band.FullPeriodOnly && used.Days < basis.Settings.FullPeriodMinDays;
        if (isOutsideBand || isTooShort)
            return [];

        var label = band.Label ?? (band.Amount < 0 ? "Usage Credit" : "Usage Fee");
        var upperEnd = band.Below is { } top ? $"and below {top.Spelled()}" : "up";
        var why =
            $"{used.Quantity.Spelled()} {used.Unit} is from {(band.From ?? 0).Spelled()} {upperEnd}{basis.ForDays}";
        return [Line.Lump(LineKind.UsageBand, "usage-band", label, basis.ShareByDays(band.Amount), why)];
    }

    public static Line Demand(Demand demand, PriceBasis basis)
    {
        var peak = basis.Used.PeakKw ?? 0;
        var charge = basis.ShareByDays(peak * demand.Price);
        var label = demand.Label ?? "Demand Charge";
        return new(LineKind.Demand, "demand", label, basis.ShareByDays(peak), demand.Price, charge)
        {
            Unit = basis.Used.DemandUnit,
            Why = $"the period's peak{basis.ForDays}",
        };
    }
}
