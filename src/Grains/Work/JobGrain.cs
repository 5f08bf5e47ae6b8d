using Microsoft.Extensions.Logging;
using Rep.Grains.Interfaces.Work;

namespace Rep.Grains.Work;

/// <summary>
/// Orleans does not make up missed ticks, so a tick says only "look": what there is to do is in the database.
/// A tick starts a run and returns, since a run may take far longer than a call is allowed.
/// </summary>
[GrainType("job")]
internal sealed class JobGrain(
    IJobWork work,
    [PersistentState("job")] IPersistentState<JobStanding> stored,
    IClock clock,
    ILogger<JobGrain> log
) : Grain, IJobGrain, IRemindable
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    private IGrainTimer? run;

    private string Name => this.GetPrimaryKeyString();

    private DateTimeOffset Now => clock.GetCurrentInstant().ToDateTimeOffset();

    public Task Schedule(TimeSpan period) => this.RegisterOrUpdateReminder("run", TimeSpan.FromSeconds(1), period);

    public Task<JobStanding> Standing() => Task.FromResult(stored.State);

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (run is null && !IsPausing())
        {
            var once = new GrainTimerCreationOptions(TimeSpan.Zero, Timeout.InfiniteTimeSpan)
            {
                Interleave = true,
                KeepAlive = true,
            };
            run = this.RegisterGrainTimer(RunOnce, once);
        }

        return Task.CompletedTask;
    }

    /// <summary>The pause after a failure doubles with each one in a row.</summary>
    private bool IsPausing()
    {
        if (stored.State is not { FailuresInARow: > 0 and var failures, LastEnded: { } failed })
            return false;

        var seconds = Math.Min(FirstPause.TotalSeconds * Math.Pow(2, failures - 1), LongestPause.TotalSeconds);
        return Now < failed.AddSeconds(seconds);
    }

    private async Task RunOnce(CancellationToken cancel)
    {
        try
        {
            await Remember(stored.State with { LastStarted = Now, LastEnded = null });
            var failure = await FailureOfWork(cancel);
            var failuresInARow = failure is null ? 0 : stored.State.FailuresInARow + 1;
            await Remember(
                stored.State with
                {
                    LastEnded = Now,
                    FailuresInARow = failuresInARow,
                    LastFailure = failure,
                }
            );
        }
        catch (Exception) when (cancel.IsCancellationRequested)
        {
            // The silo is stopping. The reminder starts the job again on the next one.
        }
        catch (Exception error)
        {
            // The write may have landed all the same, so the next tick needs an activation that has read the state
            // again.
            log.LogWarning(error, "The job {Job} could not store its state", Name);
            DeactivateOnIdle();
        }
        finally
        {
            run?.Dispose();
            run = null;
        }
    }

    private async Task<string?> FailureOfWork(CancellationToken cancel)
    {
        var name = Name;
        try
        {
            // Drawing PDFs or reading SQLite blocks a thread, which a grain's own scheduler must never do.
            await Task.Run(() => work.Run(name, cancel), cancel);
            return null;
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            log.LogError(error, "The job {Job} failed, and will be tried again", name);
            return error.Message;
        }
    }

    private Task Remember(JobStanding standing)
    {
        stored.State = standing;
        return stored.WriteStateAsync();
    }
}
