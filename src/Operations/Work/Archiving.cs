using Rep.Operations.Wholesale;
using Rep.Storage.Billing;
using Rep.Storage.Usage;

namespace Rep.Operations.Work;

public sealed record Archived(long MeterDays, long BillLines);

public sealed class Archiving(Database database, BookClock clock, Auditor auditor, MeteredLoads meteredLoads)
{
    /// <summary>The months that billing, the forecast and the customer site read all the time.</summary>
    private const int MonthsKept = 3;

    /// <summary>Moves the intervals and the bills' lines of every month before a day's to Parquet files.</summary>
    public async Task<Archived> MoveBefore(Actor actor, LocalDate day, CancellationToken cancel = default)
    {
        actor.Need(Permission.Administer);
        var today = await clock.Today();
        var end = day.With(DateAdjusters.StartOfMonth);
        var latest = today.With(DateAdjusters.StartOfMonth).PlusMonths(-MonthsKept);
        if (end > latest)
            throw new Refusal(
                $"The last {MonthsKept} whole months stay in the database. Name a day in {latest.Iso()[..7]} or earlier."
            );

        await using var only = await database.Lock("import", cancel);

        // An archived day is never added up again.
        await meteredLoads.Refresh(today, cancel);
        var moved = new Archived(
            await Task.Run(() => MeterDayArchive.MoveBefore(database, end, cancel), cancel),
            await Task.Run(() => LineArchive.MoveBefore(database, end.ToYearMonth(), cancel), cancel)
        );
        var what = $"{moved.MeterDays} meter-days and {moved.BillLines} bill lines before {end.Iso()}";
        await database.Write(auditor.Entry(actor, "Archive", "book", what));
        return moved;
    }
}
