using System.Globalization;
using static NodaTime.IsoDayOfWeek;

namespace Rep.Domain.Wholesale;

/// <summary>
/// A wholesale product's hours: a standard block, or 24 weights of its MW, one for each hour of the clock.
/// </summary>
public sealed class Block
{
    private readonly Func<LocalDate, int, decimal> weight;

    private Block(string name, Func<LocalDate, int, decimal> weight) => (Name, this.weight) = (name, weight);

    /// <summary>Together these hold every hour once. The 16 are the hours ending 07:00 to 22:00.</summary>
    public static IReadOnlyList<Block> Parts { get; } =
    [
        new("5x16", (day, hour) => hour is >= 6 and < 22 && !IsOffPeak(day) ? 1 : 0),
        new("2x16", (day, hour) => hour is >= 6 and < 22 && IsOffPeak(day) ? 1 : 0),
        new("7x8", (_, hour) => hour is < 6 or >= 22 ? 1 : 0),
    ];

    public string Name { get; }

    public static Block Parse(string text)
    {
        var name = Words.Letters(text.Replace('×', 'x').Replace('*', 'x')).ToLowerInvariant();
        if (name == "7x24")
            return new(name, (_, _) => 1);
        if (Parts.FirstOrDefault(part => part.Name == name) is { } standard)
            return standard;
        var weights = Array.ConvertAll(text.Split([' ', ';', '|'], StringSplitOptions.RemoveEmptyEntries), w =>
            decimal.TryParse(w, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
                ? value
                : -1
        );
        return weights.Length == 24 && weights.All(w => w is >= 0 and <= 1)
            ? new(string.Join(' ', weights.Select(w => w.Spelled())), (_, hour) => weights[hour])
            : throw new Refusal(
                "A block is 7x24, 5x16, 2x16, 7x8, or 24 weights from 0 to 1 with spaces between them."
            );
    }

    /// <summary>NERC's six holidays. One on a Sunday is kept on the Monday; one on a Saturday does not move.</summary>
    public static bool IsHoliday(LocalDate day)
    {
        static bool IsFixed(LocalDate date) => (date.Month, date.Day) is (1, 1) or (7, 4) or (12, 25);
        return IsFixed(day)
            || (day.DayOfWeek == Monday && IsFixed(day.PlusDays(-1)))
            || day
                is { Month: 5, DayOfWeek: Monday, Day: > 24 }
                    or { Month: 9, DayOfWeek: Monday, Day: <= 7 }
                    or { Month: 11, DayOfWeek: Thursday, Day: >= 22 and <= 28 };
    }

    /// <summary>For each of a day's quarter hours, which of <see cref="Parts"/> holds it.</summary>
    public static int[] PartsByQuarter(LocalDate day) =>
        Array.ConvertAll(QuarterHours.OnTheClock(day), slot =>
            Parts.Index().First(part => part.Item.Weight(day, slot / 4) > 0).Index
        );

    public decimal Weight(LocalDate day, int clockHour) => weight(day, clockHour);

    private static bool IsOffPeak(LocalDate day) => day.DayOfWeek >= Saturday || IsHoliday(day);
}
