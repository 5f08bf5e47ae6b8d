using Rep.Formats.Tables;

namespace Rep.Formats.Wholesale;

/// <summary>
/// A day laid across 100 columns: the nth is the day's nth quarter hour, and those left over are empty.
/// </summary>
public sealed class QuarterHourColumns(Func<int, string> name)
{
    public IReadOnlyList<string> Names { get; } = [.. Enumerable.Range(1, 100).Select(name)];

    public decimal[] Read(TableRow row, LocalDate day)
    {
        var count = CentralTime.QuarterHoursIn(day);

        // Some files leave spring's skipped hour empty in place, rather than close the gap.
        var names = count == 92 && Names.Take(8..12).All(row.IsEmpty) ? [.. Names.Take(8), .. Names.Skip(12)] : Names;
        if (names.Skip(count).FirstOrDefault(column => !row.IsEmpty(column)) is { } extra)
            throw row.Fault(extra, $"{day:uuuu-MM-dd} has only {count} quarter hours.");
        if (names.Take(count).FirstOrDefault(row.IsEmpty) is { } missing)
            throw row.Fault(missing, $"{day:uuuu-MM-dd} has {count} quarter hours, but this one has no value.");
        return [.. names.Take(count).Select(row.Number)];
    }
}
