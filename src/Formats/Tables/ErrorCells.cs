using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Rep.Formats.Tables;

/// <summary>
/// Finds the cells of an xlsx file that hold an error such as #N/A. ExcelDataReader gives them as empty,
/// and a balance whose lookup failed must not pass for no balance.
/// </summary>
internal static class ErrorCells
{
    /// <summary>Lines count from 1 and columns from 0.</summary>
    public static HashSet<(string Sheet, int Line, int Column)> In(ZipArchive book)
    {
        var parts = Elements(book, "xl/_rels/workbook.xml.rels")
            .Where(xml => xml.LocalName == "Relationship")
            .ToLookup(xml => xml.GetAttribute("Id"), xml => xml.GetAttribute("Target") ?? "");
        var errors = new HashSet<(string, int, int)>();
        foreach (var sheet in Elements(book, "xl/workbook.xml").Where(xml => xml.LocalName == "sheet"))
        {
            var name = sheet.GetAttribute("name") ?? "";
            if (parts[RelationshipId(sheet)].FirstOrDefault() is { } part)
                errors.UnionWith(
                    InSheet(book, part.StartsWith('/') ? part[1..] : "xl/" + part)
                        .Select(cell => (name, cell.Line, cell.Column))
                );
        }

        return errors;
    }

    private static IEnumerable<(int Line, int Column)> InSheet(ZipArchive book, string part)
    {
        // A row or cell with no address follows the one before it.
        var line = 0;
        var column = -1;
        foreach (var xml in Elements(book, part))
        {
            if (xml.LocalName == "row")
                (line, column) = (
                    xml.GetAttribute("r") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1,
                    -1
                );
            if (xml.LocalName != "c")
                continue;
            column = xml.GetAttribute("r") is { } address
                ? address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => sum * 26 + letter - 'A' + 1)
                    - 1
                : column + 1;
            if (xml.GetAttribute("t") == "e")
                yield return (line, column);
        }
    }

    private static string? RelationshipId(XmlReader sheet) =>
        sheet.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
        ?? sheet.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");

    private static IEnumerable<XmlReader> Elements(ZipArchive book, string part)
    {
        if (
            book.Entries.FirstOrDefault(entry => entry.FullName.Equals(part, StringComparison.OrdinalIgnoreCase))
            is not { } found
        )
            yield break;
        using var xml = XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }
}
