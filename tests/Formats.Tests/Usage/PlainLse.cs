using System.Globalization;

namespace Rep.Formats.Tests.Usage;

/// <summary>Reads a sound LSE file by splitting its lines, and checks nothing.</summary>
internal static class PlainLse
{
    public static List<Day> Read(IEnumerable<string> lines)
    {
        var days = new List<Day>();
        foreach (var fields in lines.Select(line => line.Split(',')))
        {
            if (fields[0] == "00000001")
                days.Add(new(fields[1], fields[2], fields[3][..8], [], []));

            for (var i = 1; fields[0].StartsWith('1') && i < fields.Length; i += 3)
            {
                days[^1].Kwh.Add(decimal.Parse(fields[i], CultureInfo.InvariantCulture));
                days[^1].Estimated.Add(fields[i + 1] == "E");
            }
        }

        return days;
    }

    public sealed record Day(string EsiId, string Channel, string Date, List<decimal> Kwh, List<bool> Estimated);
}
