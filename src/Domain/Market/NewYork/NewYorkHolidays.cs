using Rep.Domain.Catalogue;
using static NodaTime.IsoDayOfWeek;

namespace Rep.Domain.Market;

/// <summary>The public holidays of General Construction Law 24. One that falls on a Sunday is kept on the Monday.</summary>
internal static class NewYorkHolidays
{
    private static readonly (int Month, int Day)[] Fixed = [(1, 1), (2, 12), (6, 19), (7, 4), (11, 11), (12, 25)];

    public static bool Has(LocalDate date) =>
        IsFixed(date)
        || (date.DayOfWeek == Monday && IsFixed(date.PlusDays(-1)))
        || Calendar.IsNth(date, 1, Monday, 3) // Martin Luther King Day
        || Calendar.IsNth(date, 2, Monday, 3) // Washington's Birthday
        || date is { Month: 5, DayOfWeek: Monday, Day: > 24 } // Memorial Day
        || Calendar.IsNth(date, 9, Monday, 1) // Labor Day
        || Calendar.IsNth(date, 10, Monday, 2) // Columbus Day
        || Calendar.IsNth(date.PlusDays(-1), 11, Monday, 1) // Election Day
        || Calendar.IsNth(date, 11, Thursday, 4); // Thanksgiving

    private static bool IsFixed(LocalDate date) => Fixed.Contains((date.Month, date.Day));
}
