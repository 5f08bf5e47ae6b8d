using Rep.Formats.Languages;

namespace Rep.Formats.Pdf;

/// <summary>A titled paper that is some facts, a table and some closing words, as an offer or a statement is.</summary>
public sealed record Schedule(Letterhead Retailer, Addressee To, string Title, LocalDate Date) : IPrintable
{
    private static readonly Column[] Pair = [new(150), new(372)];
    private static readonly Ink Head = new(8, Ink.Navy, Bold: true);
    private static readonly Ink Small = Ink.Body with { Size = 7.5 };

    public required IReadOnlyList<(string Label, string Value)> References { get; init; }

    public required IReadOnlyList<(string Label, string Value)> Facts { get; init; }

    public required IReadOnlyList<(string Heading, Column Column)> Columns { get; init; }

    public required IReadOnlyList<string[]> Rows { get; init; }

    public required string[] Totals { get; init; }

    public IReadOnlyList<string> Closing { get; init; } = [];

    public string Caption() => Title;

    public void Draw(List<Sheet> document)
    {
        using var flow = new Flow(document, Wording.For("en"), Retailer.Name, $"{To.Name}  ·  {Title}");
        Retailer.Draw(flow, Title, References);
        flow.Y = To.Draw(flow.Sheet) + 12;
        foreach (var (label, value) in Facts)
            flow.Row(Pair, new Cell(label, Ink.Body with { Colour = Ink.Grey }), value);

        flow.Y += 10;
        var columns = Columns.Select(each => each.Column).ToArray();
        flow.Need(60);
        flow.Continuation = () => flow.Band(columns, Head, [.. Columns.Select(each => each.Heading)]);
        flow.Continuation();
        foreach (var row in Rows)
            flow.Row(columns, [.. row.Select(text => new Cell(text, Small))]);
        flow.Continuation = null;
        flow.Band(columns, Ink.Strong, Totals);

        flow.Y += 14;
        foreach (var paragraph in Closing)
            flow.Paragraph(paragraph, Ink.Body, after: 14);
    }
}
