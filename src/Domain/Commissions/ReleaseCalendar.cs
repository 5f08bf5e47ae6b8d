namespace Rep.Domain.Commissions;

/// <summary>When each billing month is released. A month is written <c>2026-03</c>.</summary>
public static class ReleaseCalendar
{
    public static string MonthOf(LocalDate date) => date.Iso()[..7];

    public static bool IsBefore(string month, string other) => string.CompareOrdinal(month, other) < 0;

    /// <summary>The month that a run on this date releases, or null if there is no run.</summary>
    public static string? MonthReleasedOn(this CommissionSettings settings, LocalDate date) =>
        date.Day == Math.Min(settings.CommissionReleaseDay, date.With(DateAdjusters.EndOfMonth).Day) ? MonthOf(date)
        : settings.CommissionCatchUpDays.Contains(date.Day) ? MonthOf(date.PlusMonths(-1))
        : null;

    /// <summary>
    /// The months to release today, oldest first: today's own, and those of runs missed since the last finished night.
    /// </summary>
    public static IEnumerable<string> MonthsDue(
        this CommissionSettings settings,
        LocalDate finished,
        LocalDate today
    ) =>
        Enumerable
            .Range(0, Math.Max(today.DaysSince(finished), 1))
            .Reverse()
            .Select(ago => settings.MonthReleasedOn(today.PlusDays(-ago)))
            .OfType<string>()
            .Distinct();
}
