using Rep.Domain.Usage;
using Rep.Domain.Wholesale;

namespace Rep.Domain.Settlement;

/// <summary>Served points with no intervals for a day, that share their traits and the read that covers it.</summary>
/// <param name="Start">Of that read. Null while none has come.</param>
/// <param name="Kwh">Of those reads.</param>
/// <param name="Factors">The sum of the points' latest scale factors.</param>
public sealed record UnmeteredLoad(
    string Zone,
    string? Profile,
    string Tdsp,
    string? LossCode,
    LocalDate? Start,
    LocalDate? End,
    long Points,
    double Kwh,
    double Factors
);

/// <summary>A load zone's adjusted metered load in each quarter hour of a day.</summary>
public sealed record ZoneMwh(string Zone, decimal[] Mwh);

/// <summary>A day's load as ERCOT settles it (Protocols 11.4): meters, losses and unaccounted-for energy.</summary>
public sealed class AdjustedLoad(LocalDate day, Profiles profiles, BackcastTotals backcasts, Losses losses)
{
    // Each kind of load bears unaccounted-for energy by its weight.
    private const double ProfiledWeight = 1;
    private const double MeteredWeight = 0.5;
    private const double TransmissionWeight = 0.1;

    private readonly int quarters = QuarterHours.In(day);
    private readonly double[] unaccounted = losses.UnaccountedOn(day);
    private readonly Dictionary<string, double[]> zones = [];
    private long pointsWithNoLoad;
    private long pointsWithNoLosses;
    private long pointsWithNoZone;

    public ImmutableArray<ZoneMwh> Zones =>
        [
            .. zones
                .OrderBy(zone => zone.Key, StringComparer.Ordinal)
                .Select(zone => new ZoneMwh(
                    zone.Key,
                    Array.ConvertAll(zone.Value, kwh => Math.Round((decimal)kwh / 1000, 12))
                )),
        ];

    /// <summary>What the load leaves out or assumes.</summary>
    public IEnumerable<string> Cautions()
    {
        if (pointsWithNoLoad > 0)
            yield return $"Points with no intervals, read or profile add no load: {pointsWithNoLoad:N0}.";
        if (pointsWithNoLosses > 0)
            yield return $"Points with no distribution loss factor are taken to have none: {pointsWithNoLosses:N0}.";
        if (pointsWithNoZone > 0)
            yield return $"Points with no load zone have no price for their energy: {pointsWithNoZone:N0}.";
    }

    public AdjustedLoad Add(IEnumerable<GroupLoad> metered, IEnumerable<UnmeteredLoad> unmetered)
    {
        var meters = metered.ToLookup(each => (each.Zone, each.Profile, each.Tdsp, each.LossCode));
        var others = unmetered.ToLookup(each => (each.Zone, each.Profile, each.Tdsp, each.LossCode));
        foreach (var traits in meters.Select(group => group.Key).Union(others.Select(group => group.Key)).Order())
        {
            var points = meters[traits].Sum(each => each.MeteredPoints) + others[traits].Sum(each => each.Points);
            pointsWithNoLosses += losses.Knows(traits.Tdsp, traits.LossCode, day) ? 0 : points;
            pointsWithNoZone += traits.Zone == ScaleFactor.NoZone ? points : 0;

            var net = Sum(meters[traits].Select(each => each.NetKwh()));
            var profiled = Sum(others[traits].Select(KwhOf));
            AddGroup(traits.Zone, net, profiled, losses.On(traits.Tdsp, traits.LossCode, day), traits.LossCode);
        }

        return this;
    }

    private void AddGroup(string zone, double[] metered, double[] profiled, double[] withLosses, string? lossCode)
    {
        var sums = zones.GetValueOrDefault(zone) ?? (zones[zone] = new double[quarters]);
        var meteredWeight = lossCode == Losses.OnTransmission ? TransmissionWeight : MeteredWeight;
        for (var i = 0; i < quarters; i++)
        {
            // A group that sends out more than it takes gets no losses.
            var kwh = metered[i] + profiled[i];
            var weighted = Math.Max(0, (metered[i] * meteredWeight) + (profiled[i] * ProfiledWeight));
            sums[i] += kwh <= 0 ? kwh : (kwh + (weighted * unaccounted[i])) * withLosses[i];
        }
    }

    /// <summary>The profile, scaled to the read that covers the day, or else to the latest.</summary>
    private double[] KwhOf(UnmeteredLoad load)
    {
        var read = ReadPeriod.Between(load.Start, load.End);
        var shape = load.Profile is null
            ? null
            : profiles.Backcast(load.Profile, day) ?? profiles.Expected(load.Profile, day)?.Kwh;
        if (shape is not null)
        {
            var ofTheRead = read is null ? null : backcasts.Factor(load.Profile!, read.Start, read.End, load.Kwh);
            return Array.ConvertAll(shape, kwh => kwh * (ofTheRead ?? load.Factors));
        }

        if (read is not null)
            return [.. Enumerable.Repeat(load.Kwh / (read.EndsAt - read.StartsAt).TotalMinutes * 15, quarters)];

        pointsWithNoLoad += load.Points;
        return new double[quarters];
    }

    private double[] Sum(IEnumerable<double[]> days) => QuarterHours.Sum(days.Prepend(new double[quarters]));
}
