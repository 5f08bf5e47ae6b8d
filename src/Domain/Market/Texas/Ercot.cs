namespace Rep.Domain.Market;

/// <summary>The operator of the Texas grid and its retail market.</summary>
public static class Ercot
{
    public const string Duns = "183529049";

    /// <summary>Its intervals, prices and operating days go by Central time.</summary>
    public static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/Chicago"];
}
