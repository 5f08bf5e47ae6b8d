using Traits = (string Zone, string? Profile, string Tdsp, string? LossCode);

namespace Rep.Domain.Wholesale;

/// <param name="Kwh">What each of a group's points adds, on average, through those of them that have intervals.</param>
/// <param name="RestShare">The part of the group's load that has none.</param>
public sealed record ExpectedLoad(double[] Kwh, double RestShare, double MeteredShareOfPoints);

/// <summary>Carries the last weeks' real intervals forward.</summary>
public sealed class RecentLoad(IEnumerable<GroupLoad> groups, Profiles profiles)
{
    public const int Days = 28;

    private readonly ILookup<Traits, (LocalDate Day, RealLoad Load)> byTraits = (
        from each in groups
        where QuarterHours.In(each.Day) == 96
        group each by (Traits: (each.Zone, each.Profile, each.Tdsp, each.LossCode), each.Day) into day
        let load = RealLoad.Of(day)
        where load is not null
        select (day.Key.Traits, day.Key.Day, Load: load)
    ).ToLookup(each => each.Traits, each => (each.Day, each.Load));

    /// <summary>
    /// The mean of the recent days of the same type. Where ERCOT's profile is known for them and for the day, each
    /// quarter hour moves as the profile does, which brings in the weather. Null for a group with no intervals.
    /// </summary>
    public ExpectedLoad? On(LocalDate day, Traits traits)
    {
        var recent = byTraits[traits].ToList();
        if (recent.Count == 0)
            return null;

        var like = recent.FindAll(past => profiles.AreAlike(past.Day, day)) is [_, ..] same ? same : recent;
        var expected = traits.Profile is null ? null : profiles.Expected(traits.Profile, day)?.Kwh;
        var profiled = expected is null
            ? []
            : like.FindAll(past => profiles.Backcast(traits.Profile!, past.Day) is not null);
        like = profiled.Count > 0 ? profiled : like;

        var real = QuarterHours.Sum(
            like.Select(past => Array.ConvertAll(past.Load.Kwh, kwh => kwh / past.Load.Points))
        );
        var usual =
            profiled.Count > 0
                ? QuarterHours.Sum(like.Select(past => profiles.Backcast(traits.Profile!, past.Day)!))
                : null;
        double[] kwh =
        [
            .. QuarterHours
                .OnTheClock(day)
                .Select(
                    (slot, quarter) =>
                        usual?[slot] > 0 ? real[slot] / usual[slot] * expected![quarter] : real[slot] / like.Count
                ),
        ];
        return new(
            kwh,
            like.Average(past => past.Load.RestShare),
            like.Average(past => (double)past.Load.MeteredPoints / past.Load.Points)
        );
    }
}
