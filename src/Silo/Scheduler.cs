using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Rep.Grains.Interfaces;
using Rep.Operations;
using Rep.Operations.Work;

namespace Rep.Silo;

/// <summary>Starts the night's run and the day's recurring jobs when a shard's reminder fires. Nothing else starts them.</summary>
internal sealed partial class Scheduler(Book book, IHostApplicationLifetime lifetime, ILogger<Scheduler> log) : IDueWork
{
    private readonly ConcurrentDictionary<string, (Task Run, long Started)> latest = new();

    public void Wake()
    {
        var stopping = lifetime.ApplicationStopping;
        Start("night", TimeSpan.Zero, () => BusinessDay.RunNightIfDue(book, stopping));
        foreach (var job in Job.All.Where(job => job.Every is not null))
            Start(job.Name, job.Every!.Value.ToTimeSpan(), async () =>
                await BusinessDay.Run(book, job, await book.Today(), nightly: false, stopping)
            );
    }

    [LoggerMessage(LogLevel.Error, "The job {Job} failed, and will be tried again")]
    private static partial void LogFailed(ILogger log, Exception error, string job);

    private void Start(string name, TimeSpan every, Func<Task> work)
    {
        if (
            latest.TryGetValue(name, out var last)
            && (!last.Run.IsCompleted || Environment.TickCount64 - last.Started < every.TotalMilliseconds)
        )
            return;
        latest[name] = (
            Task.Run(async () =>
            {
                try
                {
                    await work();
                }
                catch (Exception error) when (!lifetime.ApplicationStopping.IsCancellationRequested)
                {
                    LogFailed(log, error, name);
                }
            }),
            Environment.TickCount64
        );
    }
}
