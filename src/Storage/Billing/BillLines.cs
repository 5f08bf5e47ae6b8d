using Rep.Domain.Billing;

namespace Rep.Storage.Billing;

/// <summary>The ways to bills' lines, which give the same whether or not their month is archived.</summary>
public static class BillLines
{
    private const string Thawed = "archived_lines";
    private const int ChunkRows = 2000;

    public static async Task<List<BillLineRow>> LinesOfBills(this Reader reader, IEnumerable<BillNumber> bills)
    {
        var wanted = bills.ToHashSet();
        var lines = await reader.Query<BillLineRow>($"SELECT * FROM bill_lines WHERE bill {Sql.In(wanted)}");
        wanted.ExceptWith(lines.Select(line => line.Bill));
        if (wanted.Count > 0)
            lines.AddRange(await LineArchive.LinesOf(reader, $"b.number {Sql.In(wanted)}").ToListAsync());
        return [.. lines.OrderBy(line => line.Bill.Text, StringComparer.Ordinal).ThenBy(line => line.Line)];
    }

    /// <summary>To follow FROM: the bills that meet a condition as <c>b</c>, and their lines as <c>l</c>.</summary>
    internal static Sql OfBills(Sql condition) =>
        $"bills b JOIN {new LinesTable(condition)} l ON l.bill = b.number AND l.date = b.date AND ({condition})";

    /// <summary>
    /// Readies a query to run. The archived lines that it needs are put in a temporary table beside the others.
    /// </summary>
    internal static async Task<Sql> WithArchived(Sql query, Transaction moment)
    {
        var bills = Sql.Join(" OR ", query.Values<LinesTable>().Select(Sql (lines) => $"({lines.Bills})"));
        var shape = Shape.Of(typeof(BillLineRow));
        var thawed = new Shape(Thawed, shape.Columns, shape.Types);
        var isAnyArchived = false;
        await foreach (var chunk in LineArchive.LinesOf(moment, bills).Chunk(ChunkRows))
        {
            if (!isAnyArchived)
                await MakeEmptyTable(moment);
            isAnyArchived = true;
            await moment.Write(FlatRow.Of(chunk).Select(row => row with { Shape = thawed }));
        }

        var table = isAnyArchived ? $"(SELECT * FROM bill_lines UNION ALL SELECT * FROM {Thawed})" : "bill_lines";
        return query.Replace<LinesTable>(table);
    }

    private static async Task MakeEmptyTable(Transaction moment)
    {
        await moment.Execute(
            Sql.Raw($"CREATE TEMP TABLE IF NOT EXISTS {Thawed} AS SELECT * FROM bill_lines WHERE FALSE")
        );
        await moment.Execute(Sql.Raw($"CREATE INDEX IF NOT EXISTS {Thawed}_bill ON {Thawed} (bill)"));
        await moment.Execute(Sql.Raw($"DELETE FROM {Thawed}"));
    }
}

/// <summary>
/// Stands in a query for the table of lines, until it is known whether those of its bills are archived.
/// </summary>
internal sealed record LinesTable(Sql Bills);
