using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

/// <summary>A period that has had a day's intervals since its read came.</summary>
/// <param name="Source">That of the meter-day.</param>
[Table("revised_periods")]
public sealed record RevisedPeriod(string Usage, long Source) : Row;

/// <param name="Account">Null if it is not billed.</param>
public sealed record RevisedBilling(long Id, string Usage, long Source, AccountNumber? Account);

public readonly record struct ReadSpan(string Id, string Esiid, LocalDate Start, LocalDate End);

/// <summary>Of the points that we served on a day, how many have its intervals.</summary>
public sealed record IntervalCoverage(string Tdsp, long Served, long Metered);

public static class MeterDayQueries
{
    /// <summary>Every revision in some slots, archived or not. Some may be those of other ESI IDs.</summary>
    public static async Task<List<MeterDay>> MeterDaysIn(this Reader reader, IEnumerable<long> slots)
    {
        // In this order, a day that is archived meanwhile is found twice and not missed.
        var wanted = slots.ToHashSet();
        var rows = await reader.Query<MeterDay>($"SELECT * FROM meter_days WHERE slot {Sql.In(wanted)}");
        var archived = await reader.ArchivedDays();
        foreach (
            var day in archived.Count == 0 ? [] : wanted.GroupBy(DaySlot.DayOf).Where(day => archived.Contains(day.Key))
        )
            rows.AddRange(await new ArchivedDay(reader.Folder, day.Key).Read([.. day]).ToListAsync());
        return rows;
    }

    public static async Task<HashSet<LocalDate>> ArchivedDays(this Reader reader) =>
        [.. await reader.Query<LocalDate>($"SELECT day FROM archived_days")];

    public static async Task<List<MeterDay>> MeterDaysOf(this Reader reader, EsiId esiid, ReadPeriod days) =>
        (await reader.MeterDaysIn(DaySlot.Of(esiid, days))).FindAll(row => row.Esiid == esiid);

    public static Task<bool> HasMeterDays(this Reader reader, ReadPeriod days) =>
        reader.First<bool>($"SELECT TRUE FROM meter_days d WHERE {Within(days)} LIMIT 1");

    /// <summary>By day, with the rows of each slot together.</summary>
    public static async IAsyncEnumerable<MeterDay> AllMeterDays(this Reader reader)
    {
        var next = 0L;
        foreach (var day in (await reader.ArchivedDays()).Order())
        {
            await foreach (var row in reader.StoredMeterDays(next, DaySlot.First(day)))
                yield return row;

            next = DaySlot.First(day.PlusDays(1));
            var later = await reader.StoredMeterDays(DaySlot.First(day), next).ToListAsync();
            await foreach (var row in new ArchivedDay(reader.Folder, day).ReadWith(later))
                yield return row;
        }

        await foreach (var row in reader.StoredMeterDays(next, long.MaxValue))
            yield return row;
    }

    internal static IAsyncEnumerable<MeterDay> StoredMeterDays(this Reader reader, long firstSlot, long endSlot) =>
        reader.Stream<MeterDay>(
            $"SELECT * FROM meter_days WHERE slot >= {firstSlot} AND slot < {endSlot} ORDER BY slot"
        );

    public static Task<List<(long Id, string Name)>> FileNames(this Reader reader) =>
        reader.Query<(long, string)>($"SELECT id, name FROM files");

    public static Task<List<ReadSpan>> ReadsEndingAfter(
        this Reader reader,
        IEnumerable<string> esiids,
        LocalDate day
    ) =>
        reader.Query<ReadSpan>(
            $"""
            SELECT id, esiid, start_date, end_date FROM usages
            WHERE esiid {Sql.In(esiids)} AND end_date > {day} AND standing <> 'void'
            """
        );

    public static Task<List<RevisedBilling>> FirstRevisedPeriods(this Reader reader, int limit) =>
        reader.Query<RevisedBilling>(
            $"""
            SELECT r.id, r.usage, r.source, g.account
            FROM revised_periods r LEFT JOIN billings g ON g.id = r.usage
            ORDER BY r.id LIMIT {limit}
            """
        );

    public static Task<int> ForgetRevisedPeriods(this Writer writer, IEnumerable<long> ids) =>
        writer.Execute($"DELETE FROM revised_periods WHERE id {Sql.In(ids)}");

    /// <summary>Only Texas has a daily feed.</summary>
    public static Task<List<IntervalCoverage>> IntervalCoverageOn(this Reader reader, LocalDate day) =>
        reader.Query<IntervalCoverage>(
            $"""
            SELECT p.tdsp, count(*) AS served, count(m.esiid) AS metered
            FROM services s
            JOIN service_points p ON p.esiid = s.esiid
            LEFT JOIN (SELECT DISTINCT esiid FROM meter_days d WHERE {Within(
                new(day, day.PlusDays(1))
            )} AND NOT exported) m
                ON m.esiid = s.esiid
            WHERE p.market = 'texas' AND {Serves(day)}
            GROUP BY p.tdsp ORDER BY p.tdsp
            """
        );

    /// <summary>For meter-days <c>d</c>.</summary>
    internal static Sql Within(ReadPeriod days) =>
        $"d.slot >= {DaySlot.First(days.Start)} AND d.slot < {DaySlot.First(days.End)}";

    /// <summary>For services <c>s</c>.</summary>
    internal static Sql Serves(LocalDate day) =>
        $"s.status NOT IN ('PE', 'R') AND s.start_date <= {day} AND (s.end_date IS NULL OR s.end_date > {day})";
}
