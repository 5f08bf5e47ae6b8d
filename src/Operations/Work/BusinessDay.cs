using Rep.Domain.Catalogue;
using Rep.Domain.TakingOver;

namespace Rep.Operations.Work;

/// <summary>Runs jobs: one now, or each day's in order.</summary>
internal static class BusinessDay
{
    private const int MaxAdvanceDays = 3660;

    private static readonly LocalTime NightStarts = new(0, 30);

    public static async Task<string?> RunJob(Book book, Actor actor, string name, CancellationToken cancel = default)
    {
        actor.Need(Permission.RunJobs);
        var job = Job.All.FirstOrDefault(j => j.Name == name) ?? throw new Refusal($"There is no job '{name}'. The jobs are {string.Join(", ", Job.All.Select(j => j.Name))}.");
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
            throw new Refusal($"The book's date is {today.Iso()}. It can move forward by up to {MaxAdvanceDays} days, and never back.");

        await book.Settle(cancel);
        await Finish(book, today, cancel);
        await Run(book, Job.All.First(job => job.Name == "deliver"), today, nightly: false, cancel);
        while (today < to)
        {
            today = today.PlusDays(1);
            await book.Database.Execute($"UPDATE book SET sandbox_date = {today}, catalogue_version = catalogue_version + 1");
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
            await Finish(book, await book.Today(), cancel);
    }

    /// <summary>Runs a job, waits for all that it set going, and records it. A job that fails is recorded too.</summary>
    public static async Task<string?> Run(Book book, Job job, LocalDate today, bool nightly, CancellationToken cancel)
    {
        if (await book.IsRestored() || (job.Sends && (await book.Catalogue()).IsShadow))
            return null;
        await using var only = await book.Database.Lock($"job-{job.Name}", cancel);
        using var trace = Traces.Source.StartActivity($"job {job.Name}");
        var run = new JobRun(Book.NewRequest(), job.Name, today, nightly, book.Now, null, Failed: false, null);
        try
        {
            var result = await job.Run(book, today, cancel);
            await book.Settle(cancel);
            if (nightly || result is not null)
                await book.Database.Write(run with { Finished = book.Now, Result = result });
            return result;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            trace?.SetStatus(System.Diagnostics.ActivityStatusCode.Error);
            await book.Database.Write(run with { Finished = book.Now, Failed = true, Result = error.Message });
            throw;
        }
    }

    private static async Task Finish(Book book, LocalDate today, CancellationToken cancel)
    {
        if (await book.Database.First<LocalDate>($"SELECT finished_day FROM book") >= today || await book.IsRestored())
            return;
        await book.Settle(cancel);
        var done = await book.Database.Query<string>($"SELECT job FROM job_runs WHERE date = {today} AND nightly AND NOT failed");
        foreach (var job in Job.All.Where(job => job.NightOrder is not null && !done.Contains(job.Name)).OrderBy(job => job.NightOrder))
            await Run(book, job, today, nightly: true, cancel);
        await book.Database.Execute($"UPDATE book SET finished_day = {today}");
    }
}
