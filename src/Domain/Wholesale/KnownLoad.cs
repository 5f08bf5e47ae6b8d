namespace Rep.Domain.Wholesale;

/// <summary>A zone's load on a day that has passed, from its intervals and its reads.</summary>
/// <param name="reads">
/// For each profile, the points whose reads cover the day, and the sum of those reads' factors.
/// </param>
public sealed class KnownLoad(
    LocalDate day,
    List<(string Profile, double Factors, long Points)> reads,
    List<GroupLoad> groups,
    Profiles profiles
)
{
    /// <summary>
    /// Null until enough points have been heard from. The few that have not are taken to be like the others.
    /// </summary>
    /// <param name="profiledPoints">Those served that have a profile.</param>
    public double[]? Kwh(long profiledPoints, double enough)
    {
        var real = RealLoad.Of(groups);
        var read = reads.Sum(each => each.Points);
        if (read > 0 && read >= profiledPoints * enough)
        {
            var rest = reads.Select(each =>
                Rest(each.Profile, each.Factors * Math.Max(1, (double)profiledPoints / read))
            );
            return QuarterHours.Sum(real is null ? rest : rest.Append(real.Kwh));
        }

        if (real is null || real.MeteredPoints < real.Points * enough)
            return null;
        return Array.ConvertAll(real.Kwh, kwh => kwh * real.Points / real.MeteredPoints);
    }

    private double[] Rest(string profile, double factors)
    {
        var share = RealLoad.Of(groups.Where(group => group.Profile == profile))?.RestShare ?? 1;
        return Array.ConvertAll(profiles.Backcast(profile, day)!, kwh => kwh * factors * share);
    }
}
