using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>An hour's average load.</summary>
public sealed record ZoneLoad(string WeatherZone, Instant Start, decimal Mw);

/// <summary>An hour's temperature in a weather zone or at a station.</summary>
public sealed record Temperature(string Place, Instant Start, decimal Fahrenheit);

/// <summary>
/// ERCOT's hourly files with a column for each weather zone.
/// Each spells the zones its own way; they come out as in profile codes.
/// </summary>
public static class WeatherZones
{
    private static readonly string[] Columns =
    [
        "COAST",
        "EAST",
        "FWEST|FAR_WEST",
        "NORTH",
        "NCENT|NORTH_C|NorthCentral",
        "SOUTH|SOUTHERN",
        "SCENT|SOUTH_C|SouthCentral",
        "WEST",
    ];

    public static IReadOnlyList<string> All { get; } = [.. Columns.Select(column => column.Split('|')[0])];

    public static TableKind DailyLoad { get; } =
        new("load by weather zone", ["OperDay", "HourEnding", .. Columns], ["TOTAL", "DSTFlag"])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    public static TableKind YearlyLoad { get; } =
        new("native load", ["HourEnding|Hour_End", .. Columns, "ERCOT"]) { Dates = DateOrder.MonthFirst, Daily = true };

    public static TableKind Weather { get; } =
        new("weather by zone", ["DeliveryDate", "HourEnding", .. Columns], ["DSTFlag"])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    /// <summary>Reads a table of either <see cref="DailyLoad"/> or <see cref="YearlyLoad"/>.</summary>
    public static IEnumerable<ZoneLoad> ReadLoad(Table table, Action<InputFault> refuse) =>
        EachZone(
            table,
            refuse,
            row =>
                table.Kind == YearlyLoad ? YearlyHourStart(row) : CentralTime.HourStart(row, "OperDay", "HourEnding"),
            (row, zone, start) => new ZoneLoad(zone, start, row.Number(zone))
        );

    public static IEnumerable<Temperature> ReadWeather(Table table, Action<InputFault> refuse) =>
        EachZone(
            table,
            refuse,
            row => CentralTime.HourStart(row, "DeliveryDate", "HourEnding"),
            (row, zone, start) =>
                row.Number(zone) is >= -60 and <= 140 and var degrees
                    ? new Temperature(zone, start, degrees)
                    : throw row.Fault(
                        zone,
                        "This is not a temperature in °F. ERCOT's load forecast has the same columns, and is not read."
                    )
        );

    private static IEnumerable<T> EachZone<T>(
        Table table,
        Action<InputFault> refuse,
        Func<TableRow, Instant> hourStart,
        Func<TableRow, string, Instant, T> read
    ) =>
        table
            .Read(
                row =>
                {
                    var start = hourStart(row);
                    return All.Select(zone => read(row, zone, start)).ToList();
                },
                refuse
            )
            .SelectMany(hour => hour);

    // One cell has the date and the hour's end, with DST after the repeated one.
    private static Instant YearlyHourStart(TableRow row)
    {
        var repeated = row.Text("HourEnding").EndsWith("DST", StringComparison.OrdinalIgnoreCase);
        var end = row.DateAndTime("HourEnding", text => repeated ? text[..^3] : text);
        return end is { Minute: 0, Second: 0 }
            ? CentralTime.HourStart(row, "HourEnding", end.PlusHours(-1), repeated)
            : throw row.Fault("HourEnding", "The time is not the end of an hour.");
    }
}
