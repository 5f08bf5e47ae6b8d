using Rep.Domain.Catalogue;
using Rep.Domain.TakingOver;
using Rep.Operations.Market;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Runs jobs: one now, or each day's in order.</summary>
public sealed class BusinessDay(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    Backup backup,
    Jobs jobs,
    Sending sending
)
{
    private const int MaxAdvanceDays = 3660;

    private static readonly LocalTime NightStarts = new(0, 30);

    public async Task<string?> RunJob(Actor actor, string name, CancellationToken cancel = default)
    {
        actor.Need(Permission.RunJobs);
        var job = jobs.Named(name);
        actor.Need(job.Permission);
        await backup.ThrowIfRestored();
        if (job.Sends)
            Shadow.ThrowIfShadow(await catalogues.Current(), $"run the job {name}");
        await database.Write(auditor.Entry(actor, "RunJob", $"job/{name}", null));
        await outbox.Settle(cancel);
        var result = await Run(job, await clock.Today(), nightly: false, cancel);
        await sending.Finish(cancel);
        return result;
    }

    /// <summary>
    /// Moves a sandbox's date a day at a time. A day that a killed command left half done is finished first.
    /// </summary>
    public async Task Advance(Actor actor, LocalDate to, CancellationToken cancel = default)
    {
        actor.Need(Permission.RunJobs);
        await using var only = await database.Lock("day", cancel);
        var today = await clock.Today();
        if (!(await catalogues.Current()).IsSandbox)
            throw new Refusal("Only a sandbox has a date of its own. This book follows the clock.");
        if (to < today || to.DaysSince(today) > MaxAdvanceDays)
            throw new Refusal(
                $"The book's date is {today.Iso()}. It can move forward by up to {MaxAdvanceDays} days, and never back."
            );

        await outbox.Settle(cancel);
        await FinishNight(today, cancel);
        await Run(jobs.Named("deliver"), today, nightly: false, cancel);
        await Run(jobs.Named("texts"), today, nightly: false, cancel);
        while (today < to)
        {
            today = today.PlusDays(1);
            await database.SetSandboxDate(today);
            await FinishNight(today, cancel);
        }

        await sending.Finish(cancel);
    }

    /// <summary>
    /// For a server's reminder: runs the night if it is not done.
    /// However many nights were missed, one run makes them up, under today's date.
    /// </summary>
    public async Task RunNightIfDue(CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!catalogue.IsSandbox && clock.Now.InZone(Catalog.BookZone).TimeOfDay < NightStarts)
            return;
        await using var only = await database.TryLock("day");
        if (only is not null)
            await FinishNight(await clock.Today(), cancel, backsOff: true);
    }

    /// <summary>
    /// Runs a job, waits for all that it set going, and records it. A job that fails is recorded too.
    /// </summary>
    public async Task<string?> Run(Job job, LocalDate today, bool nightly, CancellationToken cancel)
    {
        if (
            (!job.RunsWhileRestored && await database.IsRestored())
            || (job.Sends && (await catalogues.Current()).IsShadow)
        )
            return null;
        await using var only = await database.Lock($"job-{job.Name}", cancel);
        using var trace = Traces.Source.StartActivity($"job {job.Name}");
        var run = new JobRun(UniqueId.New(), job.Name, today, nightly, clock.Now, null, Failed: false, null);
        try
        {
            var result = await job.Run(today, cancel);
            await outbox.Settle(cancel);
            if (nightly || result is not null || await FailedLastTime(job))
                await database.Write(run with { Finished = clock.Now, Result = result });
            return result;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            trace?.SetStatus(System.Diagnostics.ActivityStatusCode.Error);
            await database.Write(run with { Finished = clock.Now, Failed = true, Result = error.Message });
            throw;
        }
    }

    private Task<bool> FailedLastTime(Job job) => database.DidJobLastFail(job.Name);

    // After 1, 2, 4 and so on minutes, and then each hour.
    private static bool IsBackingOff(List<JobRun> failures, Instant now) =>
        failures.Count > 0
        && now < failures.Max(run => run.Started) + Duration.FromMinutes(Math.Min(Math.Pow(2, failures.Count - 1), 60));

    /// <summary>
    /// Runs the night's jobs that are not done. One that fails stops only those that need it, and is thrown at the end.
    /// </summary>
    private async Task FinishNight(LocalDate today, CancellationToken cancel, bool backsOff = false)
    {
        if (await database.FinishedDay() >= today || await database.IsRestored())
            return;
        await outbox.Settle(cancel);
        var runs = (await database.NightlyRunsOn(today)).ToLookup(run => run.Job);
        var left = Night.Steps.Where(step => runs[step.Job].All(run => run.Failed)).ToList();
        var isSandbox = (await catalogues.Current()).IsSandbox;
        Task? firstFailure = null;
        foreach (var step in left.ToArray())
        {
            var waitsForAnother = left.Exists(other => other.Job == step.Needs);
            if (waitsForAnother || (backsOff && IsBackingOff([.. runs[step.Job]], clock.Now)))
                continue;

            Task run = Run(jobs.Named(step.Job), today, nightly: true, cancel);
            await run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancel.ThrowIfCancellationRequested();
            if (run.IsCompletedSuccessfully || (isSandbox && step.MayFailInSandbox))
                left.Remove(step);
            else
                firstFailure ??= run;
        }

        // A job that was tried again may have queued orders after the sending. A server's next round takes those.
        if (isSandbox && runs.Count > 0)
            await sending.Finish(cancel);
        if (left.Count == 0)
            await database.SetFinishedDay(today);
        await (firstFailure ?? Task.CompletedTask);
    }
}
