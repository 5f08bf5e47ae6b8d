using Rep.Storage.Collections;
using Rep.Storage.Payments;

namespace Rep.Operations.Work;

/// <summary>The figures that take a month of the book's rows to add up.</summary>
public sealed record Dashboard(
    Instant At,
    LocalDate From,
    long Reads,
    Tally Billed,
    long Untouched,
    long DaysToBill,
    long Undelivered,
    Tally Paid,
    Tally Unbilled,
    AgingDay Aging,
    IReadOnlyList<(LocalDate Date, Money Amount)> ByDay
)
{
    public const int Days = 30;
}
