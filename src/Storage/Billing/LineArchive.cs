using NodaTime.Text;
using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

/// <summary>
/// Moves the lines of old months' bills out of the database, and reads them back. A month's are deleted only once its
/// file has been read back, so it can be killed and run again.
/// </summary>
public static class LineArchive
{
    /// <summary>Returns how many lines it moved.</summary>
    public static async Task<long> MoveBefore(Database database, YearMonth end, CancellationToken cancel)
    {
        var months = await database.Query<string>(
            $"""
            SELECT substr(date, 1, 7) FROM bills WHERE date < {end.OnDayOfMonth(1)}
            EXCEPT SELECT month FROM archived_months
            ORDER BY 1
            """
        );
        var moved = 0L;
        foreach (var month in months)
        {
            cancel.ThrowIfCancellationRequested();
            moved += await Move(database, month);
        }

        return moved;
    }

    /// <summary>The archived lines of the bills, as <c>b</c>, that meet a condition.</summary>
    internal static async IAsyncEnumerable<BillLineRow> LinesOf(Reader reader, Sql bills)
    {
        foreach (var month in await reader.Query<string>($"SELECT month FROM archived_months ORDER BY month"))
        {
            var numbers = await reader.Query<string>($"SELECT b.number FROM bills b WHERE {In(month)} AND ({bills})");
            if (numbers.Count == 0)
                continue;

            var wanted = new SortedSet<string>(numbers, StringComparer.Ordinal);
            await foreach (var line in FileOf(reader, month).ReadAround(nameof(ArchivedLine.Bill), wanted))
            {
                if (wanted.Contains(line.Bill))
                    yield return line.Row();
            }
        }
    }

    private static async Task<long> Move(Database database, string month)
    {
        var lines = database.Stream<BillLineRow>($"SELECT * FROM bill_lines WHERE {In(month)} ORDER BY bill, line");
        var count = await FileOf(database, month).Write(lines.Select(ArchivedLine.Of));
        await database.Transact(async transaction =>
        {
            await transaction.Write(new ArchivedMonth(month, count));
            if (await transaction.Execute($"DELETE FROM bill_lines WHERE {In(month)}") != count)
                throw new IOException($"The bills of {month} changed while they were archived. Run it again.");
        });
        await database.GiveBackSpace(
            MonthPartitions.NameOf(MonthPartitions.BillLines, YearMonthPattern.Iso.Parse(month).Value)
        );
        return count;
    }

    private static Sql In(string month)
    {
        var (after, before) = MonthPartitions.BoundsOf(month);
        return $"date > {after} AND date < {before}";
    }

    private static ArchiveFile<ArchivedLine> FileOf(Reader reader, string month) =>
        new(reader.Folder, Path.Combine("bill-lines", month), $"The lines of the bills of {month}");

    [Table("archived_months")]
    private sealed record ArchivedMonth(string Month, long Lines) : Row;
}
