using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Commercial;

/// <summary>A zone has a forward curve of this day.</summary>
[Table("curves", Write.InsertIfNew)]
public sealed record CurveRow(string Id, string Zone, LocalDate Date) : Row
{
    public static CurveRow Of(string zone, LocalDate date) => new($"{zone}/{date.Iso()}", zone, date);
}

/// <param name="Month">Its first day.</param>
/// <param name="Price">Dollars a MWh.</param>
[Table("forward_prices", Write.Upsert, Keys = 3)]
public sealed record ForwardPrice(string Curve, string Block, LocalDate Month, decimal Price) : Row;

/// <summary>What one zone's power traded at on one day, for each month to come.</summary>
public sealed class ForwardCurve(CurveRow curve, IEnumerable<ForwardPrice> prices)
{
    public const string AroundTheClock = "7x24";

    private readonly Dictionary<(string Block, LocalDate Month), decimal> quoted = prices.ToDictionary(
        each => (each.Block, each.Month),
        each => each.Price
    );

    public LocalDate Date => curve.Date;

    /// <summary>The latest by a day, or else the first after it.</summary>
    public static ForwardCurve? Nearest(string zone, LocalDate day, Decision decision)
    {
        var curves = decision.Read<CurveRow>(nameof(CurveRow.Zone), PriceDay.PointOf(zone));
        var nearest = curves.Where(each => each.Date <= day).MaxBy(each => each.Date)
            ?? curves.MinBy(each => each.Date);
        return nearest is null
            ? null
            : new(nearest, decision.Read<ForwardPrice>(nameof(ForwardPrice.Curve), nearest.Id));
    }

    /// <summary>
    /// A price for each of <see cref="Block.Parts"/>. Those that are not quoted share what makes the month come to its
    /// 7x24 price.
    /// </summary>
    public decimal[] ByPart(LocalDate month)
    {
        var known = Block.Parts.Select(part => Quoted(part.Name, month)).ToArray();
        if (!known.Contains(null))
            return Array.ConvertAll(known, price => price!.Value);

        var flat = Quoted(AroundTheClock, month)
            ?? throw new Refusal(
                $"The forward curve of {Date.Iso()} for {curve.Zone} has no price for all hours of {month.Iso()[..7]}."
            );
        var hours = HoursByPart(month);
        var left = (flat * hours.Sum()) - known.Zip(hours, (price, count) => price * count ?? 0).Sum();
        var rest = left / known.Zip(hours, (price, count) => price is null ? count : 0).Sum();
        return Array.ConvertAll(known, price => price ?? rest);
    }

    /// <summary>For the same load in every hour.</summary>
    public decimal Flat(LocalDate month)
    {
        if (Quoted(AroundTheClock, month) is { } flat)
            return flat;

        var hours = HoursByPart(month);
        return ByPart(month).Zip(hours, (price, count) => price * count).Sum() / hours.Sum();
    }

    private static int[] HoursByPart(LocalDate month)
    {
        var hours = new int[Block.Parts.Count];
        foreach (var day in new DateInterval(month, month.With(DateAdjusters.EndOfMonth)))
        {
            foreach (var part in Block.PartsByQuarter(day).Where((_, quarter) => quarter % 4 == 0))
                hours[part]++;
        }

        return hours;
    }

    private decimal? Quoted(string block, LocalDate month) =>
        quoted.TryGetValue((block, month), out var price) ? price : null;
}
