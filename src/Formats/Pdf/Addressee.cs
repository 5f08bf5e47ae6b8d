namespace Rep.Formats.Pdf;

/// <summary>Who a bill or letter is posted to.</summary>
/// <param name="Name">The customer's name.</param>
/// <param name="Address">The mailing address, its lines separated by line feeds.</param>
public sealed record Addressee(string Name, string Address)
{
    /// <summary>Draws it where the window of a no. 10 envelope falls. Returns the <c>y</c> below it.</summary>
    public double Draw(Sheet sheet)
    {
        const double x = 66,
            width = 260;
        var y = sheet.Block(
            Name.ReplaceLineEndings(" "),
            new Ink(10, Ink.Black, Bold: true),
            x,
            138,
            width,
            maxLines: 4
        );
        return sheet.Block(Address, new Ink(10, Ink.Black), x, y, width, maxLines: 5);
    }
}
