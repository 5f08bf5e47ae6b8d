using Rep.Operations.Wholesale;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

public sealed class IntervalArchive(Database database, BookClock clock, Auditor auditor, MeteredLoads meteredLoads)
{
    /// <summary>The months that billing, the forecast and the customer site read all the time.</summary>
    private const int MonthsKept = 3;

    /// <summary>
    /// Moves the intervals of every month before one to Parquet files. Returns how many meter-days went.
    /// </summary>
    public async Task<long> MoveBefore(Actor actor, LocalDate month, CancellationToken cancel = default)
    {
        actor.Need(Permission.Administer);
        var today = await clock.Today();
        var (end, latest) = (
            month.With(DateAdjusters.StartOfMonth),
            today.With(DateAdjusters.StartOfMonth).PlusMonths(-MonthsKept)
        );
        if (end > latest)
            throw new Refusal(
                $"The last {MonthsKept} whole months stay in the database. Name a day in {latest.Iso()[..7]} or earlier."
            );

        await using var only = await database.Lock("import", cancel);

        // An archived day is never added up again.
        await meteredLoads.Refresh(today, cancel);
        var moved = await Task.Run(() => MeterDayArchive.MoveBefore(database, end, cancel), cancel);
        await database.Write(auditor.Entry(actor, "Archive", "book", $"{moved} meter-days before {end.Iso()}"));
        return moved;
    }
}
