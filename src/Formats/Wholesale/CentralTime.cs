using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>ERCOT's clock: Central time, with each hour labelled by its end, from 1 to 24.</summary>
public static class CentralTime
{
    public static DateTimeZone Zone { get; } = DateTimeZoneProviders.Tzdb["America/Chicago"];

    public static Instant StartOf(LocalDate day) => Zone.AtStartOfDay(day).ToInstant();

    /// <summary>96, or 92 or 100 when the clocks change.</summary>
    public static int QuarterHoursIn(LocalDate day) =>
        day.DayOfWeek == IsoDayOfWeek.Sunday ? (int)(StartOf(day.PlusDays(1)) - StartOf(day)).TotalMinutes / 15 : 96;

    /// <summary>
    /// The start of the hour that a row labels with a date, an hour ending and, if it is autumn's second 02:00, a
    /// DSTFlag.
    /// </summary>
    public static Instant HourStart(TableRow row, string dateColumn, string hourColumn)
    {
        var hourEnding = row.Value(hourColumn, HourEnding);
        return HourStart(
            row,
            hourColumn,
            row.Day(dateColumn).AtMidnight().PlusHours(hourEnding - 1),
            row.OptionalYesNo("DSTFlag") ?? false
        );
    }

    public static Instant HourStart(TableRow row, string column, LocalDateTime start, bool repeated)
    {
        var mapping = Zone.MapLocal(start);
        return (mapping.Count, repeated) switch
        {
            (0, _) => throw row.Fault(column, "The clocks skip this hour."),
            (1, true) => throw row.Fault(
                column,
                "The row is flagged as the repeated hour, but the clocks do not go back then."
            ),
            _ => (repeated ? mapping.Last() : mapping.First()).ToInstant(),
        };
    }

    internal static int HourEnding(string text)
    {
        var hour = text.Contains(':', StringComparison.Ordinal)
            ? DateText.SecondOfDay(text) / 3600m
            : NumberText.Number(text);
        return hour is >= 1 and <= 24 && decimal.IsInteger(hour)
            ? (int)hour
            : throw new FormatException($"{PlainText.Quote(text)} is not the end of an hour, from 01:00 to 24:00.");
    }
}
