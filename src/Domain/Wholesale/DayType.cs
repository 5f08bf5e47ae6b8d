namespace Rep.Domain.Wholesale;

/// <summary>The kinds of day whose load has one shape.</summary>
public enum DayType
{
    Weekday,
    Saturday,

    /// <summary>And holidays.</summary>
    Sunday,
}

internal static class DayTypes
{
    public static DayType Of(LocalDate day, bool isHoliday) =>
        isHoliday || day.DayOfWeek == IsoDayOfWeek.Sunday ? DayType.Sunday
        : day.DayOfWeek == IsoDayOfWeek.Saturday ? DayType.Saturday
        : DayType.Weekday;
}
