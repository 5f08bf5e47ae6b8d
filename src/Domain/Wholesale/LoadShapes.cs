using Rep.Domain.Turns;

namespace Rep.Domain.Wholesale;

/// <summary>What an average account of one of a utility's classes uses in an hour.</summary>
/// <param name="Hour">The hour that it ends on, from 1 to 24, by the utility's clock.</param>
[Table("load_shapes", Write.Upsert, Keys = 5)]
public sealed record LoadShapeRow(string Utility, string Shape, int Month, DayType Day, int Hour, decimal Kwh) : Row;

/// <summary>The load shapes of the utilities that publish their own.</summary>
public sealed class LoadShapes(IEnumerable<LoadShapeRow> rows, DateTimeZone zone)
{
    /// <summary>The shape of the accounts that name none, or one that their utility lacks.</summary>
    public const string Default = "DEFAULT";

    private readonly Dictionary<(string Utility, string Shape, int Month, DayType Day, int Hour), decimal> kwh =
        rows.ToDictionary(row => (row.Utility, row.Shape, row.Month, row.Day, row.Hour), row => row.Kwh);

    private readonly Dictionary<(string, string, LocalDate), decimal?> totals = [];

    private HashSet<(string, string)> Known => field ??= [.. kwh.Keys.Select(key => (key.Utility, key.Shape))];

    /// <summary>Null if the utility has neither that shape nor a default.</summary>
    public string? For(string utility, string? named) =>
        new[] { named?.ToUpperInvariant(), Default }.FirstOrDefault(shape =>
            shape is not null && Known.Contains((utility, shape))
        );

    /// <summary>Each of a day's 23 to 25 hours. One that the table lacks is null.</summary>
    public IEnumerable<(OffsetDateTime Start, decimal? Kwh)> Hours(string utility, string shape, LocalDate day)
    {
        var kind = DayTypes.Of(day, Block.IsHoliday(day));
        for (var hour = zone.AtStartOfDay(day); hour.Date == day; hour += Duration.FromHours(1))
            yield return (
                hour.ToOffsetDateTime(),
                kwh.TryGetValue((utility, shape, day.Month, kind, hour.Hour + 1), out var value) ? value : null
            );
    }

    /// <summary>How many average accounts a read is worth. Null if the table lacks an hour of its days.</summary>
    public decimal? Factor(string utility, string shape, DateInterval days, decimal used)
    {
        var daily = days.Select(day => Total(utility, shape, day)).ToList();
        return daily.Contains(null) || daily.Sum() == 0 ? null : used / daily.Sum();
    }

    private decimal? Total(string utility, string shape, LocalDate day)
    {
        if (!totals.TryGetValue((utility, shape, day), out var total))
            totals[(utility, shape, day)] = total = Hours(utility, shape, day)
                .Aggregate((decimal?)0, (sum, hour) => sum + hour.Kwh);
        return total;
    }
}
