namespace Rep.Domain.Settlement;

/// <summary>The charges on ERCOT's statements that we work out ourselves.</summary>
public static class SettlementCodes
{
    public const string Imbalance = "RTEIAMT";
    public const string DayAheadPurchases = "DAEPAMT";
    public const string DayAheadSales = "DAESAMT";
    public const string Fee = "ESACAMT";

    /// <summary>The day-ahead charge for each ancillary service, by its name in ERCOT's price files.</summary>
    public static readonly ImmutableSortedDictionary<string, string> Ancillary = new Dictionary<string, string>
    {
        ["REGUP"] = "DARUAMT",
        ["REGDN"] = "DARDAMT",
        ["RRS"] = "DARRAMT",
        ["NSPIN"] = "DANSAMT",
        ["ECRS"] = "DAECRAMT",
    }.ToImmutableSortedDictionary(StringComparer.Ordinal);

    public static bool IsEnergy(string code) => code is Imbalance or DayAheadPurchases or DayAheadSales;

    public static bool IsAncillary(string code) => Ancillary.ContainsValue(code);

    public static bool IsDayAhead(string code) => code is DayAheadPurchases or DayAheadSales || IsAncillary(code);

    public static string? Describe(string code) =>
        code switch
        {
            Imbalance => "Real-time energy imbalance",
            DayAheadPurchases => "Day-ahead purchases",
            DayAheadSales => "Day-ahead sales",
            Fee => "Administration fee",
            _ => IsAncillary(code) ? "Ancillary service" : null,
        };
}
