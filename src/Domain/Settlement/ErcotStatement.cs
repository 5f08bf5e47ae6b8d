namespace Rep.Domain.Settlement;

public enum SettlementRun
{
    DayAhead,
    Initial,
    Final,
    TrueUp,
    Resettlement,
}

/// <summary>ERCOT's statement of one operating day in one of its two markets. Above zero is owed to ERCOT.</summary>
/// <param name="Channel">Counts the runs of the day in that market.</param>
/// <param name="Total">The whole day, as this run has it.</param>
/// <param name="Net">What it bills: the change from the run before.</param>
/// <param name="Checked">The day on which it was first set beside our own working.</param>
[Table("ercot_statements", Write.Upsert)]
public sealed record ErcotStatement(
    string Id,
    LocalDate Day,
    SettlementRun Run,
    int Channel,
    LocalDate Issued,
    Money Total,
    Money Net,
    long FileId,
    LocalDate? Checked = null
) : Row
{
    public bool IsDayAhead => Run == SettlementRun.DayAhead;

    /// <summary>Of one day's statements, the latest in each market.</summary>
    public static List<ErcotStatement> Standing(IEnumerable<ErcotStatement> ofOneDay) =>
        [.. ofOneDay.GroupBy(statement => statement.IsDayAhead).Select(market => market.MaxBy(each => each.Channel)!)];
}

/// <summary>One charge code on a statement.</summary>
/// <param name="Billed">The change from the run before.</param>
/// <param name="Intervals">By the quarter hour or the hour. Empty if the statement gives only the day.</param>
/// <param name="Ours">Null for a code that we do not work out, or cannot yet.</param>
[Table("ercot_charges", Write.Upsert, Keys = 2)]
public sealed record StatementCharge(
    string Statement,
    string Code,
    int Place,
    Money Theirs,
    Money Billed,
    ImmutableArray<Money> Intervals,
    Money? Ours = null
) : Row
{
    public Money? Difference => Theirs - Ours;
}

[Table("ercot_invoices")]
public sealed record ErcotInvoice(string Id, LocalDate Date, LocalDate Due, Money Total, long FileId) : Row;

[Table("ercot_invoice_lines", Keys = 2)]
public sealed record ErcotInvoiceLine(string Invoice, int Line, string Statement, LocalDate Day, Money Amount) : Row;
