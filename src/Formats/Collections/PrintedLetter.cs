using Rep.Formats.Languages;
using Rep.Formats.Pdf;

namespace Rep.Formats.Collections;

/// <summary>
/// A letter or notice to a customer, already worded in their language. <see cref="PdfFile.Render"/> draws it.
/// </summary>
public sealed record PrintedLetter : IPrintable
{
    public required Letterhead Retailer { get; init; }
    public required Addressee Customer { get; init; }
    public required string Account { get; init; }
    public required LocalDate Date { get; init; }

    /// <summary><c>en</c> or <c>es</c>.</summary>
    public string Language { get; init; } = "en";

    /// <summary>Such as "Disconnection Notice".</summary>
    public required string Heading { get; init; }

    /// <summary>
    /// Plain text. An empty line ends a paragraph, <c>"# "</c> starts a heading and <c>"- "</c> a list item.
    /// </summary>
    public required string Body { get; init; }

    /// <summary>Sets the heading on a red band.</summary>
    public bool Urgent { get; init; }

    /// <summary>Set out above the body: the amount, the date, the service address.</summary>
    public IReadOnlyList<PrintedFact> Facts { get; init; } = [];

    /// <summary>Adds a payment stub.</summary>
    public PrintedDemand? Pay { get; init; }

    /// <summary>What follows the letter, such as the Facts Label that goes with the last expiry notice.</summary>
    public IReadOnlyList<IPrintable> Enclosures { get; init; } = [];

    /// <summary>For a paper that the rules want in 12 points.</summary>
    public bool InLargeType { get; init; }

    private Ink Prose => new(InLargeType ? 12 : 10, Ink.Black);

    public string Caption() => $"{Heading}, {Account}";

    public void Draw(List<Sheet> document)
    {
        var words = Wording.For(Language);
        using (
            var flow = new Flow(
                document,
                words,
                Retailer.Name,
                $"{words.Say("Account")} {Account}  ·  {words.Date(Date)}"
            )
        )
        {
            Retailer.Draw(
                flow,
                "",
                (words.Say("Account number"), Account),
                (words.Say("Date"), words.LongDate(Date)),
                (words.Say("Questions"), Retailer.Phone)
            );
            flow.Y = Math.Max(Customer.Draw(flow.Sheet) + 12, 222);
            if (Pay is not null)
                new PaymentStub(Retailer, Customer, Account, Pay.Amount, Pay.By).Draw(flow);

            DrawHeading(flow);
            DrawFacts(flow);
            DrawBody(flow);
        }
        foreach (var enclosure in Enclosures)
            enclosure.Draw(document);
    }

    private void DrawHeading(Flow flow)
    {
        var ink = new Ink(17, Urgent ? Ink.White : Ink.Navy, Bold: true);
        var pad = Urgent ? 10 : 0;
        if (Urgent)
            flow.Sheet.Fill(
                Ink.Red,
                Sheet.Left,
                flow.Y,
                Sheet.Width,
                Pdf.Sheet.Wrap(Heading, ink, Sheet.Width - 2 * pad).Take(4).Count() * ink.Leading + 12,
                radius: 4
            );
        flow.Y = flow.Sheet.Block(Heading, ink, Sheet.Left + pad, flow.Y + 6, Sheet.Width - 2 * pad, maxLines: 4) + 14;
    }

    private void DrawFacts(Flow flow)
    {
        foreach (var fact in Facts)
        {
            flow.Row(
                [new(180), new(342)],
                new Cell(fact.Label, Prose with { Colour = Ink.Grey }),
                new Cell(fact.Value, Prose with { Bold = true })
            );
            flow.Sheet.Rule(flow.Y);
        }
        flow.Y += Facts.Count > 0 ? 12 : 0;
    }

    private void DrawBody(Flow flow)
    {
        foreach (var line in Body.Trim().ReplaceLineEndings("\n").Split('\n'))
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                flow.Y += 7;
            }
            else if (line.StartsWith("# ", StringComparison.Ordinal))
            {
                flow.Heading(line[2..]);
            }
            else if (line.StartsWith("- ", StringComparison.Ordinal))
            {
                flow.Need(Prose.Leading);
                flow.Sheet.Text("•", Prose, Sheet.Left + 4, flow.Y);
                flow.Paragraph(line[2..], Prose, after: 1, indent: 16);
            }
            else
            {
                flow.Paragraph(line, Prose, after: 0);
            }
        }
    }
}

public sealed record PrintedFact(string Label, string Value);

public sealed record PrintedDemand(decimal Amount, LocalDate By);
