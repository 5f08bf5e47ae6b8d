using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Rep.Formats.Tables;

/// <summary>Streams an xlsx file. Text is stored as text, so an ESI ID keeps its digits and nothing is a formula. A full sheet runs on to the next.</summary>
internal static partial class WorkbookWriter
{
    private const int RowsInASheet = 1_048_576;
    private const int LongestCell = 32_767;
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "http://schemas.openxmlformats.org/package/2006";
    private const string Types = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    // Excel counts a 29 February 1900, so its day numbers are right only after that.
    private static readonly LocalDate FirstDate = new(1900, 3, 1);

    /// <summary>The cell formats of the styles part, in its order.</summary>
    private enum Style
    {
        Plain,
        Date,
        Money,
        Heading,
    }

    public static void Write(Stream output, IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        using var row = rows.GetEnumerator();
        var (sheets, more) = (0, row.MoveNext());
        do
        {
            using var xml = XmlWriter.Create(
                zip.CreateEntry($"xl/worksheets/sheet{++sheets}.xml").Open(),
                new XmlWriterSettings { CloseOutput = true, Encoding = new UTF8Encoding(false) }
            );
            xml.WriteStartElement("worksheet", Main);
            xml.WriteRaw(
                """<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><sheetFormatPr defaultColWidth="20" defaultRowHeight="15"/>"""
            );
            xml.WriteStartElement("sheetData", Main);
            WriteRow(xml, 1, columns);
            for (var line = 2; more && line <= RowsInASheet; line++, more = row.MoveNext())
                WriteRow(xml, line, row.Current);
        } while (more);
        WriteParts(zip, sheets);
    }

    private static void WriteRow(XmlWriter xml, int line, IReadOnlyList<object?> cells)
    {
        xml.WriteRaw($"""<row r="{line}">""");
        for (var i = 0; i < cells.Count; i++)
        {
            var cell = $"""<c r="{Letters(i)}{line}" """;
            switch (cells[i])
            {
                case null:
                    break;
                case bool yes:
                    xml.WriteRaw($"""{cell}t="b"><v>{(yes ? 1 : 0)}</v></c>""");
                    break;
                case int or long or decimal or double:
                    xml.WriteRaw(
                        $"""{cell}s="{(cells[i] is decimal { Scale: 2 } ? Style.Money : Style.Plain):D}"><v>{TableWriter.Spell(cells[i])}</v></c>"""
                    );
                    break;
                case LocalDate date when date >= FirstDate:
                    xml.WriteRaw($"""{cell}s="{Style.Date:D}"><v>{Period.DaysBetween(FirstDate, date) + 61}</v></c>""");
                    break;
                default:
                    xml.WriteRaw(
                        $"""{cell}s="{(line == 1 ? Style.Heading : Style.Plain):D}" t="inlineStr"><is><t xml:space="preserve">"""
                    );
                    xml.WriteString(Escape().Replace(Storable(TableWriter.Spell(cells[i])), "_x005F_"));
                    xml.WriteRaw("</t></is></c>");
                    break;
            }
        }

        xml.WriteRaw("</row>");
    }

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    private static string Storable(string text) =>
        text.Length <= LongestCell && !text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? text
            : string.Concat(
                text[..Math.Min(text.Length, LongestCell)]
                    .EnumerateRunes()
                    .Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))
            );

    private static void WriteParts(ZipArchive zip, int sheets)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets).Select(part));
        void Add(string name, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml);
        }

        Add(
            "[Content_Types].xml",
            $"""
            <Types xmlns="{Package}/content-types">
            <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
            <Default Extension="xml" ContentType="application/xml"/>
            <Override PartName="/xl/workbook.xml" ContentType="{Types}.sheet.main+xml"/>
            <Override PartName="/xl/styles.xml" ContentType="{Types}.styles+xml"/>
            {Each(n => $"""<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{Types}.worksheet+xml"/>""")}
            </Types>
            """
        );
        Add(
            "_rels/.rels",
            $"""<Relationships xmlns="{Package}/relationships"><Relationship Id="book" Type="{Relations}/officeDocument" Target="xl/workbook.xml"/></Relationships>"""
        );
        Add(
            "xl/workbook.xml",
            $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><bookViews><workbookView/></bookViews><sheets>{Each(n => $"""<sheet name="Sheet{n}" sheetId="{n}" r:id="sheet{n}"/>""")}</sheets></workbook>"""
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            $"""
            <Relationships xmlns="{Package}/relationships">
            <Relationship Id="styles" Type="{Relations}/styles" Target="styles.xml"/>
            {Each(n =>
                $"""<Relationship Id="sheet{n}" Type="{Relations}/worksheet" Target="worksheets/sheet{n}.xml"/>"""
            )}
            </Relationships>
            """
        );
        Add(
            "xl/styles.xml",
            $"""
            <styleSheet xmlns="{Main}">
            <numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/></numFmts>
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
            <borders count="1"><border/></borders>
            <cellStyleXfs count="1"><xf/></cellStyleXfs>
            <cellXfs count="4"><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="2" applyNumberFormat="1"/><xf numFmtId="0" fontId="1" applyFont="1"/></cellXfs>
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
            </styleSheet>
            """
        );
    }

    // A reader takes _x0041_ for the letter A, unless its first underscore is itself written in that way.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
