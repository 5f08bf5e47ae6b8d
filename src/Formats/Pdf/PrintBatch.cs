using Rep.Formats.Languages;

namespace Rep.Formats.Pdf;

/// <summary>Many bills and letters in one PDF for the print shop.</summary>
/// <param name="Pdf">The file.</param>
/// <param name="Pieces">Where each one is in it, in the order given: what goes into each envelope.</param>
public sealed record PrintBatch(byte[] Pdf, IReadOnlyList<PrintBatch.Piece> Pieces)
{
    /// <summary>A PDF is built in memory, so a day's mail is split into files of at most this many pieces.</summary>
    public const int MaxPieces = 2_000;

    /// <summary>
    /// For two-sided printing each piece is padded to whole sheets, so no customer gets another's page on the back of
    /// theirs.
    /// </summary>
    public static PrintBatch Of(LocalDate date, IReadOnlyCollection<IPrintable> papers, bool twoSided = true)
    {
        if (papers.Count is 0 or > MaxPieces)
            throw new ArgumentException(
                $"A print batch holds 1 to {MaxPieces} pieces, not {papers.Count}.",
                nameof(papers)
            );

        var pieces = new List<Piece>();
        var sheets = new List<Sheet>();
        var drawn = papers.AsParallel().AsOrdered().Select(PdfFile.SheetsOf).ToList();
        foreach (var (paper, own) in papers.Zip(drawn))
        {
            if (twoSided && own.Count % 2 == 1)
                own.Add(new());
            pieces.Add(new Piece(paper.Caption(), sheets.Count + 1, own.Count));
            sheets.AddRange(own);
        }

        return new PrintBatch(PdfFile.Write($"Print batch, {Wording.For("en").LongDate(date)}", date, sheets), pieces);
    }

    public sealed record Piece(string Caption, int FirstPage, int Pages);
}
