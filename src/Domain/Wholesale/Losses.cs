namespace Rep.Domain.Wholesale;

/// <summary>
/// The fraction lost, from an instant until the next row of the same code and TDSP. Transmission's TDSP is empty.
/// </summary>
[Table("loss_factors", Write.Upsert, Keys = 3)]
public sealed record LossRow(string LossCode, string Tdsp, Instant Start, decimal Rate) : Row;

/// <summary>A forecast never takes the place of what was measured.</summary>
[Table("loss_factors", Write.InsertIfNew, Keys = 3)]
public sealed record ForecastLossRow(string LossCode, string Tdsp, Instant Start, decimal Rate) : Row;

/// <summary>Load with losses = metered ÷ (1 − distribution) ÷ (1 − transmission).</summary>
public sealed class Losses(IEnumerable<LossRow> rows)
{
    /// <summary>The loss code of a point that takes its power from the transmission system.</summary>
    public const string OnTransmission = "T";

    private readonly Dictionary<(string, string), (Instant[] Starts, double[] Rates)> series = rows.OrderBy(row =>
            row.Start
        )
        .GroupBy(row => (row.LossCode, row.Tdsp))
        .ToDictionary(
            own => own.Key,
            own => (own.Select(row => row.Start).ToArray(), own.Select(row => (double)row.Rate).ToArray())
        );

    private readonly Dictionary<(string, string?, LocalDate), double[]> days = [];

    /// <summary>Whether the distribution loss is known. Code T has none.</summary>
    public bool Knows(string tdsp, string? code, LocalDate day) =>
        code == OnTransmission || Rate(code, tdsp, QuarterHours.StartOf(day)) is not null;

    /// <summary>What to multiply each of a day's metered quarter hours by.</summary>
    public double[] On(string tdsp, string? code, LocalDate day)
    {
        if (days.TryGetValue((tdsp, code, day), out var known))
            return known;
        var midnight = QuarterHours.StartOf(day);
        return days[(tdsp, code, day)] = [
            .. Enumerable
                .Range(0, QuarterHours.In(day))
                .Select(quarter => midnight + Duration.FromMinutes(15 * quarter))
                .Select(at => 1 / (1 - (Rate(code, tdsp, at) ?? 0)) / (1 - (Rate("transmission", "", at) ?? 0))),
        ];
    }

    /// <summary>Unaccounted-for energy in each quarter hour, as a fraction of the grid's weighted load.</summary>
    public double[] UnaccountedOn(LocalDate day) =>
        [
            .. Enumerable
                .Range(0, QuarterHours.In(day))
                .Select(quarter => Rate("ufe", "", QuarterHours.StartOf(day, quarter)) ?? 0),
        ];

    private double? Rate(string? code, string tdsp, Instant at)
    {
        if (code is null || !series.TryGetValue((code, tdsp), out var own))
            return null;
        var found = Array.BinarySearch(own.Starts, at);
        return (found < 0 ? ~found - 1 : found) is >= 0 and var index ? own.Rates[index] : null;
    }
}
