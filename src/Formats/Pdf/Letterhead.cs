namespace Rep.Formats.Pdf;

/// <summary>The retailer, as the top of every bill, letter and label names it.</summary>
/// <param name="Name">The certified name.</param>
/// <param name="Address">One line, or several separated by line feeds.</param>
/// <param name="Licence">The certificate number.</param>
/// <param name="Phone">The toll-free number for questions.</param>
public sealed record Letterhead(string Name, string Address, string Licence, string Phone)
{
    public string? Email { get; init; }

    public string? Website { get; init; }

    /// <summary>When the phone is answered, in the document's language.</summary>
    public string? Hours { get; init; }

    /// <summary>Where cheques go, if not to <see cref="Address"/>.</summary>
    public string? RemitTo { get; init; }

    /// <summary>
    /// Draws the top of a first page, with the title and its facts on the right. It ends above an envelope's window.
    /// </summary>
    public void Draw(Flow flow, string title, params IReadOnlyList<(string Label, string Value)> facts)
    {
        const double width = 280,
            factsLeft = 345,
            factsWidth = Sheet.Right - factsLeft;
        var sheet = flow.Sheet;
        sheet.Fill(Ink.Navy, 0, 0, Sheet.PaperWidth, 14);
        sheet.Fill(Ink.Teal, 0, 14, Sheet.PaperWidth, 3);

        var large = new Ink(19, Ink.Navy, Bold: true);
        var name = Sheet.Wrap(Name, large, width).Count > 1 ? large with { Size = 11 } : large;
        var y = sheet.Block(Name, name, Sheet.Left, 34, width, maxLines: 3);
        y = sheet.Block(Address.ReplaceLineEndings(", "), Ink.Small, Sheet.Left, y, width, maxLines: 2);
        if (Licence.Length > 0)
            sheet.Text(flow.Words.Say("Certificate no. {0}", Licence), Ink.Small, Sheet.Left, y, width);

        sheet.Text(title, new Ink(13, Ink.Teal, Bold: true), factsLeft, 39, factsWidth);
        flow.Y = 61;
        foreach (var (label, value) in facts)
        {
            sheet.Text(label, Ink.Body with { Colour = Ink.Grey }, factsLeft, flow.Y, 90);
            sheet.Text(value, Ink.Strong, factsLeft + 92, flow.Y, factsWidth - 92, Align.Right);
            flow.Y += Ink.Body.Leading;
        }
        flow.Y = Math.Max(flow.Y, y + Ink.Small.Leading) + 12;
    }
}
