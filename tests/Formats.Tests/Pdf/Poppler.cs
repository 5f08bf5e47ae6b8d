using System.Globalization;
using System.Text.RegularExpressions;
using Rep.Formats.Pdf;

namespace Rep.Formats.Tests.Pdf;

/// <summary>Reads our PDFs back with an independent program.</summary>
internal static class Poppler
{
    public static string[] Pages(IPrintable paper) => Pages(PdfFile.Render(paper));

    /// <summary>Each page's text, with every run of white space made one space.</summary>
    public static string[] Pages(byte[] pdf) =>
        [
            .. Run(pdf, "pdftotext", "-layout", "paper.pdf", "-")
                .Split('\f')
                .SkipLast(1)
                .Select(page => Regex.Replace(page, @"\s+", " ").Trim()),
        ];

    public static string Run(byte[] pdf, string program, params string[] arguments)
    {
        using var bench = new Workbench();
        File.WriteAllBytes(bench["paper.pdf"], pdf);
        return bench.Run(program, arguments);
    }

    /// <summary>Every word, with its left, top, right and bottom in points.</summary>
    public static List<(string Text, double[] Box)> Words(byte[] pdf) =>
        WordsIn(Run(pdf, "pdftotext", "-bbox", "paper.pdf", "-"));

    /// <summary>The colours of every page, a byte each, at one pixel for each point.</summary>
    public static byte[] Picture(byte[] pdf)
    {
        using var bench = new Workbench();
        File.WriteAllBytes(bench["paper.pdf"], pdf);
        bench.Run("pdftoppm", "-r", "72", "paper.pdf", "page");
        return
        [
            .. Directory
                .GetFiles(Path.GetDirectoryName(bench["paper.pdf"]), "*.ppm")
                .Order()
                .SelectMany(File.ReadAllBytes),
        ];
    }

    public static void AssertNothingOverlapsOrLeavesThePage(IPrintable paper)
    {
        foreach (var page in Run(PdfFile.Render(paper), "pdftotext", "-bbox", "paper.pdf", "-").Split("<page ").Skip(1))
        {
            // Poppler's box is the font's whole height. The ink is within the middle of it.
            var words = (
                from word in WordsIn(page)
                let slack = (word.Box[3] - word.Box[1]) / 4
                select (
                    Left: word.Box[0],
                    Top: word.Box[1] + slack,
                    Right: word.Box[2],
                    Bottom: word.Box[3] - slack,
                    word.Text
                )
            ).ToList();

            Assert.NotEmpty(words);
            Assert.DoesNotContain(words, word =>
                word.Left < 44 || word.Right > 568 || word.Top < 20 || word.Bottom > 772
            );
            Assert.Empty(
                words.SelectMany(
                    (a, i) =>
                        words
                            .Skip(i + 1)
                            .Where(b =>
                                a.Left < b.Right - 0.2 && b.Left < a.Right - 0.2 && a.Top < b.Bottom && b.Top < a.Bottom
                            )
                            .Select(b => (a, b))
                )
            );
        }
    }

    private static List<(string Text, double[] Box)> WordsIn(string html) =>
        [
            .. from word in Regex.Matches(html, """xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<""")
            let box = word
                .Groups.Values.Skip(1)
                .Take(4)
                .Select(edge => double.Parse(edge.Value, CultureInfo.InvariantCulture))
            select (word.Groups[5].Value, box.ToArray()),
        ];
}
