using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Operations.Billing;

namespace Rep.Operations.Work;

internal sealed class JobWatch : Watch
{
    public static async Task<List<JobRun>> Latest(Reader reader)
    {
        var runs = new List<JobRun>();
        foreach (var job in Job.All)
            runs.AddRange(
                await reader.Query<JobRun>(
                    $"SELECT * FROM job_runs WHERE job = {job.Name} ORDER BY started DESC, id DESC LIMIT 1"
                )
            );
        return runs;
    }

    public static bool IsLate(LocalDate finished, Catalog catalogue, Instant now) =>
        !catalogue.IsSandbox
        && finished
            < catalogue.DateAt(now - Duration.FromHours(catalogue.Settings<AlertSettings>().AlertNightLateHour));

    public override async IAsyncEnumerable<(string, string)> Look(Book book, Catalog catalogue, LocalDate today)
    {
        foreach (var run in (await Latest(book.Database)).Where(run => run.Failed))
            yield return ($"job/{run.Job}", $"The job {run.Job} failed: {run.Result}");

        var settings = catalogue.Settings<AlertSettings>();
        var finished = await book.Database.First<LocalDate>($"SELECT finished_day FROM book");
        if (IsLate(finished, catalogue, book.Now))
            yield return ("night", $"The nightly run is late. The last day that it finished is {finished.Iso()}.");
        if (
            await book.Database.AnyPending(
                Messages.CauseAt(book.Now - Duration.FromMinutes(settings.AlertQueueMinutes))
            )
        )
            yield return (
                "queue",
                $"The queue is not draining: messages have waited more than {settings.AlertQueueMinutes} minutes."
            );
    }
}

internal sealed class UnbilledWatch : Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(Book book, Catalog catalogue, LocalDate today)
    {
        var days = catalogue.Settings<BillingSettings>().UnbilledAlertDays;
        if (
            await book.Database.First<long>(
                $"SELECT count(*) FROM ({Unbilled.Usages}) unbilled WHERE received <= {today.PlusDays(-days)}"
            )
            is > 0
                and var count
        )
            yield return (
                "unbilled",
                $"{count:N0} meter {(count == 1 ? "read is" : "reads are")} still unbilled after {days} days."
            );
    }
}

internal sealed class MarketWatch : Watch
{
    public override async IAsyncEnumerable<(string, string)> Look(Book book, Catalog catalogue, LocalDate today)
    {
        var (settings, database) = (catalogue.Settings<AlertSettings>(), book.Database);
        foreach (
            var (partner, fault) in await database.Query<(string, string)>(
                $"SELECT duns, fault FROM partners WHERE down_since IS NOT NULL"
            )
        )
            yield return ($"partner/{partner}", $"Files cannot be delivered to {partner}: {fault}");

        // A file's transactions have ids from its own id up, so its first names its sender.
        foreach (
            var (partner, last) in await database.Query<(string, LocalDate)>(
                $"""
                SELECT sender, max(received) FROM (
                    SELECT received, (SELECT t.sender FROM transactions t WHERE t.id > f.id * {Market.MarketImporter.MaxTransactions} AND t.id < (f.id + 1) * {Market.MarketImporter.MaxTransactions} ORDER BY t.id LIMIT 1) AS sender
                    FROM files f WHERE received >= {today.PlusDays(-60)}) heard
                WHERE sender IS NOT NULL GROUP BY sender HAVING max(received) < {today.PlusDays(
                    -settings.AlertSilentDays
                )} AND count(DISTINCT received) >= 20
                """
            )
        )
            yield return (
                $"silent/{partner}",
                $"Partner {partner}, who writes most days, has been silent since {last.Iso()}."
            );

        foreach (
            var (code, count) in await database.Query<(string, long)>(
                $"SELECT code, count(*) FROM work_items WHERE closed IS NULL AND (worklist = 'overdue-response' OR code LIKE '%997%') GROUP BY code"
            )
        )
            yield return ($"overdue/{code}", $"{count:N0} market messages wait for an answer or a 997 ({code}).");

        var unconfirmed = await database.First<long>(
            $"SELECT count(*) FROM orders WHERE kind = 'reconnect' AND status {Sql.In(Unanswered)} AND date <= {today.PlusDays(-settings.AlertReconnectDays)}"
        );
        if (unconfirmed > 0)
            yield return ("reconnect", $"{unconfirmed:N0} reconnects are not confirmed.");
        if (
            await database.First<long>(
                $"SELECT count(*) FROM work_items WHERE closed IS NULL AND code = {Domain.Market.WorkAnswered.ReconnectFailed}"
            )
            is > 0
                and var failed
        )
            yield return ("reconnect-failed", $"{failed:N0} reconnects have failed, and the power may be off.");

        Task<(long All, long Rejected)> Orders(int from, int to) =>
            database.First<(long, long)>(
                $"SELECT count(*), count(CASE WHEN status = 'rejected' THEN 1 END) FROM orders WHERE date >= {today.PlusDays(-from)} AND date <= {today.PlusDays(-to)}"
            );
        var (now, usual) = (await Orders(1, 0), await Orders(30, 2));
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
