namespace Rep.Storage.Collections;

/// <param name="Credit">What had been paid or credited and had found no bill.</param>
/// <param name="PostedThatDay">
/// What had moved the receivables since the day began, and so is no part of the day before.
/// </param>
[Table("aging_days", Write.Upsert)]
public sealed record AgingDay(
    LocalDate Date,
    Money PastDue,
    Money Current,
    Money PostCurrent,
    Money Over30,
    Money Over60,
    Money Over90,
    Money Over120,
    Money Credit,
    Money PostedThatDay
) : Row
{
    public Money Total => Current + PostCurrent + Over30 + Over60 + Over90 + Over120 - Credit;
}
