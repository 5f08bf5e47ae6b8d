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

    public static void AssertNothingOverlapsOrLeavesThePage(IPrintable paper)
    {
        foreach (var page in Run(PdfFile.Render(paper), "pdftotext", "-bbox", "paper.pdf", "-").Split("<page ").Skip(1))
        {
            var words = Regex
                .Matches(page, """xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<""")
                .Select(word =>
                {
                    double At(int group) => double.Parse(word.Groups[group].Value, CultureInfo.InvariantCulture);

                    // Poppler's box is the font's whole height. The ink is within the middle of it.
                    var slack = (At(4) - At(2)) / 4;
                    return (
                        Left: At(1),
                        Top: At(2) + slack,
                        Right: At(3),
                        Bottom: At(4) - slack,
                        Text: word.Groups[5].Value
                    );
                })
                .ToList();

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
}
