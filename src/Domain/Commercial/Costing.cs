using Rep.Domain.Catalogue;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Commercial;

/// <summary>What ERCOT settles a meter by.</summary>
/// <param name="Profile">Such as BUSMEDLF_NCENT.</param>
public sealed record LoadTraits(string Tdsp, string Zone, string Profile, string? LossCode);

/// <summary>What it costs to serve a MWh at the meter, in dollars.</summary>
/// <param name="Fees">ERCOT's fee, and uplift.</param>
public sealed record CostParts(decimal Energy, decimal Losses, decimal Ancillary, decimal Fees)
{
    public decimal Total => Energy + Losses + Ancillary + Fees;

    public static CostParts Average(IReadOnlyCollection<CostedLoad> loads)
    {
        var kwh = loads.Sum(load => load.Kwh);
        decimal Mean(Func<CostParts, decimal> part) =>
            Money.Round(loads.Sum(load => part(load.Cost) * load.Kwh) / kwh).Dollars;
        return new(
            Mean(cost => cost.Energy),
            Mean(cost => cost.Losses),
            Mean(cost => cost.Ancillary),
            Mean(cost => cost.Fees)
        );
    }

    /// <summary>Without what a product passes through, which its customer pays on top.</summary>
    public CostParts LeftTo(Product product)
    {
        bool Passes(PassedCost cost) => product.Components.Any(component => (component as PassThrough)?.Cost == cost);
        return new(
            Energy,
            Passes(PassedCost.Losses) ? 0 : Losses,
            Passes(PassedCost.Ancillary) ? 0 : Ancillary,
            Passes(PassedCost.Uplift) ? 0 : Fees
        );
    }
}

/// <param name="Kwh">Over the whole term.</param>
public sealed record CostedLoad(decimal Kwh, CostParts Cost);

/// <summary>A meter's own use: how much in each month of the year, and perhaps in which hours.</summary>
/// <param name="Daily">Its kWh a day in each month from January. Null for a month that has no history.</param>
/// <param name="PartShares">For each month, its share in each of <see cref="Block.Parts"/>.</param>
public sealed record OwnShape(double?[] Daily, double[]?[]? PartShares = null)
{
    /// <summary>Less than this of a month says little about it.</summary>
    private const int FewestDays = 10;

    public int Months => Daily.Count(kwh => kwh is not null);

    /// <summary>By the last year that they cover.</summary>
    public static OwnShape Of(IReadOnlyCollection<PastPeriod> history)
    {
        var since = history.Max(period => (LocalDate?)period.End)?.PlusYears(-1);
        var kwh = new double[12];
        var days = new int[12];
        foreach (var period in history.Where(period => period.Start < period.End && period.Quantity >= 0))
        {
            var daily = (double)period.Quantity / period.End.DaysSince(period.Start);
            foreach (
                var month in new ReadPeriod(period.Start, period.End)
                    .Dates.Where(day => day >= since)
                    .Select(day => day.Month - 1)
            )
                (kwh[month], days[month]) = (kwh[month] + daily, days[month] + 1);
        }

        return new([.. kwh.Zip(days, (sum, count) => count < FewestDays ? (double?)null : sum / count)]);
    }

    public OwnShape WithIntervals(IEnumerable<(LocalDate Day, long[] Quarters)> days)
    {
        var shares = new double[]?[12];
        foreach (var month in days.GroupBy(each => each.Day.Month - 1).Where(month => month.Count() >= 2 * FewestDays))
        {
            var parts = new double[Block.Parts.Count];
            foreach (var (part, used) in month.SelectMany(each => Block.PartsByQuarter(each.Day).Zip(each.Quarters)))
                parts[part] += used;
            var total = parts.Sum();
            shares[month.Key] = total > 0 ? Array.ConvertAll(parts, used => used / total) : null;
        }

        return this with
        {
            PartShares = shares,
        };
    }
}

/// <summary>Prices a load on the forward curve, with the profiles and losses that the forecast goes by.</summary>
/// <param name="curveOf">By load zone.</param>
public sealed class Costing(Profiles profiles, Losses losses, Func<string, ForwardCurve> curveOf, ErcotRates rates)
{
    private readonly Dictionary<(LoadTraits, LocalDate), ProfileMonth> months = [];

    /// <summary>Of ERCOT's average premise.</summary>
    public CostedLoad Of(LoadTraits traits, ReadPeriod term) => Of(traits, term, _ => 1, null);

    public CostedLoad Of(LoadTraits traits, ReadPeriod term, OwnShape own) =>
        Of(traits, term, ScaleOf(traits, term.Start, own), own.PartShares);

    /// <summary>In the twelve months from a day.</summary>
    public decimal YearlyKwh(LoadTraits traits, LocalDate start, OwnShape own)
    {
        var scale = ScaleOf(traits, start, own);
        return Math.Round(
            (decimal)
                YearFrom(start)
                    .Sum(month =>
                        scale(month) * MonthOf(traits, month).Daily * month.With(DateAdjusters.EndOfMonth).Day
                    )
        );
    }

    private static IEnumerable<LocalDate> YearFrom(LocalDate start) =>
        Enumerable.Range(0, 12).Select(Position.MonthOf(start).PlusMonths);

    /// <summary>How many average premises it is in a month. One with no history is scaled as the others are.</summary>
    private Func<LocalDate, double> ScaleOf(LoadTraits traits, LocalDate start, OwnShape own)
    {
        var known = YearFrom(start).Where(month => own.Daily[month.Month - 1] is not null).ToList();
        var usual =
            known.Sum(month => own.Daily[month.Month - 1]!.Value) / known.Sum(month => MonthOf(traits, month).Daily);
        return month => own.Daily[month.Month - 1] / MonthOf(traits, month).Daily ?? usual;
    }

    private CostedLoad Of(LoadTraits traits, ReadPeriod term, Func<LocalDate, double> scale, double[]?[]? partShares)
    {
        double kwh = 0,
            lost = 0,
            energy = 0,
            lostEnergy = 0;
        for (var month = Position.MonthOf(term.Start); month < term.End; month = month.PlusMonths(1))
        {
            var profile = MonthOf(traits, month);
            var prices = profile.Prices ??= Array.ConvertAll(curveOf(traits.Zone).ByPart(month), price =>
                (double)price
            );
            var days = LocalDate.Min(term.End, month.PlusMonths(1)).DaysSince(LocalDate.Max(term.Start, month));
            foreach (var (part, share) in (partShares?[month.Month - 1] ?? profile.Shares).Index())
            {
                var used = scale(month) * profile.Daily * days * share;
                kwh += used;
                lost += used * profile.Lost[part];
                energy += used * prices[part];
                lostEnergy += used * profile.Lost[part] * prices[part];
            }
        }

        if (kwh <= 0)
            throw new Refusal("Its history shows no usage. Give its yearly kWh.");

        decimal PerMwh(double dollars) => Math.Round((decimal)(dollars / kwh), 4);
        var settled = kwh + lost;
        return new(
            Math.Round((decimal)kwh),
            new(
                PerMwh(energy),
                PerMwh(lostEnergy),
                PerMwh(settled * (double)rates.Ancillary),
                PerMwh(settled * (double)rates.Uplift)
            )
        );
    }

    private ProfileMonth MonthOf(LoadTraits traits, LocalDate month)
    {
        if (months.TryGetValue((traits, month), out var known))
            return known;

        var days = new DateInterval(month, month.With(DateAdjusters.EndOfMonth));
        var kwh = new double[Block.Parts.Count];
        var lost = new double[Block.Parts.Count];
        foreach (var day in days)
        {
            var shape = profiles.Expected(traits.Profile, day)
                ?? throw new Refusal(
                    $"ERCOT's profile {traits.Profile} has no days like {day.Iso()}. Import a year of its backcasts."
                );
            foreach (
                var (part, used, factor) in Block
                    .PartsByQuarter(day)
                    .Zip(shape.Kwh, losses.On(traits.Tdsp, traits.LossCode, day))
            )
                (kwh[part], lost[part]) = (kwh[part] + used, lost[part] + (used * (factor - 1)));
        }

        var total = kwh.Sum();
        return months[(traits, month)] = new(
            total / days.Length,
            Array.ConvertAll(kwh, used => used / total),
            [.. lost.Zip(kwh, (some, used) => used > 0 ? some / used : 0)]
        );
    }

    /// <param name="Shares">Like the rest, for each of <see cref="Block.Parts"/>.</param>
    /// <param name="Lost">For each kWh at the meter.</param>
    private sealed record ProfileMonth(double Daily, double[] Shares, double[] Lost)
    {
        public double[]? Prices { get; set; }
    }
}
