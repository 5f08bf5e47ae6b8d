using System.Collections.Immutable;

namespace Rep.Domain.Wholesale;

public enum PurchaseStatus
{
    Proposed,
    Confirmed,
    Settled,
    Cancelled,
}

public enum PurchaseMarket
{
    Bilateral,

    /// <summary>Bought from ERCOT, which bills it at the day-ahead price.</summary>
    DayAhead,
}

/// <summary>A block bought for a load zone, from its first day to its last, both included.</summary>
/// <param name="Mw">Below zero for a sale.</param>
/// <param name="Price">Dollars a MWh.</param>
/// <param name="Hub">Where it settles, if not in the zone that it covers.</param>
[Table("purchases", Write.Upsert)]
public sealed record Purchase(
    string Reference,
    string Counterparty,
    string Zone,
    string Block,
    LocalDate FirstDay,
    LocalDate LastDay,
    decimal Mw,
    decimal Price,
    PurchaseStatus Status,
    PurchaseMarket Market = PurchaseMarket.Bilateral,
    string? Hub = null
) : Row
{
    private const int MaxMw = 100_000;
    private const int MaxPrice = 100_000;
    private const int MaxYears = 30;

    public static readonly ImmutableArray<string> Zones =
    [
        "LZ_HOUSTON",
        "LZ_NORTH",
        "LZ_SOUTH",
        "LZ_WEST",
        "LZ_AEN",
        "LZ_CPS",
        "LZ_LCRA",
        "LZ_RAYBN",
    ];

    private static readonly Dictionary<string, string> ZonesOfHubs = new()
    {
        ["HB_HOUSTON"] = "LZ_HOUSTON",
        ["HB_NORTH"] = "LZ_NORTH",
        ["HB_SOUTH"] = "LZ_SOUTH",
        ["HB_WEST"] = "LZ_WEST",
        ["HB_PAN"] = "LZ_WEST",
        ["HB_BUSAVG"] = "LZ_NORTH",
        ["HB_HUBAVG"] = "LZ_NORTH",
    };

    public bool Delivers => Status is PurchaseStatus.Confirmed or PurchaseStatus.Settled;

    /// <summary>Where it settles.</summary>
    public string Point => Hub ?? Zone;

    public bool DeliversOn(LocalDate day) => Delivers && FirstDay <= day && day <= LastDay;

    /// <summary>With its zone and block spelt our way. One at a hub covers the zone in which the hub lies.</summary>
    public Purchase Checked()
    {
        var point = Usage.PriceDay.PointOf(Point.Trim());
        var zone = ZonesOfHubs.GetValueOrDefault(point, point);
        var fault =
            string.IsNullOrWhiteSpace(Reference) || string.IsNullOrWhiteSpace(Counterparty)
                ? "A purchase needs a reference and a counterparty."
            : !Zones.Contains(zone) ? $"The zone is none of {string.Join(", ", Zones.Concat(ZonesOfHubs.Keys))}."
            : LastDay < FirstDay ? "The last day is before the first."
            : LastDay.Year - FirstDay.Year > MaxYears ? $"A purchase runs for at most {MaxYears} years."
            : Mw == 0 || Math.Abs(Mw) > MaxMw ? $"The MW must not be zero, nor more than {MaxMw:N0}."
            : Math.Abs(Price) > MaxPrice ? $"The price is in dollars a MWh, and at most {MaxPrice:N0}."
            : null;
        return fault is null
            ? this with
            {
                Zone = zone,
                Hub = point == zone ? null : point,
                Block = Wholesale.Block.Parse(Block).Name,
            }
            : throw new Refusal(fault);
    }
}
