namespace Rep.Formats.Tables;

/// <summary>
/// What a file's plain values say about its doubtful ones: 25/12/2026 settles 01/02/2026, and 0,5 settles 1,234.
/// A column's own values count first, then those of the whole file.
/// </summary>
public sealed class Spellings
{
    private readonly Dictionary<int, (DateOrder Dates, DecimalMark Mark)> columns = [];
    private readonly Dictionary<int, ((int First, int Second) Earliest, bool FirstVaries, bool SecondVaries)> steps =
    [];
    private readonly DateOrder dates;
    private readonly DecimalMark mark;

    public Spellings(IEnumerable<TableRow> rows)
    {
        // The pass that reads the rows reports a fault when it gets there.
        foreach (var row in HeaderSearch.UpToFault(rows))
        {
            for (var i = 0; i < row.Cells.Count; i++)
            {
                var order = Note(i, DateText.DayAndMonth(row.Cells[i]));
                var point = NumberText.MarkShownBy(row.Cells[i]);
                if (order == DateOrder.Unknown && point == DecimalMark.Unknown)
                    continue;
                var seen = columns.GetValueOrDefault(i);
                columns[i] = (seen.Dates | order, seen.Mark | point);
                dates |= order;
                mark |= point;
            }
        }
    }

    public DateOrder Dates(int column) =>
        columns.GetValueOrDefault(column).Dates is not DateOrder.Unknown and var own ? own : dates;

    public DecimalMark Mark(int column) =>
        columns.GetValueOrDefault(column).Mark is not DecimalMark.Unknown and var own ? own : mark;

    /// <summary>As in 1/11/2025, 2/11/2025, 3/11/2025.</summary>
    public bool OnlyFirstNumberVaries(int column) =>
        steps.GetValueOrDefault(column) is { FirstVaries: true, SecondVaries: false };

    private DateOrder Note(int column, (int First, int Second)? numbers)
    {
        if (numbers is not { } date)
            return DateOrder.Unknown;
        var (earliest, firstVaries, secondVaries) = steps.GetValueOrDefault(column, (date, false, false));
        steps[column] = (
            earliest,
            firstVaries || date.First != earliest.First,
            secondVaries || date.Second != earliest.Second
        );
        return DateText.OrderOf(date.First, date.Second);
    }
}
