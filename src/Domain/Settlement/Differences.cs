using Rep.Domain.Wholesale;

namespace Rep.Domain.Settlement;

/// <summary>How ERCOT's figure differs from ours for one charge in one interval.</summary>
/// <param name="Mwh">How much more volume ERCOT has settled.</param>
/// <param name="Volume">The part of the difference that this accounts for. The rest is price.</param>
public sealed record IntervalDifference(string Code, Instant Start, Money Ours, Money Theirs, decimal Mwh, Money Volume)
{
    public Money Difference => Theirs - Ours;

    public Money Price => Difference - Volume;
}

/// <summary>
/// Splits a statement's differences into volume and price. A statement has only dollars, so its volume is read from
/// the administration fee, which is a fixed price on all load.
/// </summary>
public sealed class Differences(WorkedDay ours, IReadOnlyList<StatementCharge> theirs)
{
    /// <summary>Dollars: a cent of rounding in each of a few zones.</summary>
    private const decimal Rounding = 0.04m;

    /// <summary>ERCOT's day-ahead market clears in tenths of a MW.</summary>
    private const int DecimalsOfAward = 1;

    /// <summary>Only the intervals that differ.</summary>
    public List<IntervalDifference> ByInterval()
    {
        var extraLoad = ExtraLoad(Compare(SettlementCodes.Fee), Compare(SettlementCodes.Imbalance));
        var differences = new List<IntervalDifference>();
        foreach (var code in theirs.Select(charge => charge.Code))
        {
            var pairs = Compare(code);
            foreach (var (place, pair) in pairs.Index().Where(each => each.Item.Dollars != 0))
            {
                var mwh = code switch
                {
                    SettlementCodes.Imbalance or SettlementCodes.Fee => extraLoad.Count == pairs.Count
                        ? extraLoad[place]
                        : extraLoad.Sum() / pairs.Count,
                    SettlementCodes.DayAheadPurchases or SettlementCodes.DayAheadSales => ExtraAward(pair),
                    _ => pair.ImpliedMwh ?? 0,
                };
                var start = QuarterHours.StartOf(ours.Day, place * QuarterHours.In(ours.Day) / pairs.Count);
                differences.Add(
                    new(code, start, pair.Ours, pair.Theirs, Math.Round(mwh, 3), VolumeOf(code, pair, mwh))
                );
            }
        }

        return differences;
    }

    // An award where we have none has no price of ours, and is all volume.
    private static Money VolumeOf(string code, Pair pair, decimal mwh)
    {
        var isUnknownAward = SettlementCodes.IsDayAhead(code) && pair.Ours == Money.Zero;
        var isAllVolume = mwh != 0 && pair.IsExplainedBy(mwh);
        return isUnknownAward || isAllVolume ? pair.Theirs - pair.Ours : Money.Round(mwh * pair.Price);
    }

    /// <summary>Dollars that come to a whole award at our price are volume. Others are price.</summary>
    private static decimal ExtraAward(Pair pair)
    {
        var award = Math.Round(pair.ImpliedMwh ?? 0, DecimalsOfAward);
        return pair.IsExplainedBy(award) ? award : 0;
    }

    private static List<decimal> ExtraLoad(List<Pair> fee, List<Pair> imbalance)
    {
        // Load moves both charges. Where either agrees all day, the other differs in its price.
        if (
            fee.TrueForAll(pair => pair.Dollars == 0)
            || (imbalance.Count > 0 && imbalance.TrueForAll(pair => pair.Dollars == 0))
        )
            return fee.ConvertAll(_ => 0m);

        return fee.Count == imbalance.Count
            ? [.. fee.Zip(imbalance, ExtraLoad)]
            : fee.ConvertAll(pair => pair.ImpliedMwh ?? 0);
    }

    /// <summary>The energy charge is the finer measure, where the fee bears it out.</summary>
    private static decimal ExtraLoad(Pair fee, Pair imbalance) =>
        imbalance.ImpliedMwh is { } mwh && fee.IsExplainedBy(mwh) ? mwh : fee.ImpliedMwh ?? 0;

    /// <summary>By the interval where both sides have the same ones, and otherwise the day as a whole.</summary>
    private List<Pair> Compare(string code)
    {
        if (
            theirs.FirstOrDefault(charge => charge.Code == code) is not { } stated
            || ours.Charge(code) is not { } worked
        )
            return [];

        return stated.Intervals.Length == worked.Amounts.Length
            ?
            [
                .. worked.Amounts.Select(
                    (amount, place) => new Pair(amount, stated.Intervals[place], worked.Prices[place])
                ),
            ]
            : [new Pair(worked.Total, stated.Theirs, worked.Prices.Average())];
    }

    private sealed record Pair(Money Ours, Money Theirs, decimal Price)
    {
        public decimal Dollars => (Theirs - Ours).Dollars;

        /// <summary>The volume that would account for all of it.</summary>
        public decimal? ImpliedMwh => Price == 0 ? null : Dollars / Price;

        public bool IsExplainedBy(decimal mwh) => Math.Abs(Dollars - (mwh * Price)) <= Rounding;
    }
}
