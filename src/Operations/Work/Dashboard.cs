using Rep.Storage.Collections;
using Rep.Storage.Payments;
using Rep.Storage.Usage;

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

    /// <summary>Yesterday's, by TDSP. Empty in a book that has had no intervals in these days.</summary>
    public IReadOnlyList<IntervalCoverage> Intervals { get; init; } = [];
}
