using System.Globalization;

namespace Rep.Storage.TakingOver;

/// <summary>
/// A past bill's lines as one text, a line to a row and its cells parted by tabs.
/// There are millions, and they are seldom read.
/// </summary>
[Table("past_lines", Write.Upsert)]
public sealed record PastLines(string Bill, string Packed) : Row
{
    public static PastLines Of(string bill, IEnumerable<PastLine> lines) =>
        new(
            bill,
            string.Join(
                '\n',
                lines.Select(l =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{l.Kind}\t{l.Code}\t{l.Label}\t{l.Quantity}\t{l.Price}\t{l.Amount.Cents}"
                    )
                )
            )
        );

    public IEnumerable<PastLine> Unpack()
    {
        static decimal? Number(string text) => text == "" ? null : decimal.Parse(text, CultureInfo.InvariantCulture);
        return Packed
            .Split('\n')
            .Select(line => line.Split('\t'))
            .Select(c => new PastLine(c[0], c[1], c[2], Number(c[3]), Number(c[4]), new Money((long)Number(c[5])!)));
    }
}

/// <param name="Kind">In the old system's own word.</param>
public sealed record PastLine(string Kind, string Code, string Label, decimal? Quantity, decimal? Price, Money Amount)
{
    public bool IsTax =>
        Words.Letters(Kind) is "TAX" or "TAXES"
        || (Kind == "" && Label.Split(' ').Any(word => Words.Letters(word) == "TAX"));
}
