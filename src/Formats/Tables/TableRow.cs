namespace Rep.Formats.Tables;

/// <summary>
/// One row of data. Each getter throws an <see cref="InputFault"/> that names the file, line, column and cause.
/// The optional ones give null for an empty cell, or a column that the file does not have.
/// </summary>
public sealed class TableRow(Table table, Header header, RawRow row)
{
    public int Line => row.Line;

    public IReadOnlyList<string> Cells => row.Cells;

    public Table Table => table;

    public Header Header => header;

    public string Text(string column) => OptionalText(column) ?? throw Empty(column);

    public string? OptionalText(string column) =>
        Cell(column) is { } cell ? Parse(column, cell, PlainText.Clean) : null;

    /// <summary>
    /// An account number, reference or the like: text, refused if a spreadsheet has turned it into 1.2E+15.
    /// </summary>
    public string Id(string column) => OptionalId(column) ?? throw Empty(column);

    public string? OptionalId(string column) => IsEmpty(column) ? null : Value(column, PlainText.Id);

    public string EsiId(string column) => Value(column, PlainText.EsiId);

    public bool YesNo(string column) => Value(column, PlainText.YesNo);

    public bool? OptionalYesNo(string column) => IsEmpty(column) ? null : YesNo(column);

    /// <summary>The one of the choices that the cell spells, in any case or spacing.</summary>
    public string Choice(string column, params IReadOnlyList<string> choices) =>
        Value(column, text => PlainText.Choice(text, choices));

    public string? OptionalChoice(string column, params IReadOnlyList<string> choices) =>
        IsEmpty(column) ? null : Choice(column, choices);

    public LocalDate Date(string column) => DateAndTime(column).Date;

    /// <summary>A date on which something was measured, so never one of those that stand for "no end".</summary>
    public LocalDate Day(string column) =>
        Date(column) is { Year: < 2200 } day ? day : throw Fault(column, "The year is after 2199.");

    public LocalDate? OptionalDate(string column) => IsEmpty(column) ? null : Date(column);

    public LocalDateTime DateAndTime(string column) => DateAndTime(column, text => text);

    /// <summary>A date and time from the part of a cell that holds it.</summary>
    public LocalDateTime DateAndTime(string column, Func<string, string> part) =>
        Value(column, text => DateText.DateAndTime(part(text), () => Order(column)));

    public LocalDateTime? OptionalDateAndTime(string column) => IsEmpty(column) ? null : DateAndTime(column);

    public decimal Number(string column) => Value(column, text => NumberText.Number(text, Mark(column, text)));

    public decimal? OptionalNumber(string column) => IsEmpty(column) ? null : Number(column);

    /// <summary>A factor or a unit price, which is never in the thousands, so that 1.025 has one meaning.</summary>
    public decimal? OptionalRate(string column) =>
        Cell(column) is { } cell && cell.Contains('.', StringComparison.Ordinal) && NumberText.IsDoubtful(cell)
            ? Value(column, text => NumberText.Number(text, DecimalMark.Point))
            : OptionalNumber(column);

    public int WholeNumber(string column) => Value(column, text => NumberText.WholeNumber(text, Mark(column, text)));

    public int? OptionalWholeNumber(string column) => IsEmpty(column) ? null : WholeNumber(column);

    /// <summary>Dollars, in whole cents.</summary>
    public decimal Money(string column) => Value(column, text => NumberText.Money(text, Mark(column, text)));

    /// <summary>
    /// A cell through any parser that throws a <see cref="FormatException"/> whose message is the cause.
    /// </summary>
    public T Value<T>(string column, Func<string, T> parse) =>
        Parse(column, Cell(column) ?? throw Empty(column), parse);

    /// <summary>Whether a cell that is not free text says nothing: it is blank, or a mark such as N/A.</summary>
    public bool IsEmpty(string column) => Cell(column) is not { } cell || PlainText.MeansNothing(cell);

    /// <summary>A refusal of this row, for a cause that the caller has found.</summary>
    public InputFault Fault(string? column, string cause) =>
        new(
            table.Place(header),
            Line,
            column is not null && header.Place(column) is >= 0 and var place ? header.Row.Cells[place] : column,
            cause
        );

    private string? Cell(string column)
    {
        var width = header.Row.Cells.Length;
        if (
            table.Separator is { } separator
            && row.Cells.Length > width
            && row.Cells.AsSpan(width).ContainsAnyExcept("")
        )
        {
            throw Fault(
                null,
                $"The row has {row.Cells.Length} cells, but the table has {width} columns. "
                    + $"Put quotes round a value that holds {(separator == '\t' ? "a tab" : $"'{separator}'")}."
            );
        }

        var place = header.Place(column);
        return place >= 0 && place < row.Cells.Length && row.Cells[place] != "" ? row.Cells[place] : null;
    }

    private T Parse<T>(string column, string cell, Func<string, T> parse)
    {
        if (
            cell
            is "#N/A"
                or "#REF!"
                or "#VALUE!"
                or "#DIV/0!"
                or "#NAME?"
                or "#NUM!"
                or "#NULL!"
                or "#SPILL!"
                or "#CALC!"
        )
            throw Fault(column, "The cell holds a spreadsheet's error in place of a value.");
        try
        {
            return parse(cell);
        }
        catch (FormatException e)
        {
            throw Fault(column, e.Message);
        }
    }

    private InputFault Empty(string column) =>
        Fault(
            column,
            $"A value is needed, but the cell {(Cell(column) is { } mark ? $"holds only {PlainText.Quote(mark)}" : "is empty")}."
        );

    private DateOrder Order(string column) =>
        table.Dates != DateOrder.Unknown ? table.Dates
        : table.Spellings.Dates(header.Place(column)) is not DateOrder.Unknown and var shown ? shown
        : table.Kind.Daily && table.Spellings.OnlyFirstNumberVaries(header.Place(column)) ? DateOrder.Unknown
        : table.Kind.Dates;

    private DecimalMark Mark(string column, string text)
    {
        // Commas part the cells only where the decimal mark is a point, and a workbook's numbers are spelt by us.
        var pointIsUsual = table.Separator is ',' or null;
        if (!NumberText.IsDoubtful(text) || (pointIsUsual && !text.Contains(',', StringComparison.Ordinal)))
            return DecimalMark.Unknown;
        var shown = table.Spellings.Mark(header.Place(column));
        if (shown != DecimalMark.Unknown)
            return shown;

        // Semicolons come from where 1.200 is twelve hundred, but not only from there.
        return pointIsUsual ? DecimalMark.Point
            : table.Separator == ';' && text.Contains('.', StringComparison.Ordinal) ? DecimalMark.Mixed
            : DecimalMark.Unknown;
    }
}
