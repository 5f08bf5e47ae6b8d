using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;

namespace Rep.Domain.Commercial;

/// <summary>What ERCOT charges besides energy, in dollars for a MWh of settled load.</summary>
/// <param name="Uplift">With its fee.</param>
public sealed record ErcotRates(decimal Ancillary, decimal Uplift)
{
    /// <summary>What the book has been charged for a day. What it has not been charged yet is estimated.</summary>
    /// <param name="estimate">Of the ancillary services, from their prices.</param>
    public static (decimal? Ancillary, decimal Uplift) Of(SettledDay? settled, decimal? estimate, decimal fee)
    {
        decimal? Rate(Func<string, bool> isOfIt) =>
            settled is { Working.Mwh: > 0 } && settled.Booked.Where(cost => isOfIt(cost.Code)).ToList() is [_, ..] costs
                ? costs.Sum(cost => cost.Amount).Dollars / settled.Working.Mwh
                : null;

        return (
            Rate(SettlementCodes.IsAncillary) ?? estimate,
            Rate(code => !SettlementCodes.IsEnergy(code) && !SettlementCodes.IsAncillary(code)) ?? fee
        );
    }
}

/// <summary>What a kWh at one kind of meter cost the book on one day, besides its energy, in dollars.</summary>
[Table("day_costs", Write.Upsert)]
public sealed record DayCost(string Id, LocalDate Day, decimal? Losses, decimal? Ancillary, decimal Uplift) : Row
{
    public static string IdOf(string zone, string tdsp, string? lossCode, LocalDate day) =>
        $"{PriceDay.PointOf(zone)}/{tdsp}/{lossCode}/{day.Iso()}";

    /// <summary>Each cost that a product passes through, for each of some days. Null if any is not known.</summary>
    public static Dictionary<PassedCost, decimal[]>? For(
        Product product,
        Premise premise,
        ReadPeriod days,
        Decision decision
    )
    {
        var passed = product.Components.OfType<PassThrough>().Select(component => component.Cost).Distinct().ToList();
        if (passed.Count == 0)
            return [];

        var ids = days.Dates.Select(day => IdOf(premise.LoadZone ?? "", premise.Tdsp, premise.LossCode, day));
        var known = decision.Read<DayCost>(nameof(Id), ids).OrderBy(each => each.Day).ToList();
        return known.Count < days.Days || known.Exists(day => passed.Exists(cost => day.Of(cost) is null))
            ? null
            : passed.ToDictionary(cost => cost, cost => known.Select(day => day.Of(cost)!.Value).ToArray());
    }

    private decimal? Of(PassedCost cost) =>
        cost switch
        {
            PassedCost.Losses => Losses,
            PassedCost.Ancillary => Ancillary,
            _ => Uplift,
        };
}
