using Rep.Formats.Pdf;

namespace Rep.Formats.Tests.Pdf;

public class Every_kind_of_PDF
{
    [SkippableTheory, InlineData("bill"), InlineData("letter"), InlineData("label"), InlineData("batch")]
    public void passes_qpdf_and_draws_with_no_error(string kind)
    {
        var pdf = kind switch
        {
            "bill" => PdfFile.Render(Papers.Bill),
            "letter" => PdfFile.Render(Papers.Notice),
            "label" => PdfFile.Render(Papers.Label),
            _ => PrintBatch.Of(Papers.Bill.Date, [Papers.Notice, Papers.Bill, Papers.Notice]).Pdf,
        };
        var ghostscript = Needs.Program("gs");
        var poppler = Needs.Program("pdftoppm");

        Assert.Contains("No syntax or stream encoding errors", Poppler.Run(pdf, "qpdf", "--check", "paper.pdf"));
        Assert.Equal(
            "",
            Poppler.Run(
                pdf,
                "sh",
                "-c",
                $"{ghostscript} -q -dPDFSTOPONERROR -dPDFSTOPONWARNING -sDEVICE=nullpage -o - paper.pdf 2>&1"
            )
        );
        Assert.Equal("", Poppler.Run(pdf, "sh", "-c", $"{poppler} -r 20 paper.pdf page 2>&1"));
    }
}
