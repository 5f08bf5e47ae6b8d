namespace Rep.Formats.Pdf;

public readonly record struct Colour(byte Red, byte Green, byte Blue);

/// <summary>How text is set. Sizes are in points.</summary>
public sealed record Ink(double Size, Colour Colour, bool Bold = false)
{
    public static Colour Black { get; } = new(28, 35, 45);
    public static Colour Grey { get; } = new(88, 99, 114);
    public static Colour Navy { get; } = new(16, 53, 94);
    public static Colour Teal { get; } = new(0, 122, 135);
    public static Colour Red { get; } = new(172, 32, 32);
    public static Colour Line { get; } = new(196, 208, 221);
    public static Colour Wash { get; } = new(238, 244, 249);
    public static Colour White { get; } = new(255, 255, 255);

    public static Ink Body { get; } = new(9, Black);
    public static Ink Strong { get; } = new(9, Black, Bold: true);
    public static Ink Small { get; } = new(7.5, Grey);
    public static Ink Heading { get; } = new(11, Navy, Bold: true);

    public double Leading => Size * 1.4;

    internal Typeface Face => Bold ? Typeface.Bold : Typeface.Regular;
}
