namespace Rep.Formats.Market;

/// <summary>
/// Adds up an 867's quantities without ever adding a summary to its detail, a register to its total, or generation to
/// load.
/// </summary>
internal sealed class UsageTotals(IEnumerable<(UsageLoop Loop, UsageQuantity Quantity)> quantities)
{
    private readonly List<(UsageLoop Loop, UsageQuantity Quantity)> all = [.. quantities];

    /// <summary>Every quantity but the intervals.</summary>
    public static IEnumerable<(UsageLoop Loop, UsageQuantity Quantity)> Monthly(List<UsageLoop> loops) =>
        loops
            .Where(loop => loop.Kind is not ("PP" or "PM"))
            .SelectMany(loop => loop.Quantities, (loop, quantity) => (loop, quantity));

    /// <summary>
    /// The quantities to bill: those of the summaries, with unmetered devices only where no SU holds them.
    /// </summary>
    public List<(UsageLoop Loop, UsageQuantity Quantity)> Billable()
    {
        var plain = Energy("SU", export: false);
        return [.. plain.Count > 0 ? plain : Energy("BD", export: false), .. Energy("IA", export: false)];
    }

    /// <summary>The meters' own kWh, netted. Null if there are none.</summary>
    public decimal? MeteredKwh() =>
        Energy("PL", export: false).Concat(Energy("BO", export: false)).ToList() is { Count: > 0 } meters
            ? meters.Sum(each => each.Loop.Role == MeterRole.Subtract ? -each.Quantity.Value : each.Quantity.Value)
            : null;

    public decimal ExportedKwh() => Exported("PL", "SU") + Exported("BO", "IA");

    public decimal? PeakKw() => Peak("K1");

    /// <summary>CenterPoint bills demand in kVA, and sends no kW.</summary>
    public decimal? PeakKva() => Peak("K4");

    private decimal Exported(string detail, string summary) =>
        (Energy(detail, export: true) is { Count: > 0 } meters ? meters : Energy(summary, export: true)).Sum(each =>
            each.Quantity.Value
        );

    private decimal? Peak(string unit) => Peak(unit, "SU", "IA") ?? Peak(unit, "PL", "BO");

    private decimal? Peak(string unit, string plain, string interval) =>
        all.Where(each =>
                (each.Loop.Kind == plain || each.Loop.Kind == interval)
                && each.Loop.UnitOf(each.Quantity) == unit
                && !each.Loop.IsExport(each.Quantity)
            )
            .Max(each => (decimal?)each.Quantity.Value);

    // A meter's time-of-use registers count only if it gives no total.
    private List<(UsageLoop Loop, UsageQuantity Quantity)> Energy(string kind, bool export)
    {
        var energy = all.FindAll(each =>
            each.Loop.Kind == kind
            && each.Loop.IsExport(each.Quantity) == export
            && each.Loop.UnitOf(each.Quantity) == "KH"
        );
        if (energy.TrueForAll(each => each.Quantity.IsTotal))
            return energy;
        var totalled = energy.Where(each => each.Quantity.IsTotal).Select(each => each.Loop.Meter).ToHashSet();
        return energy.FindAll(each => each.Quantity.IsTotal || !totalled.Contains(each.Loop.Meter));
    }
}
