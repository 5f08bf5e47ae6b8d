using Rep.Domain.Turns;
using Rep.Domain.Usage;

namespace Rep.Storage.Usage;

/// <summary>
/// Moves old meter-days out of the database. An 867's stay, since they go if it is cancelled. A day's rows are deleted
/// only once its file has been read back, so it can be killed and run again.
/// </summary>
public static class MeterDayArchive
{
    /// <summary>Nothing may be imported meanwhile. Returns how many rows it moved.</summary>
    public static async Task<long> MoveBefore(Database database, LocalDate end, CancellationToken cancel)
    {
        var moved = 0L;
        var months = new HashSet<YearMonth>();
        for (var slot = 0L; await NextDay(database, slot, end) is { } day; slot = DaySlot.First(day.PlusDays(1)))
        {
            cancel.ThrowIfCancellationRequested();
            moved += await Move(database, day);
            months.Add(day.ToYearMonth());
        }

        foreach (var month in months)
            await database.GiveBackSpace(MonthPartitions.NameOf(MonthPartitions.MeterDays, month));
        return moved;
    }

    private static async Task<LocalDate?> NextDay(Reader reader, long from, LocalDate end) =>
        await reader.First<long?>(
            $"SELECT slot FROM meter_days WHERE slot >= {from} AND slot < {DaySlot.First(end)} AND NOT from_read ORDER BY slot LIMIT 1"
        )
            is { } slot
            ? DaySlot.DayOf(slot)
            : null;

    private static async Task<long> Move(Database database, LocalDate day)
    {
        var file = new ArchivedDay(database.Folder, day);
        var rows = database
            .StoredMeterDays(DaySlot.First(day), DaySlot.First(day.PlusDays(1)))
            .Where(row => !row.FromRead);
        var isArchived = (await database.ArchivedDays()).Contains(day);
        var count = await file.Write(isArchived ? file.ReadWith(await rows.ToListAsync()) : rows);

        return await database.Transact(async transaction =>
        {
            await transaction.Write(new ArchivedDayRow(day, count));
            var within = MeterDayQueries.Within(new(day, day.PlusDays(1)));
            return await transaction.Execute($"DELETE FROM meter_days AS d WHERE {within} AND NOT from_read");
        });
    }

    [Table("archived_days", Write.Upsert)]
    private sealed record ArchivedDayRow(LocalDate Day, long Rows) : Row;
}
