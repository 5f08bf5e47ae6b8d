using System.Globalization;
using Rep.Domain.Usage;

namespace Rep.Storage;

/// <summary>
/// On PostgreSQL each month of meter-days, bills' lines and the ledger is a table of its own, made when its first row
/// comes.
/// </summary>
internal static class MonthPartitions
{
    public const string MeterDays = "meter_days";
    public const string BillLines = "bill_lines";
    public const string Postings = "postings";

    public static string NameOf(string table, YearMonth month) => $"{table}_{month.Year:0000}_{month.Month:00}";

    /// <summary>The texts between which a month's dates sort, from <c>2026-03</c>.</summary>
    public static (string After, string Before) BoundsOf(string month) => (month, $"{month}-32");

    /// <summary>The tables that some new rows go to, each with its rows.</summary>
    public static async Task<List<(string Table, List<FlatRow> Rows)>> Route(
        Transaction transaction,
        Shape shape,
        List<FlatRow> rows
    )
    {
        if (shape.Table is not (MeterDays or BillLines or Postings) || !await IsPartitioned(transaction, shape.Table))
            return [(shape.Table, rows)];

        var dateColumn = Array.FindIndex(shape.Columns, column => column.Trim('"') is "date" or "slot");
        var routed = new List<(string, List<FlatRow>)>();
        foreach (var month in rows.GroupBy(row => MonthIn(row, dateColumn)))
        {
            await Make(transaction, shape.Table, month.Key);
            routed.Add((NameOf(shape.Table, month.Key), shape.Table == MeterDays ? InTwoPasses(month) : [.. month]));
        }

        return routed;
    }

    /// <summary>
    /// Keys that rise in the middle of an index leave each of its pages half empty. So two rows in five are held back,
    /// and then fill that room.
    /// </summary>
    private static List<FlatRow> InTwoPasses(IEnumerable<FlatRow> rows) =>
        [.. rows.Where((_, place) => place % 5 >= 2), .. rows.Where((_, place) => place % 5 < 2)];

    // An earlier release's backup is filled in before it is upgraded.
    private static Task<bool> IsPartitioned(Reader reader, string table) =>
        reader.First<bool>($"SELECT relkind = 'p' FROM pg_class WHERE oid = to_regclass({table})");

    private static async Task Make(Transaction transaction, string table, YearMonth month)
    {
        var name = NameOf(table, month);
        if (await Exists(transaction, name))
            return;

        // Attaching takes this lock anyway. It keeps out another who would make the month, and no reader or writer.
        await transaction.Execute(Sql.Raw($"LOCK TABLE ONLY {table} IN SHARE UPDATE EXCLUSIVE MODE"));
        if (await Exists(transaction, name))
            return;

        var first = month.OnDayOfMonth(1);
        var (after, before) = BoundsOf(first.Iso()[..7]);
        var range =
            table == MeterDays
                ? $"FROM ({DaySlot.First(first)}) TO ({DaySlot.First(first.PlusMonths(1))})"
                : $"FROM ('{after}') TO ('{before}')";
        await transaction.Execute(Sql.Raw($"CREATE TABLE {name} (LIKE {table})"));
        await transaction.Execute(Sql.Raw($"ALTER TABLE {table} ATTACH PARTITION {name} FOR VALUES {range}"));
    }

    private static Task<bool> Exists(Reader reader, string name) =>
        reader.First<bool>($"SELECT to_regclass({name}) IS NOT NULL");

    private static YearMonth MonthIn(FlatRow row, int column)
    {
        var place = 0;
        for (var i = 0; i < column; i++)
            row.Next(ref place);

        var cell = row.Next(ref place)!.Value.Span;
        return row.Shape.Types[column] == CellType.Text
            ? new(
                int.Parse(cell[..4], CultureInfo.InvariantCulture),
                int.Parse(cell[5..7], CultureInfo.InvariantCulture)
            )
            : DaySlot.DayOf(FlatRow.NumberIn(cell)).ToYearMonth();
    }
}
