namespace Rep.Domain.Wholesale;

public enum PurchaseStatus
{
    Proposed,
    Confirmed,
    Settled,
    Cancelled,
}

/// <summary>A block bought for a load zone, from its first day to its last, both included.</summary>
/// <param name="Mw">Below zero for a sale.</param>
/// <param name="Price">Dollars a MWh.</param>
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
    PurchaseStatus Status
) : Row
{
    private const int MaxMw = 100_000;
    private const int MaxPrice = 100_000;
    private const int MaxYears = 30;

    private static readonly string[] Zones =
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

    public bool Delivers => Status is PurchaseStatus.Confirmed or PurchaseStatus.Settled;

    /// <summary>With its zone and block spelt our way. A hub stands for the load zone of the same name.</summary>
    public Purchase Checked()
    {
        var zone = Usage.PriceDay.PointOf(Zone.Trim()).Replace("HB_", "LZ_", StringComparison.Ordinal);
        var fault =
            string.IsNullOrWhiteSpace(Reference) || string.IsNullOrWhiteSpace(Counterparty)
                ? "A purchase needs a reference and a counterparty."
            : !Zones.Contains(zone) ? $"The zone is none of {string.Join(", ", Zones)}."
            : LastDay < FirstDay ? "The last day is before the first."
            : LastDay.Year - FirstDay.Year > MaxYears ? $"A purchase runs for at most {MaxYears} years."
            : Mw == 0 || Math.Abs(Mw) > MaxMw ? $"The MW must not be zero, nor more than {MaxMw:N0}."
            : Math.Abs(Price) > MaxPrice ? $"The price is in dollars a MWh, and at most {MaxPrice:N0}."
            : null;
        return fault is null
            ? this with
            {
                Zone = zone,
                Block = Wholesale.Block.Parse(Block).Name,
            }
            : throw new Refusal(fault);
    }
}
