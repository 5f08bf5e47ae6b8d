namespace Rep.Domain.Wholesale;

/// <summary>An average premise's kWh for each quarter hour of a day.</summary>
/// <param name="Profile">The profile type and weather zone: RESLOWR_NCENT.</param>
[Table("profiles", Write.Upsert)]
public sealed record ProfileRow(
    string Id,
    string? Added,
    string Profile,
    bool Forecast,
    LocalDate Day,
    double Total,
    string Kwh
) : Row
{
    public static ProfileRow Of(string profile, bool forecast, LocalDate day, double[] kwh, string? added = null) =>
        new(
            $"{profile}/{day.Iso()}/{(forecast ? "forecast" : "backcast")}",
            added,
            profile,
            forecast,
            day,
            kwh.Sum(),
            QuarterHours.Pack(kwh)
        );

    /// <summary>The part of a point's code, such as RESLOWR_NCENT_IDR_WS_NOTOU, that names its profile.</summary>
    public static string? NameIn(string? code) =>
        code?.ToUpperInvariant().Split('_') is [var type, var zone, ..] ? $"{type}_{zone}" : null;
}

/// <param name="Estimated">ERCOT has published nothing for the day, so it is made from the season's backcasts.</param>
public sealed record DayShape(double[] Kwh, bool Estimated);

/// <summary>The shape of any day, from ERCOT's profiles.</summary>
public sealed class Profiles(IEnumerable<ProfileRow> rows, Func<LocalDate, bool> isHoliday, int seasonDays)
{
    private readonly ILookup<string, ProfileRow> byProfile = rows.ToLookup(row => row.Profile);
    private readonly Dictionary<string, Published> read = [];
    private readonly Dictionary<(string, LocalDate), DayShape?> shapes = [];

    public double[]? Backcast(string profile, LocalDate day) => Of(profile).Backcasts.GetValueOrDefault(day);

    /// <summary>Whether both are weekdays, Saturdays, or Sundays and holidays.</summary>
    public bool AreAlike(LocalDate one, LocalDate other) => TypeOf(one) == TypeOf(other);

    public DayShape? Expected(string profile, LocalDate day)
    {
        if (!shapes.TryGetValue((profile, day), out var shape))
        {
            shapes[(profile, day)] = shape = (Of(profile).Forecasts.GetValueOrDefault(day) ?? Backcast(profile, day))
                is { } published
                ? new(published, Estimated: false)
                : FromSeason(Of(profile), day);
        }

        return shape;
    }

    private static int SeasonsApart(int one, int other) => Math.Min(Math.Abs(one - other), 365 - Math.Abs(one - other));

    private DayShape? FromSeason(Published published, LocalDate day)
    {
        var dayOfYear = day.DayOfYear;
        var type = TypeOf(day);
        var like = Array.FindAll(published.Ordinary, past =>
            past.Type == type && SeasonsApart(past.DayOfYear, dayOfYear) <= seasonDays
        );
        return like.Length == 0
            ? null
            : new(
                Array.ConvertAll(QuarterHours.OnTheClock(day), slot => like.Average(past => past.Kwh[slot])),
                Estimated: true
            );
    }

    private DayType TypeOf(LocalDate day) => DayTypes.Of(day, isHoliday(day));

    private Published Of(string profile)
    {
        if (read.TryGetValue(profile, out var published))
            return published;
        Dictionary<LocalDate, double[]> Days(bool forecast) =>
            byProfile[profile]
                .Where(row => row.Forecast == forecast)
                .ToDictionary(row => row.Day, row => QuarterHours.Unpack(row.Kwh));
        var backcasts = Days(forecast: false);
        return read[profile] = new(
            Days(forecast: true),
            backcasts,
            [
                .. backcasts
                    .Where(day => day.Value.Length == 96)
                    .Select(day => (day.Key.DayOfYear, TypeOf(day.Key), day.Value)),
            ]
        );
    }

    private sealed record Published(
        Dictionary<LocalDate, double[]> Forecasts,
        Dictionary<LocalDate, double[]> Backcasts,
        (int DayOfYear, DayType Type, double[] Kwh)[] Ordinary
    );
}
