using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>An average premise's kWh for each of a day's 92, 96 or 100 quarter hours, from local midnight.</summary>
public sealed record ProfileDay(
    string ProfileType,
    string WeatherZone,
    LocalDate Day,
    bool Forecast,
    IReadOnlyList<decimal> Kwh,
    LocalDateTime? Added
);

/// <summary>ERCOT's backcast and forecast load profiles.</summary>
public static class LoadProfiles
{
    private static readonly QuarterHourColumns Intervals = new(n => $"int_kWh{n}");

    public static TableKind Kind { get; } =
        new("load profiles", ["PType_WZ", "Date", Intervals.Names[0]], [.. Intervals.Names.Skip(1), "ADDTIME"])
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    /// <summary>
    /// Forecasts and backcasts have the same columns. The file's name tells which it is; if it does not,
    /// a row is a forecast when it was added before its day was over.
    /// </summary>
    public static IEnumerable<ProfileDay> Read(Table table, Action<InputFault> refuse)
    {
        var name = Path.GetFileName(table.File.Name);
        bool? named =
            name.Contains("backcast", StringComparison.OrdinalIgnoreCase) ? false
            : name.Contains("forecast", StringComparison.OrdinalIgnoreCase) ? true
            : null;
        return table.Read(
            row =>
            {
                var ((type, zone), day, added) = (
                    row.Value("PType_WZ", Parts),
                    row.Day("Date"),
                    row.OptionalDateAndTime("ADDTIME")
                );
                return new ProfileDay(type, zone, day, named ?? added?.Date <= day, Intervals.Read(row, day), added);
            },
            refuse
        );
    }

    /// <summary>The profile type and weather zone that begin a code such as RESLOWR_NCENT_IDR_WS_NOTOU.</summary>
    public static (string ProfileType, string WeatherZone) Parts(string code) =>
        code.ToUpperInvariant().Split('_') is [{ Length: > 0 } type, var zone, ..] && WeatherZones.All.Contains(zone)
            ? (type, zone)
            : throw new FormatException(
                $"{PlainText.Quote(code)} is not a profile type and weather zone, such as RESLOWR_NCENT."
            );
}
