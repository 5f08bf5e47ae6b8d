namespace Rep.Domain.Wholesale;

public enum FactorBasis
{
    Usage,
    History,
    GroupAverage,
    NoProfile,
}

/// <summary>A point's traits, and how many average premises it amounts to.</summary>
[Table("scale_factors", Write.Upsert)]
public sealed record ScaleFactor(
    string Esiid,
    string? Profile,
    string Zone,
    string Tdsp,
    string? LossCode,
    long? Factor,
    FactorBasis Basis
) : Row
{
    /// <summary>What <see cref="Factor"/> is for exactly one average premise.</summary>
    public const double One = 1e9;

    /// <summary>The zone of points that have no load zone.</summary>
    public const string NoZone = "UNASSIGNED";
}

/// <summary>The backcast's total for any run of days.</summary>
public sealed class BackcastTotals(IEnumerable<(string Profile, LocalDate Day, double Kwh)> days)
{
    private readonly Dictionary<(string, LocalDate), double> totals = days.ToDictionary(
        day => (day.Profile, day.Day),
        day => day.Kwh
    );
    private readonly Dictionary<(string, LocalDate, LocalDate), double?> sums = [];

    /// <summary>A period's kWh over the backcast's. Null until the backcast has come for every day of it.</summary>
    public double? Factor(string profile, LocalDate start, LocalDate end, double kwh)
    {
        if (!sums.TryGetValue((profile, start, end), out var sum))
        {
            sum = 0;
            for (var day = start; day < end && sum is not null; day = day.PlusDays(1))
                sum = totals.TryGetValue((profile, day), out var total) ? sum + total : null;
            sums[(profile, start, end)] = sum;
        }

        return sum > 0 ? kwh / sum : null;
    }
}
