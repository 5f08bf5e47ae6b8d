using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>One MEA that holds a quantity.</summary>
/// <param name="Basis">
/// MEA01: actual, estimated or billed, or with reads one letter for the start and one for the end.
/// </param>
public sealed record Measure(
    string Basis,
    decimal Value,
    string Unit,
    decimal? StartRead,
    decimal? EndRead,
    string Register,
    int Position
)
{
    public bool IsEstimated => Basis is "EN" or "AE" or "EE";
}

/// <summary>One QTY loop of an 867, with what it takes from its PTD loop.</summary>
public sealed class UsageBlock(string kind, int position)
{
    private const int MostDetails = 30;

    /// <summary>The figure of its QTY, where that is a quantity and not a count of service points.</summary>
    private Measure? stated;

    /// <summary>Some utilities call the account's summary SU, as Texas does.</summary>
    public string Loop => kind == "SU" ? "BO" : kind;

    /// <summary>Whether it is energy that the customer sent to the grid.</summary>
    public bool IsGeneration { get; private init; }

    public int Position => position;

    public string Meter { get; private set; } = "";

    public LocalDate? Start { get; private set; }

    public LocalDate? End { get; private set; }

    public decimal? Multiplier { get; private set; }

    public decimal? ThermFactor { get; private set; }

    public decimal? LossFactor { get; private set; }

    public int? Dials { get; private set; }

    public Dictionary<string, string> Details { get; } = [];

    public List<Measure> Measures { get; } = [];

    private List<LocalDate> Exchanges { get; } = [];

    public static List<UsageBlock> AllIn(Transaction transaction)
    {
        var blocks = new List<UsageBlock>();
        var loop = new List<UsageBlock>();
        foreach (var segment in transaction.Segments)
        {
            if (segment.Id is "PTD" or "CTT" or "SE")
            {
                blocks.AddRange(Finish(loop));
                loop = segment.Id == "PTD" ? [new(segment[1], segment.Position)] : [];
            }
            else if (loop.Count > 0 && segment.Id == "QTY")
            {
                loop.Add(
                    new(loop[0].Loop, segment.Position)
                    {
                        IsGeneration = segment[1] is "87" or "9H",
                        stated = StatedIn(segment),
                    }
                );
            }
            else if (loop.Count > 0)
            {
                loop[^1].Add(segment);
            }
        }

        return blocks;
    }

    public static bool HoldsQuantity(Segment segment) =>
        segment.Id == "MEA" || (segment.Id == "QTY" && segment[1] != "FL" && segment[3] != "");

    // QTY FL counts service points, and is never usage.
    private static Measure? StatedIn(Segment qty) =>
        HoldsQuantity(qty) && qty.OptionalNumber(2) is { } value
            ? new Measure(qty[1] is "KA" or "9H" ? "EN" : "AN", value, qty[3], null, null, "", qty.Position)
            : null;

    // Dates and factors may be given once for the loop, before its quantities or after the last.
    private static IEnumerable<UsageBlock> Finish(List<UsageBlock> loop)
    {
        foreach (var block in loop)
        {
            block.PlaceExchanges(loop[0]);
            if (block is { Measures.Count: 0, stated: { } quantity })
                block.Measures.Add(quantity);
        }

        var dated = loop.Find(block => block.Start is not null && block.End is not null);
        var factor = loop.Find(block => block.ThermFactor is not null)?.ThermFactor;
        foreach (var block in loop.Where(block => loop.Count == 1 || block != loop[0] || block.Measures.Count > 0))
        {
            var head = loop[0];
            (block.Start, block.End) = (block.Start ?? head.Start ?? dated?.Start, block.End ?? head.End ?? dated?.End);
            (block.Meter, block.Dials, block.ThermFactor) = (
                block.Meter == "" ? head.Meter : block.Meter,
                block.Dials ?? head.Dials,
                block.ThermFactor ?? factor
            );
            (block.Multiplier, block.LossFactor) = (
                block.Multiplier ?? head.Multiplier,
                block.LossFactor ?? head.LossFactor
            );
            foreach (var (name, value) in head.Details.ToArray())
                block.Details.TryAdd(name, value);
            yield return block;
        }
    }

    // The day of a meter exchange stands in for the old meter's end, or the new one's start.
    private void PlaceExchanges(UsageBlock head)
    {
        if (Exchanges.Count == 0)
            return;
        if (Start is null && (End is not null || Exchanges.Count > 1 || head.Start is null))
            Start = Exchanges.Min();
        if (End is null && Start != Exchanges.Max())
            End = Exchanges.Max();
    }

    private void Add(Segment segment)
    {
        switch (segment.Id, segment[segment.Id == "MEA" ? 2 : 1])
        {
            case ("DTM", "150"):
                Start = segment.Date(2, "the start date");
                break;
            case ("DTM", "151"):
                End = segment.Date(2, "the end date");
                break;
            case ("DTM", "514"):
                Exchanges.Add(segment.Date(2, "the date of the meter exchange"));
                break;
            case ("REF", "MG"):
                Meter = Segment.Shorten(segment[2]);
                break;
            case ("REF", "IX"):
                Dials = int.TryParse(segment[2].Split('.')[0], out var dials) && dials is > 0 and < 16 ? dials : null;
                break;
            case ("MEA", "PRQ"):
                Measures.Add(
                    new(
                        segment[1],
                        segment.Number(3, "the quantity"),
                        segment[4],
                        segment.OptionalNumber(5),
                        segment.OptionalNumber(6),
                        segment[7],
                        segment.Position
                    )
                );
                break;
            case ("MEA", "MU"):
                Multiplier = segment.OptionalNumber(3);
                break;
            case ("MEA", "CF"):
                ThermFactor = segment.OptionalNumber(3);
                break;
            case ("MEA", "CO"):
                LossFactor = segment.OptionalNumber(3);
                break;
            case ("REF" or "AMT" or "MEA", var code) when Details.Count < MostDetails:
                var name = $"{segment.Id} {Segment.Shorten(code)}";
                Details[NewYorkCodes.MeterDetails.GetValueOrDefault(name, name)] = Segment.Shorten(
                    segment[segment.Id == "MEA" ? 3 : 2]
                );
                break;
        }
    }
}
