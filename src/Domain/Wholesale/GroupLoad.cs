using Rep.Domain.Turns;

namespace Rep.Domain.Wholesale;

/// <summary>One day's intervals, added up for the points that share their traits and their product.</summary>
/// <param name="Points">
/// All of them that we served that day, and <paramref name="Factors"/> their scale factors.
/// </param>
/// <param name="MeteredPoints">Those that have the day's intervals.</param>
[Table("metered_load")]
public sealed record GroupLoad(
    LocalDate Day,
    string Zone,
    string? Profile,
    string Tdsp,
    string? LossCode,
    string? Product,
    long Points,
    double Factors,
    long MeteredPoints,
    double MeteredFactors,
    string Kwh,
    string Exported = ""
) : Row
{
    /// <summary>The load of those that have intervals, less what any of them sent to the grid.</summary>
    public double[] NetKwh()
    {
        double[] Values(string packed) => packed == "" ? new double[QuarterHours.In(Day)] : QuarterHours.Unpack(packed);

        return [.. Values(Kwh).Zip(Values(Exported), (load, exported) => load - exported)];
    }
}

/// <summary>What is really known of some points' load on a day.</summary>
/// <param name="Kwh">Of those that have intervals.</param>
public sealed record RealLoad(double[] Kwh, long Points, long MeteredPoints, double Factors, double MeteredFactors)
{
    /// <summary>The part of their load that has no intervals, and so must go by its profile.</summary>
    public double RestShare => Factors > 0 ? 1 - (MeteredFactors / Factors) : 1 - ((double)MeteredPoints / Points);

    /// <summary>Null if none of them has intervals.</summary>
    public static RealLoad? Of(IEnumerable<GroupLoad> groups)
    {
        var all = groups.ToList();
        var metered = all.FindAll(group => group.MeteredPoints > 0);
        if (metered.Count == 0)
            return null;

        return new(
            QuarterHours.Sum(metered.Select(group => QuarterHours.Unpack(group.Kwh))),
            all.Sum(group => group.Points),
            metered.Sum(group => group.MeteredPoints),
            all.Sum(group => group.Factors),
            metered.Sum(group => group.MeteredFactors)
        );
    }

    /// <summary>All of their load, with the rest on a profile. Null if there is a rest and no profile.</summary>
    public double[]? With(double[]? profile) =>
        MeteredPoints == Points
            ? Kwh
            : profile?.Zip(Kwh, (average, real) => real + (average * (Factors - MeteredFactors))).ToArray();
}
