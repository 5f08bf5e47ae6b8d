using Rep.Formats.Pdf;

namespace Rep.Formats.Tests.Pdf;

public class A_print_batch
{
    private static readonly IPrintable[] Mail = [Papers.Notice, Papers.Bill, Papers.Notice with { Account = "B-7" }];

    [SkippableFact]
    public void starts_each_piece_on_a_sheet_of_its_own()
    {
        var batch = PrintBatch.Of(Papers.Bill.Date, Mail);
        var pages = Poppler.Pages(batch.Pdf);

        Assert.Equal([(1, 2), (3, 2), (5, 2)], batch.Pieces.Select(piece => (piece.FirstPage, piece.Pages)));
        Assert.Equal("", pages[1]);
        Assert.Equal(Poppler.Pages(Papers.Bill), pages[2..4]);
        Assert.Equal(batch.Pdf, PrintBatch.Of(Papers.Bill.Date, Mail).Pdf);
    }

    [Fact]
    public void printed_on_one_side_has_no_blank_pages() =>
        Assert.Equal(
            [1, 2, 1],
            PrintBatch.Of(Papers.Bill.Date, Mail, twoSided: false).Pieces.Select(piece => piece.Pages)
        );

    [Theory, InlineData(0), InlineData(2001)]
    public void that_is_empty_or_too_large_is_refused(int count) =>
        Assert.Contains(
            "1 to 2000",
            Assert
                .Throws<ArgumentException>(() =>
                    PrintBatch.Of(Papers.Bill.Date, [.. Enumerable.Repeat(Papers.Bill, count)])
                )
                .Message
        );
}
