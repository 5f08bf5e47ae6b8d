using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>
/// A day-ahead price holds for an hour, and a real-time one for a quarter hour. Only real-time prices have a
/// <see cref="PointType"/>: each load zone comes as LZ and as LZEW, weighted by energy.
/// </summary>
public sealed record SettlementPrice(
    string Point,
    string? PointType,
    bool RealTime,
    Instant Start,
    decimal DollarsPerMwh
)
{
    public Duration Length => Duration.FromMinutes(RealTime ? 15 : 60);
}

/// <summary>An hour's clearing price for capacity of one service: REGUP, REGDN, RRS, NSPIN or ECRS.</summary>
public sealed record AncillaryPrice(string Service, Instant Start, decimal DollarsPerMw);

/// <summary>ERCOT's prices, from its daily files and its yearly workbooks.</summary>
public static class ErcotPrices
{
    private const string Point = "SettlementPoint|SettlementPointName";
    private const string Repeated = "DSTFlag|RepeatedHourFlag";

    public static TableKind DayAhead { get; } =
        new("day-ahead prices", ["DeliveryDate", "HourEnding", Point, "SettlementPointPrice"], [Repeated])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    public static TableKind RealTime { get; } =
        new(
            "real-time prices",
            ["DeliveryDate", "DeliveryHour", "DeliveryInterval", Point, "SettlementPointPrice"],
            ["SettlementPointType", Repeated]
        )
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    public static TableKind Ancillary { get; } =
        new("ancillary service prices", ["DeliveryDate", "HourEnding", "AncillaryType", "MCPC"], [Repeated])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    /// <summary>Reads a table of either <see cref="DayAhead"/> or <see cref="RealTime"/> prices.</summary>
    public static IEnumerable<SettlementPrice> Read(Table table, Action<InputFault> refuse)
    {
        var realTime = table.Kind == RealTime;
        return table.Read(
            row => new SettlementPrice(
                row.Text("SettlementPoint").ToUpperInvariant(),
                realTime ? row.OptionalText("SettlementPointType")?.ToUpperInvariant() : null,
                realTime,
                realTime ? QuarterHourStart(row) : CentralTime.HourStart(row, "DeliveryDate", "HourEnding"),
                row.Number("SettlementPointPrice")
            ),
            refuse
        );
    }

    public static IEnumerable<AncillaryPrice> ReadAncillary(Table table, Action<InputFault> refuse) =>
        table.Read(
            row => new AncillaryPrice(
                row.Text("AncillaryType").ToUpperInvariant(),
                CentralTime.HourStart(row, "DeliveryDate", "HourEnding"),
                row.Number("MCPC")
            ),
            refuse
        );

    private static Instant QuarterHourStart(TableRow row) =>
        row.WholeNumber("DeliveryInterval") is >= 1 and <= 4 and var quarter
            ? CentralTime.HourStart(row, "DeliveryDate", "DeliveryHour") + Duration.FromMinutes(15 * (quarter - 1))
            : throw row.Fault("DeliveryInterval", "An hour has the intervals 1 to 4.");
}
