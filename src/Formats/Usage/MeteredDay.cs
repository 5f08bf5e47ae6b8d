using System.Globalization;

namespace Rep.Formats.Usage;

/// <summary>One channel of one meter for a whole local day, as an interval file gives it.</summary>
/// <param name="MicroKwh">Intervals of one length, from midnight, in millionths of a kWh.</param>
/// <param name="Line">Where it starts in its file.</param>
public sealed record MeteredDay(string EsiId, LocalDate Day, long[] MicroKwh, int Line)
{
    public const long PerKwh = 1_000_000;
    public const long MostKwh = 10_000_000;

    /// <summary>Whether it is what went to the grid, as against the load.</summary>
    public bool Exported { get; init; }

    /// <summary>Which intervals are estimates. Null if none is.</summary>
    public bool[]? Estimated { get; init; }

    /// <summary>When its sender last changed it, by the local clock.</summary>
    public LocalDateTime? Revised { get; init; }

    /// <exception cref="FormatException">No meter could give it.</exception>
    internal static long InMicroKwh(decimal kwh) =>
        kwh switch
        {
            < 0 => throw new FormatException("Usage cannot be below zero. Exported energy is given apart."),
            > MostKwh => throw new FormatException($"One interval has at most {MostKwh:N0} kWh."),
            _ => (long)Math.Round(kwh * PerKwh, MidpointRounding.AwayFromZero),
        };

    /// <exception cref="FormatException">No meter could give it.</exception>
    internal static LocalDate Checked(LocalDate day) =>
        day.Year is >= 2000 and < 2100
            ? day
            : throw new FormatException($"{Iso(day)} is not in the years 2000 to 2099.");

    internal static string Iso(LocalDate day) => day.ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Why a day with that many intervals is refused.</summary>
    internal static string NotWhole(string esiId, LocalDate day, int given, int whole) =>
        $"{Iso(day)} at {esiId} has {given} intervals, and should have {whole}. None of that day is taken.";
}
