namespace Rep.Grains.Interfaces.Work;

/// <summary>A job that a server runs again and again, by its own reminder. Its key is the job's name.</summary>
public interface IJobGrain : IGrainWithStringKey
{
    /// <summary>Sets the reminder. The first run starts at once.</summary>
    Task Schedule(TimeSpan period);

    Task<JobStanding> Standing();
}

/// <summary>What a job's grain remembers, whichever silo it is on.</summary>
[GenerateSerializer, Alias("job-standing")]
public sealed record JobStanding
{
    [Id(0)]
    public DateTimeOffset? LastStarted { get; init; }

    /// <summary>Null while a run is under way, or if its silo died.</summary>
    [Id(1)]
    public DateTimeOffset? LastEnded { get; init; }

    [Id(2)]
    public int FailuresInARow { get; init; }

    [Id(3)]
    public string? LastFailure { get; init; }
}

/// <summary>The work of the jobs, which reaches outside the book and so is given to their grains by the silo.</summary>
public interface IJobWork
{
    Task Run(string job, CancellationToken cancel);
}
