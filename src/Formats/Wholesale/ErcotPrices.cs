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
    public int Line { get; init; }

    public Duration Length => Duration.FromMinutes(RealTime ? 15 : 60);
}

/// <summary>An hour of one service: REGUP, REGDN, RRS, NSPIN or ECRS.</summary>
/// <param name="Value">Its clearing price for a MW, or in ERCOT's plan the MW that it buys.</param>
public sealed record AncillaryValue(string Service, Instant Start, decimal Value);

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

    public static TableKind AncillaryPlan { get; } =
        new("ancillary service plan", ["DeliveryDate", "HourEnding", "AncillaryType", "Quantity"], [Repeated])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    /// <summary>Reads a table of either <see cref="DayAhead"/> or <see cref="RealTime"/> prices.</summary>
    /// <param name="spoil">Told the point and day of each row that is refused, if it has them.</param>
    public static IEnumerable<SettlementPrice> Read(
        Table table,
        Action<InputFault> refuse,
        Action<string, LocalDate>? spoil = null
    )
    {
        var realTime = table.Kind == RealTime;
        var autumnHour = new HashSet<(string, string?, LocalDateTime)>();
        return table.Read(Price, refuse);

        SettlementPrice? Price(TableRow row)
        {
            var point = row.Text("SettlementPoint").ToUpperInvariant();
            var day = row.Day("DeliveryDate");
            var type = realTime ? row.OptionalText("SettlementPointType")?.ToUpperInvariant() : null;
            try
            {
                var column = realTime ? "DeliveryHour" : "HourEnding";
                var time = day.AtMidnight()
                    .PlusHours(row.Value(column, CentralTime.HourEnding) - 1)
                    .PlusMinutes(realTime ? MinutesInto(row) : 0);
                var meanings = CentralTime.Zone.MapLocal(time).Count;
                if (meanings == 0 && row.IsEmpty("SettlementPointPrice"))
                    return null;

                // Where the flag is missing or never set, autumn's repeated hour is known by coming second.
                var isFlagged = row.OptionalYesNo("DSTFlag") ?? false;
                var repeated = isFlagged || (meanings == 2 && !autumnHour.Add((point, type, time)));
                var start = CentralTime.HourStart(row, column, time, repeated);
                return new(point, type, realTime, start, row.Number("SettlementPointPrice")) { Line = row.Line };
            }
            catch (InputFault)
            {
                spoil?.Invoke(point, day);
                throw;
            }
        }
    }

    public static IEnumerable<AncillaryValue> ReadAncillary(Table table, Action<InputFault> refuse) =>
        table.Read(
            row => new AncillaryValue(
                row.Text("AncillaryType").ToUpperInvariant(),
                CentralTime.HourStart(row, "DeliveryDate", "HourEnding"),
                row.Number(table.Kind == AncillaryPlan ? "Quantity" : "MCPC")
            ),
            refuse
        );

    private static int MinutesInto(TableRow row) =>
        row.WholeNumber("DeliveryInterval") is >= 1 and <= 4 and var quarter
            ? 15 * (quarter - 1)
            : throw row.Fault("DeliveryInterval", "An hour has the intervals 1 to 4.");
}
