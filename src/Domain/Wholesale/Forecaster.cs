namespace Rep.Domain.Wholesale;

/// <summary>Adds up a zone's load for a day, and counts the points for which something is not known.</summary>
internal sealed class Forecaster(IReadOnlyList<Cohort> cohorts, Profiles profiles, Losses losses, RecentLoad? recent)
{
    /// <summary>The scale factor of a point that has none of its own.</summary>
    private readonly Dictionary<(string? Profile, string Zone, string? LossCode), double> usualFactors = UsualFactors(
        cohorts
    );

    public (ZoneDay Load, Coverage Counts) On(LocalDate day, IGrouping<string, Cohort> zone)
    {
        var load = ZoneDay.Empty(zone.Key, day);
        var counts = new Coverage(zone.Key, day, 0, 0, 0, 0, 0);
        foreach (
            var alike in zone.Where(cohort => cohort.Holds(day))
                .GroupBy(cohort => (cohort.Profile, cohort.Tdsp, cohort.LossCode))
        )
            counts = Add([.. alike], day, load, counts);
        return (load, counts);
    }

    private static Dictionary<(string?, string, string?), double> UsualFactors(IReadOnlyList<Cohort> cohorts)
    {
        var byProfile = cohorts.GroupBy(cohort => cohort.Profile ?? "").ToDictionary(alike => alike.Key, AverageFactor);
        return cohorts
            .GroupBy(cohort => (cohort.Profile, cohort.Zone, cohort.LossCode))
            .ToDictionary(alike => alike.Key, alike => AverageFactor(alike) ?? byProfile[alike.Key.Profile ?? ""] ?? 1);
    }

    private static double? AverageFactor(IEnumerable<Cohort> some)
    {
        var scaled = some.Sum(cohort => cohort.Scaled);
        return scaled > 0 ? some.Sum(cohort => cohort.Factors) / scaled : null;
    }

    /// <summary>Points with intervals go by them, and the rest by their profile.</summary>
    private Coverage Add(List<Cohort> alike, LocalDate day, ZoneDay load, Coverage counts)
    {
        var traits = alike[0];
        var points = alike.Sum(cohort => cohort.Points);
        var unscaled = alike.Sum(cohort => cohort.Points - cohort.Scaled);
        counts = counts with { Points = counts.Points + points };

        var metered = recent?.On(day, (traits.Zone, traits.Profile, traits.Tdsp, traits.LossCode));
        if (metered is not null)
            load.Add(points, metered.Kwh, losses.On(traits.Tdsp, traits.LossCode, day));
        long Unmetered(long some) => (long)Math.Round(some * (1 - (metered?.MeteredShareOfPoints ?? 0)));

        if (traits.Profile is null)
            return counts with { NoProfile = counts.NoProfile + Unmetered(points) };
        if (profiles.Expected(traits.Profile, day) is not { } shape)
            return counts with { NoProfileData = counts.NoProfileData + Unmetered(points) };

        var usualFactor = usualFactors[(traits.Profile, traits.Zone, traits.LossCode)];
        var factors = alike.Sum(cohort => cohort.Factors) + (unscaled * usualFactor);
        load.Add(factors * (metered?.RestShare ?? 1), shape.Kwh, losses.On(traits.Tdsp, traits.LossCode, day));
        load.Estimated |= shape.Estimated;
        return counts with
        {
            OnGroupAverage = counts.OnGroupAverage + Unmetered(unscaled),
            NoLossFactor = counts.NoLossFactor + (losses.Knows(traits.Tdsp, traits.LossCode, day) ? 0 : points),
        };
    }
}
