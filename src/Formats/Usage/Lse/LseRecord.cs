using Rep.Formats.Tables;
using Rep.Formats.Wholesale;

namespace Rep.Formats.Usage;

/// <summary>Which channels of an LSE file are the load and the generation. Senders differ.</summary>
public sealed record LseChannels(int Load, int Generation);

/// <summary>One record, as its rows come. Whatever is wrong with it is a <see cref="FormatException"/>.</summary>
internal sealed class LseRecord
{
    private const int QuarterHour = 900;
    private const int Kwh = 1;

    private readonly string esiId;
    private readonly LocalDate day;
    private readonly bool isExport;
    private LocalDateTime? revised;
    private long[] values;
    private bool[]? estimated;
    private int count;
    private int nextRow = LseRow.FirstOfValues;

    public LseRecord(ref LseRow header, int line, LseChannels channels)
    {
        Line = line;
        var id = header.Next();
        var isPlain = id.Length is > 0 and <= 36 && !id.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        esiId = isPlain ? LseRow.TextOf(id) : PlainText.EsiId(LseRow.TextOf(id));

        var channel = header.Whole("channel");
        if (channel != channels.Load && channel != channels.Generation)
        {
            throw new FormatException(
                $"Channel {channel} is neither lseLoadChannel ({channels.Load}) nor lseGenerationChannel ({channels.Generation})."
            );
        }

        isExport = channel != channels.Load;
        day = DayOf(header.Time("start"), header.Time("stop"));
        if (header.Next() is [(byte)'N' or (byte)'n'] && HasDaylightTime(day))
            throw new FormatException(
                $"It does not observe daylight saving, so it is not the local day {MeteredDay.Iso(day)}."
            );
        values = new long[CentralTime.QuarterHoursIn(day)];
    }

    public int Line { get; }

    public bool IsWhole => count == values.Length;

    public void Add(ref LseRow row)
    {
        if (row.Code >= LseRow.FirstOfValues)
            AddValues(ref row);
        else if (count > 0 || row.Code is null)
            throw new FormatException($"The row is not one of the values of {MeteredDay.Iso(day)} at {esiId}.");
        else if (row.Code == LseRow.Units)
            ReadUnits(ref row);
        else if (row.Code == LseRow.Timestamp)
            revised = row.Time("time of reading");
    }

    public MeteredDay Close() =>
        IsWhole
            ? new(esiId, day, values, Line)
            {
                Exported = isExport,
                Estimated = estimated,
                Revised = revised,
            }
            : throw new FormatException(MeteredDay.NotWhole(esiId, day, count, values.Length));

    private static LocalDate DayOf(LocalDateTime start, LocalDateTime stop)
    {
        var day = MeteredDay.Checked(start.Date);
        var endsWithDay =
            stop.Date == day ? stop.Hour == 23 && stop.Minute == 59 : stop == day.PlusDays(1).AtMidnight();
        return start.TimeOfDay == LocalTime.Midnight && endsWithDay
            ? day
            : throw new FormatException(
                $"It runs from {start:uuuu-MM-dd HH:mm} to {stop:uuuu-MM-dd HH:mm}, which is not one whole day."
            );
    }

    private static bool HasDaylightTime(LocalDate day) =>
        new[] { day, day.PlusDays(1) }.Any(each => CentralTime.Zone.AtStartOfDay(each).IsDaylightSavingTime());

    private void ReadUnits(ref LseRow row)
    {
        row.Skip(6);
        var seconds = row.Whole("length of an interval") ?? QuarterHour;
        if (seconds is not (300 or QuarterHour or 1800 or 3600))
            throw new FormatException($"Its intervals are of {seconds} seconds, and not of 300, 900, 1800 or 3600.");
        if (row.Whole("unit") is { } unit and not Kwh)
            throw new FormatException($"Its unit is {unit:00}, and not 01 for kWh.");
        if (seconds != QuarterHour)
            values = new long[CentralTime.QuarterHoursIn(day) * QuarterHour / seconds];
    }

    /// <summary>Any number of threes: kWh, status, and an empty field.</summary>
    private void AddValues(ref LseRow row)
    {
        if (row.Code != nextRow)
            throw new FormatException(
                $"Row {row.Code} comes where row {nextRow} should. None of {MeteredDay.Iso(day)} at {esiId} is taken."
            );
        nextRow++;

        var isPadding = false;
        while (!row.HasEnded)
        {
            var kwh = row.Next();
            var isCutShort = row.HasEnded && !kwh.IsEmpty;
            var status = row.Next();
            row.Next();
            if (kwh.IsEmpty && status.IsEmpty)
                isPadding = true;
            else if (kwh.IsEmpty || isPadding || isCutShort)
                throw new FormatException(
                    $"Interval {count + 1} of {MeteredDay.Iso(day)} at {esiId} is missing or cut short."
                );
            else
                Add(LseRow.MicroKwh(kwh), status);
        }
    }

    /// <summary>Those past the end of the day are only counted.</summary>
    private void Add(long microKwh, ReadOnlySpan<byte> status)
    {
        var isEstimate = status switch
        {
            [(byte)'A' or (byte)'a'] or [] => false,
            [(byte)'E' or (byte)'e'] => true,
            _ => throw new FormatException($"The status {LseRow.Quote(status)} is neither A nor E."),
        };
        if (count < values.Length)
        {
            values[count] = microKwh;
            if (isEstimate)
                (estimated ??= new bool[values.Length])[count] = true;
        }

        count++;
    }
}
