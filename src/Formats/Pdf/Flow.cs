using Rep.Formats.Languages;

namespace Rep.Formats.Pdf;

/// <summary>
/// The pages of one bill, letter or label. Text runs down them, and a new page starts when one is full.
/// </summary>
public sealed class Flow : IDisposable
{
    private const double Foot = 742;

    private readonly List<Sheet> document;
    private readonly List<Sheet> sheets = [];
    private readonly string retailer;
    private readonly string reference;

    /// <summary>
    /// Each page after the first is headed by the retailer and the reference, so that a loose page can be placed.
    /// </summary>
    public Flow(List<Sheet> document, Wording words, string retailer, string reference)
    {
        (this.document, Words, this.retailer, this.reference) = (document, words, retailer, reference);
        sheets.Add(new());
    }

    public Wording Words { get; }

    public Sheet Sheet => sheets[^1];

    public double Y { get; set; }

    /// <summary>Where this page's text must end. A page with a payment stub ends higher.</summary>
    public double Bottom { get; set; } = Foot;

    /// <summary>Draws what a table repeats at the top of each page that it runs on to.</summary>
    public Action? Continuation { get; set; }

    /// <summary>Starts a new page unless this one has that much room left.</summary>
    public void Need(double height)
    {
        if (Y + height > Bottom)
            NewPage();
    }

    public void NewPage()
    {
        sheets.Add(new());
        Sheet.Block(retailer, Ink.Heading, Sheet.Left, 36, 250, maxLines: 1);
        Sheet.Text(reference, Ink.Small, Sheet.Right - 260, 40, 260, Align.Right);
        Sheet.Fill(Ink.Navy, Sheet.Left, 56, Sheet.Width, 1);
        (Y, Bottom) = (70, Foot);
        Continuation?.Invoke();
    }

    public void Heading(string text)
    {
        Need(Ink.Heading.Leading + 3 * Ink.Body.Leading);
        Paragraph(text, Ink.Heading, after: 3);
    }

    public void Paragraph(string text, Ink ink, double after = 6, double indent = 0)
    {
        foreach (var line in Sheet.Wrap(text, ink, Sheet.Width - indent))
        {
            Need(ink.Leading);
            Sheet.Text(line, ink, Sheet.Left + indent, Y, Sheet.Width - indent);
            Y += ink.Leading;
        }
        Y += after;
    }

    /// <summary>
    /// A table row. Left-aligned cells wrap, and a row is split between pages only if it is very tall.
    /// </summary>
    public void Row(IReadOnlyList<Column> columns, params IReadOnlyList<Cell> cells)
    {
        const double pad = 6;
        var wrapped = cells
            .Select(
                (cell, i) =>
                    columns[i].Align == Align.Left
                        ? Sheet.Wrap(cell.Text, cell.Ink, columns[i].Width - 2 * pad)
                        : [cell.Text]
            )
            .ToList();
        var height = wrapped.Max(lines => lines.Count);
        var leading = cells.Max(cell => cell.Ink.Leading);

        Need(Math.Min(height, 8) * leading + 4);
        Y += 2;
        for (var line = 0; line < height; line++, Y += leading)
        {
            Need(leading);
            var x = Sheet.Left;
            for (var i = 0; i < cells.Count; x += columns[i++].Width)
            {
                if (line < wrapped[i].Count)
                    Sheet.Text(
                        wrapped[i][line],
                        cells[i].Ink,
                        x + pad,
                        Y,
                        columns[i].Width - 2 * pad,
                        columns[i].Align
                    );
            }
        }
        Y += 2;
    }

    /// <summary>A one-line row on a tinted band: a table's heads or its total.</summary>
    public void Band(IReadOnlyList<Column> columns, Ink ink, params IReadOnlyList<string> texts)
    {
        Need(ink.Leading + 6);
        Sheet.Fill(Ink.Wash, Sheet.Left, Y, Sheet.Width, ink.Leading + 6);
        var x = Sheet.Left;
        for (var i = 0; i < texts.Count; x += columns[i++].Width)
            Sheet.Text(texts[i], ink, x + 6, Y + 3, columns[i].Width - 12, columns[i].Align);
        Y += ink.Leading + 6;
    }

    /// <summary>
    /// Numbers the pages, which is possible only once they are all there, and adds them to the document.
    /// </summary>
    public void Dispose()
    {
        foreach (var (index, sheet) in sheets.Index())
        {
            var number = Words.Say("Page {0} of {1}", index + 1, sheets.Count);
            sheet.Text(number, Ink.Small, Sheet.Left, 758, Sheet.Width, Align.Right);
        }

        document.AddRange(sheets);
    }
}

public readonly record struct Column(double Width, Align Align = Align.Left);

public readonly record struct Cell(string Text, Ink Ink)
{
    public static implicit operator Cell(string text) => new(text, Ink.Body);
}
