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
        var label = monthly.Label ?? NameOf(monthly);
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

    public static Line DailyCharge(Daily daily, PriceBasis basis)
    {
        var days = basis.SubPeriod.Days;
        return new(LineKind.Daily, "daily", daily.Label ?? "Daily Charge", days, daily.Amount, daily.Amount * days)
        {
            Unit = "days",
        };
    }

    /// <summary>A credit or a fee for a period whose usage lies in the band. Otherwise there is no line.</summary>
    public static Line[] UsageBand(UsageBand stated, PriceBasis basis)
    {
        var used = basis.Used;
        var isProrated = stated.Prorated && used.Days < DaysInMonth;
        var band = isProrated ? Prorated(stated, used.Days) : stated;
        var isOutsideBand = used.Quantity < band.From || used.Quantity >= band.Below;
        var isTooShort = band.FullPeriodOnly && used.Days < basis.Settings.FullPeriodMinDays;
        if (isOutsideBand || isTooShort)
            return [];

        var label = band.Label ?? (band.Amount < 0 ? "Usage Credit" : "Usage Fee");
        var upperEnd = band.Below is { } top ? $"and below {top.Spelled()}" : "up";
        var why =
            $"{used.Quantity.Spelled()} {used.Unit} is from {(band.From ?? 0).Spelled()} {upperEnd}{basis.ForDays}";
        var prorating = isProrated ? $", with the amount and limits × {used.Days} days ÷ {DaysInMonth}" : "";
        return [Line.Lump(LineKind.UsageBand, "usage-band", label, basis.ShareByDays(band.Amount), why + prorating)];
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

    private static UsageBand Prorated(UsageBand band, int days) =>
        band with
        {
            Amount = band.Amount * days / DaysInMonth,
            From = band.From * days / DaysInMonth,
            Below = band.Below * days / DaysInMonth,
        };

    private static string NameOf(Monthly monthly) =>
        monthly switch
        {
            { When: Condition.NoAutopay, Amount: > 0 } => "Charge Without Autopay",
            { When: Condition.Autopay, Amount: < 0 } => "Autopay Credit",
            { When: Condition.Paperless, Amount: < 0 } => "Paperless Credit",
            _ => "Base Charge",
        };
}
