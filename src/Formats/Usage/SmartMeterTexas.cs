using Rep.Formats.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Usage;

/// <summary>
/// A quarter hour of load, or of surplus generation sent to the grid. <see cref="Day"/> is the local date.
/// </summary>
public sealed record MeterInterval(
    string EsiId,
    LocalDate Day,
    Instant Start,
    decimal Kwh,
    bool Surplus,
    bool Estimated,
    LocalDateTime? Revised,
    int Line
);

/// <summary>Smart Meter Texas's export of quarter-hour usage.</summary>
public static class SmartMeterTexas
{
    private const int QuarterHour = 900;

    /// <summary>Past this many, the days that are whole are let go. One takes about 3 KB.</summary>
    private const int DaysInMemory = 20_000;

    public static TableKind Kind { get; } =
        new(
            "Smart Meter Texas intervals",
            ["ESIID", "USAGE_DATE", "USAGE_START_TIME", "USAGE_END_TIME", "USAGE_KWH"],
            ["REVISION_DATE", "ESTIMATED_ACTUAL", "CONSUMPTION_SURPLUSGENERATION|CONSUMPTION_GENERATION"]
        )
        {
            Dates = DateOrder.MonthFirst,
            Daily = true,
        };

    /// <summary>
    /// Every interval, in the file's order. A row with no quantity, as in the hour that spring skips, is no interval.
    /// </summary>
    public static IEnumerable<MeterInterval> Read(Table table, Action<InputFault> refuse)
    {
        var autumnHour = new HashSet<(string, LocalDateTime, bool, LocalDateTime?)>();
        return table.Read(Interval, refuse);

        MeterInterval? Interval(TableRow row)
        {
            var esiId = row.EsiId("ESIID");
            var date = row.Day("USAGE_DATE");
            var day = row.Value("USAGE_DATE", _ => MeteredDay.Checked(date));
            var revised = row.OptionalDateAndTime("REVISION_DATE");
            var surplus = IsSurplus(row);
            var start = row.Value("USAGE_START_TIME", DateText.SecondOfDay);
            var end = row.Value("USAGE_END_TIME", DateText.SecondOfDay);

            // The repeated hour opens with a row labelled 02:00 to 01:15. Its other rows are known only by coming
            // second.
            var opensRepeat = (start, end) == (2 * 3600, 3600 + QuarterHour);
            var time = day.AtMidnight().PlusSeconds(opensRepeat ? 3600 : start);
            var mapping = CentralTime.Zone.MapLocal(time);
            var repeated = mapping.Count == 2 && (opensRepeat || !autumnHour.Add((esiId, time, surplus, revised)));
            var kwh = row.OptionalNumber("USAGE_KWH");
            if (kwh is null || (kwh == 0 && mapping.Count == 0))
                return null;
            if (mapping.Count == 0)
                throw row.Fault("USAGE_START_TIME", "The clocks skip this time, so it can have no usage.");

            // An end is labelled by the clock before or after the change, so it may be an hour out.
            var length = (end - start + 86_400) % 86_400;
            var spansChange =
                CentralTime.QuarterHoursIn(day) != 96 && length is QuarterHour + 3600 or QuarterHour + 86_400 - 3600;
            if (start % QuarterHour != 0 || time.Date != day || (length != QuarterHour && !spansChange))
                throw row.Fault(
                    "USAGE_START_TIME",
                    $"{row.Text("USAGE_START_TIME")} to {row.Text("USAGE_END_TIME")} is not a quarter hour of this day."
                );
            if (kwh < 0)
                throw row.Fault(
                    "USAGE_KWH",
                    "Usage cannot be below zero. Exported energy has rows of its own, marked Surplus Generation."
                );

            row.Value("USAGE_KWH", _ => MeteredDay.InMicroKwh(kwh.Value));
            var estimated =
                row.OptionalChoice("ESTIMATED_ACTUAL", "A", "E", "Actual", "Estimated") is "E" or "Estimated";
            return new MeterInterval(
                esiId,
                day,
                (repeated ? mapping.Last() : mapping.First()).ToInstant(),
                kwh.Value,
                surplus,
                estimated,
                revised,
                row.Line
            );
        }
    }

    /// <summary>Every day that the file gives whole.</summary>
    public static IEnumerable<MeteredDay> Days(Table table, Action<InputFault> refuse)
    {
        var open = new Dictionary<(string EsiId, LocalDate Day, bool Surplus), OpenDay>();
        var room = DaysInMemory;
        foreach (var interval in Read(table, refuse))
        {
            var key = (interval.EsiId, interval.Day, interval.Surplus);
            if (!open.TryGetValue(key, out var day))
            {
                if (open.Count >= room)
                {
                    foreach (var whole in Close(onlyWhole: true))
                        yield return whole;
                    room = open.Count + DaysInMemory;
                }

                var count = CentralTime.QuarterHoursIn(interval.Day);
                open[key] = day = new(interval.EsiId, interval.Day, interval.Surplus, count, interval.Line);
            }

            var place = (int)(interval.Start - CentralTime.StartOf(interval.Day)).TotalSeconds / QuarterHour;
            day.Add(place, MeteredDay.InMicroKwh(interval.Kwh), interval.Estimated, interval.Revised);
        }

        foreach (var rest in Close(onlyWhole: false))
            yield return rest;

        List<MeteredDay> Close(bool onlyWhole)
        {
            var closed = new List<MeteredDay>();
            foreach (var (key, day) in open.Where(each => each.Value.IsWhole || !onlyWhole).ToList())
            {
                try
                {
                    // Some exports have no row of surplus for the night. One that has midnight's leaves out none.
                    closed.Add(day.Close(gapsAreZero: key.Surplus && !day.HasMidnight));
                }
                catch (FormatException fault)
                {
                    refuse(new(table.File.Name, day.Line, null, fault.Message));
                }

                open.Remove(key);
            }

            return closed;
        }
    }

    private static bool IsSurplus(TableRow row) =>
        row.OptionalChoice("CONSUMPTION_SURPLUSGENERATION", "Consumption", "Surplus Generation", "Generation")
            is not (null or "Consumption");
}
