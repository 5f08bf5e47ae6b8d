using System.Xml;
using System.Xml.Linq;

namespace Rep.Formats.Tables;

/// <summary>An XML file that is read whole. Elements go by their local names, in any namespace.</summary>
internal static class XmlFile
{
    private const int Deepest = 32;

    /// <exception cref="InputFault">It is too large, too deep, cut short or not XML.</exception>
    public static XElement Load(InputFile file, int mostBytes)
    {
        file.RefusePast(mostBytes);
        try
        {
            // A tree takes time that grows with the square of its depth, so that is looked at first.
            using (var scout = Open(file))
            {
                while (scout.Read())
                {
                    if (scout.Depth > Deepest)
                        throw new InputFault(file.Name, $"Its elements are nested more than {Deepest} deep.");
                }
            }

            using var xml = Open(file);
            return XElement.Load(xml, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputFault(file.Name, error.LineNumber, null, $"It is cut short, or is not XML: {error.Message}");
        }
    }

    /// <summary>The name of the outermost element. Null if the file does not begin as XML.</summary>
    public static string? RootOf(InputFile file)
    {
        try
        {
            using var xml = Open(file);
            return xml.MoveToContent() == XmlNodeType.Element ? xml.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public static IEnumerable<XElement> Children(XElement? parent, string name) =>
        parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static string? Text(XElement? parent, string name) => Children(parent, name).FirstOrDefault()?.Value.Trim();

    public static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    private static XmlReader Open(InputFile file) =>
        XmlReader.Create(
            file.OpenText(),
            new()
            {
                CloseInput = true,
                IgnoreWhitespace = true,
                DtdProcessing = DtdProcessing.Ignore,
            }
        );
}
