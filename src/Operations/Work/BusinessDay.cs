using Rep.Domain.Catalogue;
using Rep.Domain.TakingOver;
using Rep.Storage.Work;

namespace Rep.Operations.Work;

/// <summary>Runs jobs: one now, or each day's in order.</summary>
internal static class BusinessDay
{
    private const int MaxAdvanceDays = 3660;

    private static readonly LocalTime NightStarts = new(0, 30);

    public static Job Named(string name) =>
        Job.All.FirstOrDefault(j => j.Name == name)
        ?? throw new Refusal(
            $"There is no job '{name}'. The jobs are {string.Join(", ", Job.All.Select(j => j.Name))}."
        );

    public static async Task<string?> RunJob(Book book, Actor actor, string name, CancellationToken cancel = default)
    {
        actor.Need(Permission.RunJobs);
        var job = Named(name);
        actor.Need(job.Permission);
        await Backup.BarWhileRestored(book);
        if (job.Sends)
            Shadow.Bar(await book.Catalogue(), $"run the job {name}");
        await book.Database.Write(book.Audit(actor, "RunJob", $"job/{name}", null));
        await book.Settle(cancel);
        var result = await Run(book, job, await book.Today(), nightly: false, cancel);
        await Market.Sending.Finish(book, cancel);
        return result;
    }

    /// <summary>Moves a sandbox's date a day at a time. A day that a killed command left half done is finished first.</summary>
    public static async Task Advance(Book book, Actor actor, LocalDate to, CancellationToken cancel = default)
    {
        actor.Need(Permission.RunJobs);
        await using var only = await book.Database.Lock("day", cancel);
        var today = await book.Today();
        if (!(await book.Catalogue()).IsSandbox)
            throw new Refusal("Only a sandbox has a date of its own. This book follows the clock.");
        if (to < today || to.DaysSince(today) > MaxAdvanceDays)
            throw new Refusal(
                $"The book's date is {today.Iso()}. It can move forward by up to {MaxAdvanceDays} days, and never back."
            );

        await book.Settle(cancel);
        await Finish(book, today, cancel);
        await Run(book, Named("deliver"), today, nightly: false, cancel);
        while (today < to)
        {
            today = today.PlusDays(1);
            await book.Database.SetSandboxDate(today);
            await Finish(book, today, cancel);
        }

        await Market.Sending.Finish(book, cancel);
    }

    /// <summary>For a server's reminder: runs the night if it is not done. However many nights were missed, one run makes them up, under today's date.</summary>
    public static async Task RunNightIfDue(Book book, CancellationToken cancel)
    {
        var catalogue = await book.Catalogue();
        if (!catalogue.IsSandbox && book.Now.InZone(Catalog.Central).TimeOfDay < NightStarts)
            return;
        await using var only = await book.Database.TryLock("day");
        if (only is not null)
            await Finish(book, await book.Today(), cancel, backsOff: true);
    }

    /// <summary>Runs a job, waits for all that it set going, and records it. A job that fails is recorded too.</summary>
    public static async Task<string?> Run(Book book, Job job, LocalDate today, bool nightly, CancellationToken cancel)
    {
        if ((job is not Alerts && await book.IsRestored()) || (job.Sends && (await book.Catalogue()).IsShadow))
            return null;
        await using var only = await book.Database.Lock($"job-{job.Name}", cancel);
        using var trace = Traces.Source.StartActivity($"job {job.Name}");
        var run = new JobRun(Book.NewRequest(), job.Name, today, nightly, book.Now, null, Failed: false, null);
        try
        {
            var result = await job.Run(book, today, cancel);
            await book.Settle(cancel);
            if (nightly || result is not null || await FailedLastTime(book, job))
                await book.Database.Write(run with { Finished = book.Now, Result = result });
            return result;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            trace?.SetStatus(System.Diagnostics.ActivityStatusCode.Error);
            await book.Database.Write(run with { Finished = book.Now, Failed = true, Result = error.Message });
            throw;
        }
    }

    private static Task<bool> FailedLastTime(Book book, Job job) => book.Database.DidJobLastFail(job.Name);

    // After 1, 2, 4 and so on minutes, and then each hour.
    private static bool RestsAfter(List<JobRun> failures, Instant now) =>
        failures.Count > 0
        && now < failures.Max(run => run.Started) + Duration.FromMinutes(Math.Min(Math.Pow(2, failures.Count - 1), 60));

    /// <summary>Runs the night's jobs that are not done. One that fails stops only those that need it, and is thrown at the end.</summary>
    private static async Task Finish(Book book, LocalDate today, CancellationToken cancel, bool backsOff = false)
    {
        if (await book.Database.FinishedDay() >= today || await book.IsRestored())
            return;
        await book.Settle(cancel);
        var runs = (await book.Database.NightlyRunsOn(today)).ToLookup(run => run.Job);
        var left = Night.Steps.Where(step => runs[step.Job].All(run => run.Failed)).ToList();
        var isSandbox = (await book.Catalogue()).IsSandbox;
        Task? firstFailure = null;
        foreach (var step in left.ToArray())
        {
            var waitsForAnother = left.Exists(other => other.Job == step.Needs);
            if (waitsForAnother || (backsOff && RestsAfter([.. runs[step.Job]], book.Now)))
                continue;

            Task run = Run(book, Named(step.Job), today, nightly: true, cancel);
            await run.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancel.ThrowIfCancellationRequested();
            if (run.IsCompletedSuccessfully || (isSandbox && step.MayFailInSandbox))
                left.Remove(step);
            else
                firstFailure ??= run;
        }

        if (left.Count == 0)
            await book.Database.SetFinishedDay(today);
        await (firstFailure ?? Task.CompletedTask);
    }
}
