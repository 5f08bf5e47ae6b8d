namespace Rep.Domain.Wholesale;

/// <summary>Points with the same traits that we serve for the same days.</summary>
/// <param name="Scaled">How many of them have a factor of their own.</param>
/// <param name="Factors">The sum of those factors.</param>
public sealed record Cohort(
    string? Profile,
    string Zone,
    string Tdsp,
    string? LossCode,
    LocalDate Start,
    LocalDate End,
    long Points,
    long Scaled,
    double Factors
)
{
    public bool Holds(LocalDate day) => Start <= day && day < End;
}

/// <summary>A load zone's kWh for each quarter hour of a day.</summary>
public sealed record ZoneDay(string Zone, LocalDate Day, double[] Kwh, double[] WithLosses)
{
    public bool Estimated { get; set; }

    public static ZoneDay Empty(string zone, LocalDate day) =>
        new(zone, day, new double[QuarterHours.In(day)], new double[QuarterHours.In(day)]);

    public void Add(double factor, double[] shape, double[] losses)
    {
        for (var quarter = 0; quarter < Kwh.Length; quarter++)
        {
            Kwh[quarter] += factor * shape[quarter];
            WithLosses[quarter] += factor * shape[quarter] * losses[quarter];
        }
    }
}

/// <summary>
/// What a day's forecast of a zone rests on. Points with no profile, or whose profile ERCOT's files lack, add no load.
/// </summary>
public sealed record Coverage(
    string Zone,
    LocalDate Day,
    long Points,
    long OnGroupAverage,
    long NoProfile,
    long NoProfileData,
    long NoLossFactor
);

public sealed record Forecast(IReadOnlyList<ZoneDay> Days, IReadOnlyList<Coverage> Coverage)
{
    /// <summary>
    /// Factors are summed for each group before any interval is touched, so the cost is points + intervals and not
    /// their product.
    /// </summary>
    public static Forecast Of(
        IReadOnlyList<Cohort> cohorts,
        Profiles profiles,
        Losses losses,
        LocalDate first,
        int days,
        RecentLoad? recent = null
    )
    {
        var forecaster = new Forecaster(cohorts, profiles, losses, recent);
        var loads = new List<ZoneDay>();
        var coverage = new List<Coverage>();
        foreach (var zone in cohorts.GroupBy(cohort => cohort.Zone).OrderBy(zone => zone.Key, StringComparer.Ordinal))
        {
            foreach (var day in Enumerable.Range(0, days).Select(first.PlusDays))
            {
                var (load, counts) = forecaster.On(day, zone);
                coverage.Add(counts);
                if (counts.Points == 0 || counts.NoProfile + counts.NoProfileData < counts.Points)
                    loads.Add(load);
            }
        }

        return new(loads, coverage);
    }

    /// <summary>What the forecast leaves out or assumes, on its worst day for each.</summary>
    public IEnumerable<string> Cautions()
    {
        long Most(Func<Coverage, long> count) =>
            Coverage.GroupBy(c => c.Day).Select(day => day.Sum(count)).DefaultIfEmpty().Max();
        (long Count, string What)[] cautions =
        [
            (Most(c => c.NoProfile), "no load profile, and so no load"),
            (Most(c => c.NoProfileData), "a profile that ERCOT's files lack for some day, and so no load that day"),
            (Most(c => c.Zone == ScaleFactor.NoZone ? c.Points : 0), "no load zone"),
            (Most(c => c.NoLossFactor), "no distribution loss factor"),
        ];
        return cautions
            .Where(c => c.Count > 0)
            .Select(c => $"{((decimal)c.Count).Spelled()} {(c.Count == 1 ? "point has" : "points have")} {c.What}");
    }
}

[Table("forecast_issues")]
public sealed record ForecastIssue(Instant Id, LocalDate Date, IReadOnlyList<Coverage> Coverage) : Row;

/// <summary>A day of a forecast as it was issued. It is never changed.</summary>
[Table("forecast_days", Keys = 3)]
public sealed record IssuedDay(Instant Issue, string Zone, LocalDate Day, bool Estimated, string Kwh, string WithLosses)
    : Row
{
    public static IssuedDay Of(Instant issue, ZoneDay load) =>
        new(
            issue,
            load.Zone,
            load.Day,
            load.Estimated,
            QuarterHours.Pack(load.Kwh),
            QuarterHours.Pack(load.WithLosses)
        );

    public ZoneDay Load() =>
        new(Zone, Day, QuarterHours.Unpack(Kwh), QuarterHours.Unpack(WithLosses)) { Estimated = Estimated };
}
