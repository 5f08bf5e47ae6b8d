namespace Rep.Domain.Reconciliation;

/// <summary>
/// The first and last days served, both included, as ERCOT and MarkeTrak count them. An open span has no last day.
/// </summary>
public sealed record ServedSpan(LocalDate First, LocalDate? Last)
{
    public static ServedSpan Until(LocalDate start, LocalDate? end) => new(start, end?.PlusDays(-1));

    /// <summary>Rows that touch become one span. A day's gap keeps them apart.</summary>
    public static List<ServedSpan> Compress(IEnumerable<ServedSpan> rows)
    {
        var spans = new List<ServedSpan>();
        foreach (var row in rows.Where(row => !(row.Last < row.First)).OrderBy(row => row.First))
        {
            if (spans is [.., var last] && !(last.Last?.PlusDays(1) < row.First))
                spans[^1] = last with { Last = row.Last is null || row.Last > last.Last ? row.Last : last.Last };
            else
                spans.Add(row);
        }

        return spans;
    }

    public bool Overlaps(ServedSpan other) => !(Last < other.First) && !(other.Last < First);

    public bool Holds(LocalDate day) => First <= day && !(Last < day);

    public override string ToString() => Last is { } last ? $"{First.Iso()} to {last.Iso()}" : $"{First.Iso()} on";
}
