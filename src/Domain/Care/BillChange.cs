using System.Collections.Immutable;
using Rep.Domain.Billing;

namespace Rep.Domain.Care;

/// <summary>In the order in which they are told.</summary>
public enum ChangeCause
{
    Days,
    DailyUse,
    Price,
    Credit,
    Delivery,
    OneOff,

    /// <summary>A meter that is on only one of the two bills.</summary>
    OtherMeters,
    Tax,
}

/// <summary>What one bill charged for one meter.</summary>
public sealed record MeterCharges(
    EsiId EsiId,
    string Unit,
    LocalDate Start,
    LocalDate End,
    int Days,
    decimal Quantity,
    ImmutableArray<BillLineRow> Lines
)
{
    public decimal Daily => Days == 0 ? 0 : Quantity / Days;

    /// <summary>Dollars a unit, of the charges that go by use. Null if nothing was used.</summary>
    public decimal? UnitPrice =>
        Quantity == 0 ? null : Sum(line => CauseOf(line) == ChangeCause.Price && GoesByUse(line)).Dollars / Quantity;

    /// <summary>Dollars a day, of the charges that go by the day.</summary>
    public decimal DayPrice => Days == 0 ? 0 : Sum(line => line.Kind == LineKind.Daily && !line.OneOff).Dollars / Days;

    /// <summary>The meters of a bill that have a period on it.</summary>
    public static List<MeterCharges> Of(BillRow bill, IEnumerable<BillLineRow> lines)
    {
        var byPoint = lines.ToLookup(line => line.Esiid);
        return
        [
            .. from section in bill.Bill.Sections
            where section.Usage is not null
            group section by section.EsiId into periods
            select new MeterCharges(
                periods.Key,
                periods.First().Usage!.Unit,
                periods.Min(period => period.Start),
                periods.Max(period => period.End),
                periods.Sum(period => period.End.DaysSince(period.Start)),
                periods.Sum(period => period.Usage!.Quantity),
                [.. byPoint[periods.Key]]
            ),
        ];
    }

    /// <summary><see cref="ChangeCause.Price"/> stands for all that days and use may explain too.</summary>
    public static ChangeCause CauseOf(BillLineRow line) =>
        line switch
        {
            { Kind: LineKind.Tax } => ChangeCause.Tax,
            { OneOff: true } or { Kind: LineKind.Fee or LineKind.Bandwidth } => ChangeCause.OneOff,
            { Kind: LineKind.Delivery } => ChangeCause.Delivery,
            { Kind: LineKind.Credit or LineKind.Export or LineKind.Bank } => ChangeCause.Credit,
            { Kind: LineKind.UsageBand or LineKind.Device, Amount.Cents: < 0 } => ChangeCause.Credit,
            _ => ChangeCause.Price,
        };

    public Money Sum(Func<BillLineRow, bool> which) => Lines.Where(which).Sum(line => line.Amount);

    private static bool GoesByUse(BillLineRow line) =>
        line.Kind
            is LineKind.Energy
                or LineKind.Tiers
                or LineKind.TimeOfUse
                or LineKind.Index
                or LineKind.FreeDays
                or LineKind.Discount
                or LineKind.PassThrough;
}

/// <summary>
/// Why one bill's charges differ from an earlier one's. More days are priced at the earlier daily use and price, a change
/// of daily use at the earlier price, and what is left of the supply charges is price. So the parts add up to the cent.
/// </summary>
public sealed record BillChange(
    ImmutableSortedDictionary<ChangeCause, Money> Parts,
    ImmutableArray<(MeterCharges Then, MeterCharges Now)> Meters
)
{
    public Money Difference => Parts.Values.Sum(part => part);

    public static BillChange Between(
        BillRow earlier,
        IReadOnlyList<BillLineRow> earlierLines,
        BillRow later,
        IReadOnlyList<BillLineRow> laterLines
    )
    {
        var pairs = Pair(MeterCharges.Of(earlier, earlierLines), MeterCharges.Of(later, laterLines));
        var parts = Enum.GetValues<ChangeCause>().ToDictionary(cause => cause, _ => Money.Zero);
        Count(laterLines, [.. pairs.Select(pair => pair.Now.EsiId)], amount => amount);
        Count(earlierLines, [.. pairs.Select(pair => pair.Then.EsiId)], amount => -amount);
        foreach (var (then, now) in pairs)
        {
            var price = then.UnitPrice ?? now.UnitPrice ?? 0;
            var days = Money.Round((now.Days - then.Days) * ((then.Daily * price) + then.DayPrice));
            var daysAndUse = Money.Round(
                ((now.Quantity - then.Quantity) * price) + ((now.Days - then.Days) * then.DayPrice)
            );
            parts[ChangeCause.Days] += days;
            parts[ChangeCause.DailyUse] += daysAndUse - days;
            parts[ChangeCause.Price] -= daysAndUse;
        }

        return new(parts.Where(part => part.Value != Money.Zero).ToImmutableSortedDictionary(), [.. pairs]);

        void Count(IEnumerable<BillLineRow> lines, HashSet<EsiId> compared, Func<Money, Money> signed)
        {
            foreach (var line in lines)
            {
                var cause = MeterCharges.CauseOf(line);
                var isOfOtherMeter =
                    !compared.Contains(line.Esiid) && cause is not (ChangeCause.Tax or ChangeCause.OneOff);
                parts[isOfOtherMeter ? ChangeCause.OtherMeters : cause] += signed(line.Amount);
            }
        }
    }

    /// <summary>Each meter with itself. After a move, the old home's meter with the new one's.</summary>
    private static List<(MeterCharges Then, MeterCharges Now)> Pair(List<MeterCharges> then, List<MeterCharges> now) =>
        (then, now) is ([var old], [var current]) && old.Unit == current.Unit
            ? [(old, current)]
            : [.. then.Join(now, meter => meter.EsiId, meter => meter.EsiId, (old, current) => (old, current))];
}
