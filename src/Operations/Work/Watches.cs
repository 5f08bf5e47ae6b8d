using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Storage.Market;
using Rep.Storage.Usage;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

public sealed class JobWatch(Database database, BookClock clock) : Watch
{
    public static async Task<List<JobRun>> Latest(Reader reader)
    {
        var runs = new List<JobRun>();
        foreach (var job in Jobs.Names)
            runs.AddRange(await reader.LatestRunOf(job));
        return runs;
    }

    public static bool IsLate(LocalDate finished, Catalog catalogue, Instant now) =>
        !catalogue.IsSandbox
        && finished
            < catalogue.DateAt(now - Duration.FromHours(catalogue.Settings<AlertSettings>().AlertNightLateHour));

    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        foreach (var run in (await Latest(database)).Where(run => run.Failed))
            yield return ($"job/{run.Job}", $"The job {run.Job} failed: {run.Result}");

        var settings = catalogue.Settings<AlertSettings>();
        var finished = await database.FinishedDay();
        if (IsLate(finished, catalogue, clock.Now))
            yield return ("night", $"The nightly run is late. The last day that it finished is {finished.Iso()}.");
        if (await database.AnyPending(Messages.CauseAt(clock.Now - Duration.FromMinutes(settings.AlertQueueMinutes))))
            yield return (
                "queue",
                $"The queue is not draining: messages have waited more than {settings.AlertQueueMinutes} minutes."
            );
    }
}

internal sealed class UnbilledWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var days = catalogue.Settings<BillingSettings>().UnbilledAlertDays;
        if (await database.CountUnbilledReceivedBy(today.PlusDays(-days)) is > 0 and var count)
            yield return (
                "unbilled",
                $"{count:N0} meter {(count == 1 ? "read is" : "reads are")} still unbilled after {days} days."
            );
    }
}

internal sealed class MarketWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var settings = catalogue.Settings<AlertSettings>();
        foreach (var (partner, fault) in await database.PartnersDown())
            yield return ($"partner/{partner}", $"Files cannot be delivered to {partner}: {fault}");

        // A file's transactions have ids from its own id up, so its first names its sender.
        foreach (
            var (partner, last) in await database.SilentPartners(
                today.PlusDays(-60),
                today.PlusDays(-settings.AlertSilentDays)
            )
        )
            yield return (
                $"silent/{partner}",
                $"Partner {partner}, who writes most days, has been silent since {last.Iso()}."
            );

        foreach (var (code, count) in await database.OverdueMarketCounts())
            yield return ($"overdue/{code}", $"{count:N0} market messages wait for an answer or a 997 ({code}).");

        var unconfirmed = await database.CountUnconfirmedReconnects(
            Unanswered,
            today.PlusDays(-settings.AlertReconnectDays)
        );
        if (unconfirmed > 0)
            yield return ("reconnect", $"{unconfirmed:N0} reconnects are not confirmed.");
        var failed = await database.CountOpenWorkItems(Domain.Market.WorkAnswered.ReconnectFailed);
        if (failed > 0)
            yield return ("reconnect-failed", $"{failed:N0} reconnects have failed, and the power may be off.");

        Task<(long All, long Rejected)> Orders(int from, int to) =>
            database.OrderRejections(today.PlusDays(-from), today.PlusDays(-to));
        var now = await Orders(1, 0);
        var usual = await Orders(30, 2);
        if (
            now.All >= settings.AlertRejectMinOrders
            && now.Rejected > now.All * Math.Max(settings.AlertRejectRate, 2m * usual.Rejected / Math.Max(1, usual.All))
        )
            yield return (
                "rejects",
                $"The market rejected {now.Rejected:N0} of the last two days' {now.All:N0} orders."
            );
    }

    private static string[] Unanswered => ["queued", "sent", "acknowledged", "scheduled"];
}
