using Rep.Formats.X12;

namespace Rep.Formats.Market.NewYork;

/// <summary>A quantity that is one meter's, or the account's, total for some days.</summary>
public sealed record Metered(UsageBlock Block, Measure Measure, decimal? ThermFactor = null);

/// <summary>An 867 that has no usage, and only opens the bill window.</summary>
public sealed record InterimNotice(MarketHeader Header) : MarketMessage(Header)
{
    public override IEnumerable<string> InWords() => ["Interim bill notice, with no usage"];
}

/// <summary>An 867: one period's usage in kWh or therms, or the cancel of one.</summary>
public sealed record AccountUsage(MarketHeader Header, LocalDate Start, LocalDate End, decimal Quantity, int Position)
    : MarketMessage(Header)
{
    private const string Ccf = "HH";

    // Far above any premise, and low enough that no product or sum can overflow.
    private const decimal MaxFigure = 100_000_000_000;

    public bool IsCancel => Header.Purpose == "01";

    public string? OriginalReference { get; init; }

    public bool IsFinal { get; init; }

    public bool IsEstimated { get; init; }

    public decimal? PeakKw { get; init; }

    /// <summary>What the customer sent to the grid, which is never part of <see cref="Quantity"/>.</summary>
    public decimal? ExportedKwh { get; init; }

    /// <summary>Whether it is for the account's unmetered service, which may have a metered one beside it.</summary>
    public bool IsUnmetered { get; init; }

    public IReadOnlyList<Metered> Meters { get; init; } = [];

    /// <summary>Why <see cref="Quantity"/> is not the whole of it, though the syntax is good.</summary>
    public string? Fault { get; init; }

    public static MarketMessage Read(Transaction transaction, MarketHeader header)
    {
        var bpt = MonthlyUsage.Beginning(transaction, header);
        if (bpt.Required(1, "the purpose") is not ("00" or "01" or "05" or "52"))
            throw bpt.Bad(FaultKind.BadCode, 1, "is not a purpose of an 867: 00, 01, 05 or 52");
        var first = transaction.Require("PTD", "a loop of usage");
        if (first[5] is not (NewYorkCodes.Electric or NewYorkCodes.Gas or ""))
            throw first.Bad(FaultKind.BadCode, 5, "is not a commodity: EL or GAS");
        foreach (
            var other in transaction.Segments.Where(segment =>
                segment.Id == "PTD" && segment[5] != "" && segment[5] != first[5]
            )
        )
            throw other.Bad(
                FaultKind.BadCode,
                5,
                "is not the commodity of the first loop, and a transaction has only one"
            );

        if (header.Kind == NewYorkCodes.Interim)
            return new InterimNotice(header);
        var blocks = UsageBlock.AllIn(transaction).FindAll(block => block.Loop is "BO" or "BC" or "BQ" or "PM");
        if (header.Purpose == "52")
            return History(transaction, header, blocks.FindAll(block => block.Measures.Count > 0));
        if (blocks.Count == 0)
            throw transaction.Lacks("PTD", "a loop of usage (PTD BO, BC, BQ, PM or BK)");
        return Total(transaction, header, blocks) with
        {
            OriginalReference = bpt.Optional(9),
            IsFinal = bpt[7] == "F",
            IsUnmetered =
                transaction.Find("REF", "12")?.Optional(3) is not null && blocks.TrueForAll(block => block.Meter == ""),
        };
    }

    public override IEnumerable<string> InWords() =>
        [
            $"{(IsCancel ? "Cancels " : "")}{Quantity:0.######} {(Header.Commodity == NewYorkCodes.Gas ? "therms" : "kWh")} from {Start:uuuu-MM-dd} to {End:uuuu-MM-dd}"
                + $"{(IsEstimated ? ", estimated" : "")}{(IsFinal ? ", final" : "")}{(Header.BillModel is { } model ? $", {model}" : "")}{(Fault is null ? "" : $". {Fault}")}",
            .. Meters.Select(each => $"Meter {each.Block.Meter}: {each.Measure.Value} {each.Measure.Unit}"),
        ];

    private static UsageHistory History(Transaction transaction, MarketHeader header, List<UsageBlock> blocks)
    {
        // Where summaries come, the meters' periods may be parts of theirs, split by an exchange.
        var summarised = blocks.Exists(block => block.Loop == "BO");
        var periods = blocks
            .Where(block => !summarised || block.Loop is "BO" or "BC")
            .GroupBy(block => (block.Start, block.End))
            .Select(period => Total(transaction, header, [.. period]));
        return new(
            header,
            null,
            [
                .. periods
                    .Where(p => p.Fault is null)
                    .OrderBy(p => p.Start)
                    .Select(p => new HistoryPeriod(p.Start, p.End, p.Quantity, p.PeakKw, p.IsEstimated, p.Position)),
            ]
        );
    }

    private static AccountUsage Total(Transaction transaction, MarketHeader header, List<UsageBlock> blocks)
    {
        var gas = header.Commodity == NewYorkCodes.Gas;
        List<Metered> In(string loop) =>
            Totals(blocks.Where(block => block.Loop == loop && !block.IsGeneration), gas ? ["TD", Ccf] : ["KH"]);
        var summary = In("BO");
        var detail = In("BQ");
        var reads = In("PM");
        var meters = reads.Count > 0 ? reads : detail;
        var factors = blocks.Select(block => block.ThermFactor).OfType<decimal>().Distinct().ToArray();
        decimal? FactorOf(Metered each) => ThermFactorOf(each, factors, blocks);

        // A summary of volume cannot be turned into therms where each meter has a factor of its own.
        var summaryServes =
            meters.Count == 0 || factors.Length < 2 || summary.TrueForAll(each => FactorOf(each) is not null);
        var metered =
            summary.Count > 0 && summaryServes ? summary
            : detail.Count > 0 ? detail
            : reads;
        List<Metered> billed = [.. metered, .. In("BC")];
        var dated = billed.Count > 0 ? billed.ConvertAll(each => each.Block) : blocks;
        var start = dated.Min(block => block.Start)
            ?? throw transaction.Lacks("DTM", "the start date (DTM 150)", dated[0].Position);
        var end = dated.Max(block => block.End)
            ?? throw transaction.Lacks("DTM", "the end date (DTM 151)", dated[0].Position);
        var doubt = DoubtOf(billed, FactorOf, gas);
        return new(
            header,
            start,
            end,
            doubt is null ? billed.Sum(each => each.Measure.Value * FactorOf(each)!.Value) : 0,
            billed.FirstOrDefault()?.Measure.Position ?? dated[0].Position
        )
        {
            IsEstimated = billed.Concat(meters).Any(each => each.Measure.IsEstimated),
            PeakKw = Peak(blocks.Where(block => block.Loop == "BO")) ?? Peak(blocks),
            Meters = meters.ConvertAll(each =>
                each with
                {
                    ThermFactor = each.Measure.Unit == Ccf ? FactorOf(each) : each.Block.ThermFactor,
                }
            ),
            ExportedKwh = gas ? null : Exported(blocks),
            Fault = doubt,
        };
    }

    /// <summary>Its own, or else the only one in the transaction, or else its meter's.</summary>
    private static decimal? ThermFactorOf(Metered metered, decimal[] allFactors, List<UsageBlock> blocks)
    {
        if (metered.Measure.Unit != Ccf)
            return 1;
        if (metered.Block.ThermFactor is { } own)
            return own;
        if (allFactors is [var only])
            return only;

        var meter = metered.Block.Meter;
        return blocks.Find(block => meter != "" && block.Meter == meter && block.ThermFactor is not null)?.ThermFactor;
    }

    /// <summary>Why the quantities cannot be billed, or null.</summary>
    private static string? DoubtOf(List<Metered> billed, Func<Metered, decimal?> factorOf, bool isGas)
    {
        if (billed.Count == 0)
            return $"It has no quantity in {(isGas ? "therms or CCF" : "kWh")}.";
        if (billed.Exists(each => factorOf(each) is null))
            return "It gives CCF with no therm factor.";
        if (billed.Select(factorOf).FirstOrDefault(factor => factor is < 0.5m or > 5) is { } odd)
            return $"Its therm factor is {odd}, where about 1.03 is usual.";
        if (billed.Exists(each => Math.Abs(each.Measure.Value) > MaxFigure))
            return $"Its quantity is beyond the limit of {MaxFigure:#,0}.";
        return null;
    }

    // From the summary, or else from the meters, and never both.
    private static decimal? Exported(List<UsageBlock> blocks)
    {
        string[] loops = ["BO", "BQ", "PM"];
        var sent = loops.Select(loop =>
            Totals(blocks.Where(block => block.Loop == loop && block.IsGeneration), ["KH"])
        );
        return sent.FirstOrDefault(totals => totals.Count > 0)?.Sum(each => Math.Abs(each.Measure.Value));
    }

    private static decimal? Peak(IEnumerable<UsageBlock> blocks) =>
        blocks.SelectMany(block => block.Measures).Where(m => m.Unit == "K1").Max(m => (decimal?)m.Value);

    /// <summary>
    /// The measures that add up to the whole once: one unit, billed before measured, and totals before their parts.
    /// </summary>
    private static List<Metered> Totals(IEnumerable<UsageBlock> blocks, string[] units)
    {
        var totals = new List<Metered>();
        foreach (
            var same in blocks.GroupBy(block =>
                (block.Meter, block.Start, block.End, block.Details.GetValueOrDefault("rate class"))
            )
        )
        {
            var all = same.SelectMany(block => block.Measures.Select(measure => new Metered(block, measure))).ToList();
            var unit = Array.Find(units, unit => all.Exists(each => each.Measure.Unit == unit));
            var measures = all.Where(each => each.Measure.Unit == unit)
                .GroupBy(each => each.Measure.Register is "" ? "51" : each.Measure.Register)
                .ToDictionary(
                    register => register.Key,
                    register =>
                        register.Any(each => each.Measure.Basis == "BR")
                            ? register.Where(each => each.Measure.Basis == "BR")
                            : register
                );
            var covered = measures
                .Keys.SelectMany(register => NewYorkCodes.PartTotals.GetValueOrDefault(register, []))
                .ToHashSet();
            totals.AddRange(
                measures.GetValueOrDefault("51")
                    ?? measures
                        .Where(register => !covered.Contains(register.Key))
                        .SelectMany(register => register.Value)
            );
        }

        return totals;
    }
}
