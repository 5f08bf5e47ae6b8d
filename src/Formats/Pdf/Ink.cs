using PdfSharp.Drawing;

namespace Rep.Formats.Pdf;

/// <summary>How text is set. Sizes are in points.</summary>
public sealed record Ink(double Size, XColor Colour, bool Bold = false)
{
    public static XColor Black { get; } = XColor.FromArgb(28, 35, 45);
    public static XColor Grey { get; } = XColor.FromArgb(88, 99, 114);
    public static XColor Navy { get; } = XColor.FromArgb(16, 53, 94);
    public static XColor Teal { get; } = XColor.FromArgb(0, 122, 135);
    public static XColor Red { get; } = XColor.FromArgb(172, 32, 32);
    public static XColor Line { get; } = XColor.FromArgb(196, 208, 221);
    public static XColor Wash { get; } = XColor.FromArgb(238, 244, 249);
    public static XColor White { get; } = XColor.FromArgb(255, 255, 255);

    public static Ink Body { get; } = new(9, Black);
    public static Ink Strong { get; } = new(9, Black, Bold: true);
    public static Ink Small { get; } = new(7.5, Grey);
    public static Ink Heading { get; } = new(11, Navy, Bold: true);

    public double Leading => Size * 1.4;

    public XFont Font => Typeface.Font(Size, Bold);
}
