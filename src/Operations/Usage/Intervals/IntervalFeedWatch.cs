using Rep.Domain.Catalogue;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Usage;

/// <summary>
/// A TDSP has a feed if it has lately sent a day for half of our points. Each day is due by 23:00 on the next.
/// </summary>
internal sealed class IntervalFeedWatch(Database database, BookClock clock) : Watch
{
    private const int DueHour = 23;
    private const int DaysRemembered = 30;

    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var usual = (await database.MostMeteredSince(today.PlusDays(-DaysRemembered))).ToDictionary();
        if (usual.Count == 0)
            yield break;

        var isPastDueHour = !catalogue.IsSandbox && clock.Now.InZone(Catalog.BookZone).Hour >= DueHour;
        var due = today.PlusDays(isPastDueHour ? -1 : -2);
        var share = catalogue.Settings<AlertSettings>().AlertIntervalShare;
        foreach (var (tdsp, served, metered) in await database.IntervalCoverageOn(due))
        {
            var expected = Math.Min(usual.GetValueOrDefault(tdsp), served);
            if (expected * 2 >= served && metered < expected * share)
            {
                var name = Partners.NameOf(tdsp, catalogue);
                yield return (
                    $"intervals/{tdsp}",
                    $"The intervals of {due.Iso()} from {name} are late: {metered:N0} of {served:N0} meters have come."
                );
            }
        }
    }
}
