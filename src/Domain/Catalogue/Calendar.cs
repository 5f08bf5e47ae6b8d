using static NodaTime.IsoDayOfWeek;

namespace Rep.Domain.Catalogue;

public enum Holiday
{
    NewYearsDay,
    MartinLutherKingDay,
    PresidentsDay,
    MemorialDay,
    Juneteenth,
    IndependenceDay,
    LaborDay,
    ColumbusDay,
    VeteransDay,
    Thanksgiving,
    DayAfterThanksgiving,
    Christmas,
}

public sealed record CalendarSettings : Settings
{
    /// <summary>Further retail holidays. In a sandbox they replace the built-in ones.</summary>
    public LocalDate[]? Holidays { get; init; }

    /// <summary>Built-in retail holidays on which we work.</summary>
    public Holiday[] HolidaysRemoved { get; init; } = [];

    /// <summary>
    /// Further federal holidays, which banks and the right to rescind go by.
    /// In a sandbox they replace the built-in ones.
    /// </summary>
    public LocalDate[]? FederalHolidays { get; init; }
}

/// <summary>Which days are business days.</summary>
public sealed class Calendar(Func<LocalDate, bool> isHoliday)
{
    public static Calendar Retail(CalendarSettings settings, bool inSandbox = false) =>
        Of(
            date => RetailHoliday(date) is { } holiday && !settings.HolidaysRemoved.Contains(holiday),
            settings.Holidays,
            inSandbox
        );

    public static Calendar Federal(CalendarSettings settings, bool inSandbox = false) =>
        Of(date => FederalHoliday(date) is not null, settings.FederalHolidays, inSandbox);

    public bool IsHoliday(LocalDate date) => isHoliday(date);

    public bool IsBusinessDay(LocalDate date) => date.DayOfWeek < Saturday && !isHoliday(date);

    public LocalDate OnOrAfter(LocalDate date)
    {
        while (!IsBusinessDay(date))
            date = date.PlusDays(1);
        return date;
    }

    public LocalDate PlusBusinessDays(LocalDate date, int days)
    {
        for (var i = 0; i < days; i++)
            date = OnOrAfter(date.PlusDays(1));
        return date;
    }

    internal static Calendar Of(Func<LocalDate, bool> isBuiltIn, LocalDate[]? listed, bool listReplaces)
    {
        if (listed is null)
            return new(isBuiltIn);

        var dates = listed.ToHashSet();
        return listReplaces ? new(dates.Contains) : new(date => dates.Contains(date) || isBuiltIn(date));
    }

    private static Holiday? RetailHoliday(LocalDate date) =>
        date switch
        {
            _ when IsNth(date.PlusDays(-1), 11, Thursday, 4) => Holiday.DayAfterThanksgiving,
            _ when IsChristmasBreak(date) => Holiday.Christmas,
            _ => HolidayOnBoth(date),
        };

    private static Holiday? FederalHoliday(LocalDate date) =>
        date switch
        {
            _ when IsNth(date, 2, Monday, 3) => Holiday.PresidentsDay,
            _ when Observes(date, 6, 19) => Holiday.Juneteenth,
            _ when IsNth(date, 10, Monday, 2) => Holiday.ColumbusDay,
            _ when Observes(date, 11, 11) => Holiday.VeteransDay,
            _ when Observes(date, 12, 25) => Holiday.Christmas,
            _ => HolidayOnBoth(date),
        };

    private static Holiday? HolidayOnBoth(LocalDate date) =>
        date switch
        {
            _ when Observes(date, 1, 1) => Holiday.NewYearsDay,
            _ when IsNth(date, 1, Monday, 3) => Holiday.MartinLutherKingDay,
            { Month: 5, DayOfWeek: Monday, Day: > 24 } => Holiday.MemorialDay,
            _ when Observes(date, 7, 4) => Holiday.IndependenceDay,
            _ when IsNth(date, 9, Monday, 1) => Holiday.LaborDay,
            _ when IsNth(date, 11, Thursday, 4) => Holiday.Thanksgiving,
            _ => null,
        };

    // Christmas Eve and Christmas Day. One that falls on a weekend moves to the nearest weekday that is free.
    private static bool IsChristmasBreak(LocalDate date) =>
        date.Month == 12
        && new LocalDate(date.Year, 12, 25).DayOfWeek switch
        {
            Saturday => date.Day is 23 or 24,
            Sunday => date.Day is 23 or 26,
            Monday => date.Day is 25 or 26,
            _ => date.Day is 24 or 25,
        };

    internal static bool IsNth(LocalDate date, int month, IsoDayOfWeek day, int n) =>
        date.Month == month && date.DayOfWeek == day && (date.Day + 6) / 7 == n;

    private static bool Observes(LocalDate date, int month, int day)
    {
        bool Is(LocalDate d) => d.Month == month && d.Day == day;
        return Is(date)
            || (date.DayOfWeek == Friday && Is(date.PlusDays(1)))
            || (date.DayOfWeek == Monday && Is(date.PlusDays(-1)));
    }
}
