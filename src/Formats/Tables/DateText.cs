using System.Globalization;
using System.Text.RegularExpressions;

namespace Rep.Formats.Tables;

[Flags]
public enum DateOrder
{
    Unknown = 0,
    MonthFirst = 1,
    DayFirst = 2,
    Mixed = MonthFirst | DayFirst,
}

/// <summary>
/// Dates and times in any common spelling. A bad one throws a <see cref="FormatException"/> whose message is the cause.
/// </summary>
public static partial class DateText
{
    private static readonly LocalDate SpreadsheetEpoch = new(1899, 12, 30);

    /// <summary>
    /// The order matters only for the likes of 01/02/2026, which is refused without one.
    /// A time after the date is dropped.
    /// </summary>
    public static LocalDate Date(string text, DateOrder order = DateOrder.Unknown) =>
        DateAndTime(text, () => order).Date;

    /// <summary>
    /// The date and time as written: an offset is not applied, and 24:00 is the start of the next day.
    /// </summary>
    public static LocalDateTime DateAndTime(string text, Func<DateOrder> order)
    {
        var plain = PlainText.Narrow(text).Trim().TrimStart('\'');
        if (plain.Length > 60)
            throw NotADate(text);
        if (Serial().IsMatch(plain))
            return SpreadsheetEpoch
                .AtMidnight()
                .PlusSeconds(
                    (long)Math.Round(decimal.Parse(plain.Replace(',', '.'), CultureInfo.InvariantCulture) * 86_400)
                );

        var time = TimeAtEnd().Match(plain);
        var date = Day(time.Success ? plain[..time.Index] : plain, text, order).AtMidnight();
        return time.Success && date.Year < 9999 ? date.PlusSeconds(SecondOfDay(time.Groups["time"].Value)) : date;
    }

    /// <summary>A time of day, from 00:00 to 24:00, in seconds.</summary>
    public static int SecondOfDay(string text)
    {
        var match = Time().Match(PlainText.Narrow(text).Trim());
        if (match.Success)
        {
            var hour = Int(match, "h");
            var half = match.Groups["half"].Value;
            var second =
                ((half == "" ? hour : hour % 12 + (half is "p" or "P" ? 12 : 0)) * 60 + Int(match, "m")) * 60
                + Int(match, "s");
            if (second <= 86_400 && (half == "" || hour <= 12))
                return second;
        }

        throw new FormatException($"{PlainText.Quote(text)} is not a time of day, such as 14:30.");
    }

    /// <summary>The two numbers before the year, in the order written, if the value is such a date.</summary>
    public static (int First, int Second)? DayAndMonth(string text) =>
        text.Length is >= 6 and <= 60 && char.IsAsciiDigit(text[0]) && YearLast().Match(text) is { Success: true } match
            ? (Int(match, "a"), Int(match, "b"))
            : null;

    /// <summary>The order that the two numbers prove, if they prove one.</summary>
    public static DateOrder OrderOf(int first, int second) =>
        (first, second) switch
        {
            (>= 1 and <= 12, > 12 and <= 31) => DateOrder.MonthFirst,
            (> 12 and <= 31, >= 1 and <= 12) => DateOrder.DayFirst,
            _ => DateOrder.Unknown,
        };

    private static LocalDate Day(string plain, string text, Func<DateOrder> order)
    {
        if (YearFirst().Match(plain) is { Success: true } iso)
            return Checked(Int(iso, "y"), Int(iso, "m"), Int(iso, "d"), text);
        if (YearLast().Match(plain) is { Success: true } numeric && numeric.Length == plain.Length)
            return Ordered(Int(numeric, "a"), Int(numeric, "b"), Year(numeric), text, order);
        if (NamedMonth().Match(plain) is { Success: true } named)
        {
            var month = Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, name =>
                name.StartsWith(named.Groups["m"].Value, StringComparison.OrdinalIgnoreCase)
            );
            return Checked(Year(named), month + 1, Int(named, "d"), text);
        }

        throw NotADate(text);
    }

    private static LocalDate Ordered(int first, int second, int year, string text, Func<DateOrder> order)
    {
        var known = first == second || first is 0 or > 12 || second is 0 or > 12 ? OrderOf(first, second) : order();
        if (known == DateOrder.DayFirst)
            return Checked(year, second, first, text);
        var monthFirst = Checked(year, first, second, text);
        if (known == DateOrder.MonthFirst || first == second)
            return monthFirst;
        throw new FormatException(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{PlainText.Quote(text)} could be {monthFirst:d MMMM} or {new LocalDate(year, second, first):d MMMM}{(known == DateOrder.Mixed ? ", and the file has dates in both orders" : "")}. Write it as yyyy-mm-dd."
            )
        );
    }

    private static LocalDate Checked(int year, int month, int day, string text) =>
        year >= 1900 && month is >= 1 and <= 12 && day >= 1 && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
            ? new LocalDate(year, month, day)
            : throw new FormatException($"{PlainText.Quote(text)} is not a day of the calendar since 1900.");

    private static int Year(Match match) =>
        Int(match, "y")
        + (
            match.Groups["y"].Length == 4 ? 0
            : Int(match, "y") < 70 ? 2000
            : 1900
        );

    private static int Int(Match match, string group) =>
        match.Groups[group] is { Success: true } found ? int.Parse(found.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static FormatException NotADate(string text) =>
        new($"{PlainText.Quote(text)} is not a date. Write it as yyyy-mm-dd.");

    // A spreadsheet's count of days, from 1982 to 2064: other numbers in a date column are more likely mistakes.
    [GeneratedRegex(@"^[345][0-9]{4}([.,][0-9]{1,15})?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^(?<y>[0-9]{4})(([-/. ])(?<m>[0-9]{1,2})\2(?<d>[0-9]{1,2})|(?<m>[0-9]{2})(?<d>[0-9]{2}))$")]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^(?<a>[0-9]{1,2})([-/.])(?<b>[0-9]{1,2})\1(?<y>[0-9]{4}|[0-9]{2})(?=$|,? )")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +)?((?<m>[a-z]{3,9})[-/. ]+(?<d>[0-9]{1,2})(st|nd|rd|th)?[-/., ]+(?<y>[0-9]{4}|[0-9]{2})"
            + @"|(?<d>[0-9]{1,2})(st|nd|rd|th)?[-/. ]*(?<m>[a-z]{3,9})[-/., ]*(?<y>[0-9]{4}|[0-9]{2})|(?<y>[0-9]{4})[-/. ](?<m>[a-z]{3,9})[-/. ](?<d>[0-9]{1,2}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamedMonth();

    [GeneratedRegex(
        @"(T|,? +)(?<time>[0-9]{1,2}:[0-9:.]+( ?[ap]\.?m\.?)?) ?(Z|UTC|[+-][0-9]{2}(:?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeAtEnd();

    [GeneratedRegex(
        @"^(?<h>[0-9]{1,2}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9])(\.[0-9]+)?)?( ?(?<half>[ap])\.?m\.?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Time();

    /// <summary>A month's first day, from 2026-07, 07/2026, Jul-26, July 2026, or the date that a spreadsheet made of one.</summary>
    public static LocalDate Month(string text)
    {
        string[] patterns =
        [
            "yyyy-M",
            "yyyy/M",
            "yyyyMM",
            "M/yyyy",
            "M.yyyy",
            "M-yyyy",
            "MMM-yy",
            "MMM yy",
            "MMMyy",
            "MMM-yyyy",
            "MMM yyyy",
            "MMMM yyyy",
        ];
        if (
            DateTime.TryParseExact(
                text.Trim(),
                patterns,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var month
            )
        )
            return new(month.Year, month.Month, 1);

        var order = DayAndMonth(text) is (1, _) or (> 12, _) ? DateOrder.DayFirst : DateOrder.MonthFirst;
        return Date(text, order).With(DateAdjusters.StartOfMonth);
    }
}
