namespace Rep.Storage.Wholesale;

public enum HourlySeries
{
    AncillaryPrice,

    /// <summary>The MW of a service that ERCOT buys.</summary>
    AncillaryPlan,
    SystemLoad,
    Temperature,
}

/// <param name="Place">An ancillary service, a weather zone or a station.</param>
/// <param name="Value">Dollars a MW, MW, or °F.</param>
[Table("hourly_values", Write.Upsert, Keys = 3)]
public sealed record HourlyValue(HourlySeries Series, Instant Start, string Place, decimal Value) : Row;
