using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>
/// One station's hourly weather in the EPW format: Celsius, on standard time all year, each hour labelled by its end.
/// </summary>
public static class StationWeather
{
    private const decimal NotMeasured = 99.9m;

    public static bool Recognises(InputFile file)
    {
        using var text = file.OpenText();
        var head = new char[1000];
        var opening = head.AsSpan(0, text.ReadBlock(head));
        return opening.StartsWith("LOCATION,", StringComparison.Ordinal)
            && opening.Contains("DESIGN CONDITIONS,", StringComparison.Ordinal);
    }

    public static IEnumerable<Temperature> Read(InputFile file, Action<InputFault> refuse)
    {
        var (station, offset) = Location(file);
        foreach (var row in DelimitedText.Rows(file, ',').Where(row => row.Cells[0] is [>= '0' and <= '9', ..]))
        {
            Temperature? hour = null;
            try
            {
                hour = Hour(row.Cells, station, offset);
            }
            catch (FormatException e)
            {
                refuse(new InputFault(file.Name, row.Line, null, e.Message));
            }

            if (hour is not null)
                yield return hour;
        }
    }

    private static (string Station, Offset Offset) Location(InputFile file) =>
        DelimitedText.Rows(file, ',').FirstOrDefault().Cells
            is ["LOCATION", var station, _, _, _, _, _, _, var zone, ..]
        && decimal.TryParse(zone, System.Globalization.CultureInfo.InvariantCulture, out var hours)
        && Math.Abs(hours) <= 14
            ? (station, Offset.FromSeconds((int)(hours * 3600)))
            : throw new InputFault(
                file.Name,
                1,
                null,
                "An EPW file begins with a LOCATION line that has the station and its time zone."
            );

    private static Temperature? Hour(string[] cells, string station, Offset offset)
    {
        if (
            cells is not [var year, var month, var day, var hour, _, _, var dryBulb, _, ..]
            || NumberText.WholeNumber(hour) is not (>= 1 and <= 24 and var ending)
        )
            throw new FormatException(
                "A row needs a date, an hour from 1 to 24, and a temperature in its seventh field."
            );
        var start = DateText
            .Date($"{year}-{month}-{day}")
            .AtMidnight()
            .PlusHours(ending - 1)
            .WithOffset(offset)
            .ToInstant();
        return NumberText.Number(dryBulb) is not NotMeasured and var celsius
            ? new Temperature(station, start, celsius * 1.8m + 32)
            : null;
    }
}
