using System.Buffers.Text;

namespace Rep.Formats.Pdf;

/// <summary>
/// A page's drawing in PDF's own operators, each of which follows its numbers. Its origin is at the bottom left.
/// </summary>
internal sealed class Drawing : IDisposable
{
    /// <summary>How far along its tangent a control point lies, for a curve that is a quarter of a circle.</summary>
    private const double Kappa = 0.5523;

    private readonly RentedBytes bytes = new();
    private Colour? fill;

    public ReadOnlySpan<byte> Bytes => bytes.Written;

    public void Text(string text, Ink ink, double x, double baseline)
    {
        FillWith(ink.Colour);
        bytes.Write(ink.Bold ? "BT/B "u8 : "BT/R "u8);
        Do("Tf"u8, ink.Size);
        Do("Td("u8, x, baseline);
        var face = ink.Face;
        var glyphs = bytes.Room(4 * text.Length);
        var length = 0;
        foreach (var character in text)
        {
            var index = face.GlyphOf(character).Index;
            length += InString((byte)(index >> 8), glyphs[length..]);
            length += InString((byte)index, glyphs[length..]);
        }

        bytes.Advance(length);
        bytes.Write(")Tj ET\n"u8);
    }

    public void Box(Colour colour, double x, double y, double width, double height, double radius)
    {
        FillWith(colour);
        if (radius == 0)
        {
            Do("re f\n"u8, x, y, width, height);
            return;
        }

        var right = x + width;
        var top = y + height;
        var inset = radius * (1 - Kappa);
        Do("m"u8, x + radius, y);
        Do("l"u8, right - radius, y);
        Do("c"u8, right - inset, y, right, y + inset, right, y + radius);
        Do("l"u8, right, top - radius);
        Do("c"u8, right, top - inset, right - inset, top, right - radius, top);
        Do("l"u8, x + radius, top);
        Do("c"u8, x + inset, top, x, top - inset, x, top - radius);
        Do("l"u8, x, y + radius);
        Do("c f\n"u8, x, y + inset, x + inset, y, x + radius, y);
    }

    public void Frame(Colour colour, double x, double y, double width, double height)
    {
        Do("RG .75 w[]0 d"u8, colour.Red / 255.0, colour.Green / 255.0, colour.Blue / 255.0);
        Do("re S\n"u8, x, y, width, height);
    }

    public void DashedLine(Colour colour, double y, double width)
    {
        Do("RG .5 w[3 3]0 d"u8, colour.Red / 255.0, colour.Green / 255.0, colour.Blue / 255.0);
        Do("m"u8, 0, y);
        Do("l S\n"u8, width, y);
    }

    public void Dispose() => bytes.Dispose();

    private static int InString(byte value, Span<byte> into)
    {
        if (value is not ((byte)'(' or (byte)')' or (byte)'\\' or (byte)'\r'))
        {
            into[0] = value;
            return 1;
        }

        (into[0], into[1]) = ((byte)'\\', value == '\r' ? (byte)'r' : value);
        return 2;
    }

    private void FillWith(Colour colour)
    {
        if (fill != colour)
            Do("rg "u8, colour.Red / 255.0, colour.Green / 255.0, colour.Blue / 255.0);
        fill = colour;
    }

    private void Do(ReadOnlySpan<byte> operation, params ReadOnlySpan<double> numbers)
    {
        bytes.Write(" "u8);
        foreach (var number in numbers)
            Write(number);
        bytes.Write(operation);
    }

    /// <summary>To the thousandth, as two whole numbers, which are written far quicker than a double.</summary>
    private void Write(double number)
    {
        var (whole, thousandths) = Math.DivRem((int)Math.Round(Math.Abs(number) * 1000), 1000);
        var room = bytes.Room(16);
        room[0] = (byte)'-';
        var length = number < 0 ? 1 : 0;
        Utf8Formatter.TryFormat(whole, room[length..], out var digits);
        length += digits;
        if (thousandths > 0)
        {
            // The leading 1 keeps the zeros, and the point takes its place.
            Utf8Formatter.TryFormat(1000 + thousandths, room[length..], out digits);
            room[length] = (byte)'.';
            length += digits;
        }

        room[length] = (byte)' ';
        bytes.Advance(length + 1);
    }
}
