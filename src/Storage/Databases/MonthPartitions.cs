using Rep.Domain.Usage;

namespace Rep.Storage;

/// <summary>On PostgreSQL each month of meter-days is a table of its own, made when its first row comes.</summary>
internal static class MonthPartitions
{
    private const string Table = "meter_days";

    public static string NameOf(LocalDate month) => $"{Table}_{month.Year}_{month.Month:00}";

    public static async Task MakeFor(Transaction transaction, Shape shape, List<FlatRow> rows)
    {
        if (shape.Table != Table)
            return;

        foreach (var month in rows.Select(MonthOf).Distinct())
        {
            var name = NameOf(month);
            if (await Exists(transaction, name))
                continue;

            // Attaching takes this lock anyway. It keeps out another who would make the month, and no reader or writer.
            await transaction.Execute(Sql.Raw($"LOCK TABLE ONLY {Table} IN SHARE UPDATE EXCLUSIVE MODE"));
            if (await Exists(transaction, name))
                continue;

            var range = $"FROM ({DaySlot.First(month)}) TO ({DaySlot.First(month.PlusMonths(1))})";
            await transaction.Execute(Sql.Raw($"CREATE TABLE {name} (LIKE {Table})"));
            await transaction.Execute(Sql.Raw($"ALTER TABLE {Table} ATTACH PARTITION {name} FOR VALUES {range}"));
        }
    }

    private static Task<bool> Exists(Reader reader, string name) =>
        reader.First<bool>($"SELECT to_regclass({name}) IS NOT NULL");

    private static LocalDate MonthOf(FlatRow row)
    {
        var place = 0;
        return DaySlot.DayOf(FlatRow.NumberIn(row.Next(ref place)!.Value.Span)).With(DateAdjusters.StartOfMonth);
    }
}
