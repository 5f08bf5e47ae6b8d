namespace Rep.Operations.Work;

/// <summary>Work that runs by the calendar, or when an operator asks. It must do no harm when it is killed and run again.</summary>
internal abstract class Job
{
    public static readonly IReadOnlyList<Job> All = Parts.Of<Job>();

    public abstract string Name { get; }

    /// <summary>Its place in each day's run, if it has one. Due work is woken at 200, and delivery is last, at 900.</summary>
    public virtual int? NightOrder => null;

    /// <summary>How often a server runs it during the day, if it does.</summary>
    public virtual Duration? Every => null;

    /// <summary>Whether all that it does is to reach someone outside. A shadow book does not run it.</summary>
    public virtual bool Sends => false;

    /// <summary>What someone needs to start it, besides the permission to run jobs.</summary>
    public virtual Permission Permission => Permission.RunJobs;

    /// <summary>Whether, in the night, it acts on what <see cref="DueWork"/> decides, and so waits if that has failed.</summary>
    public virtual bool FollowsDueWork => false;

    /// <summary>Returns what it did in a few words, or null if there was nothing to do.</summary>
    public abstract Task<string?> Run(Book book, LocalDate today, CancellationToken cancel);
}

/// <summary>Wakes every grain that asked to be looked at by today. Its cost follows what is due, and not the size of the book.</summary>
internal sealed class DueWork : Job
{
    public override string Name => "due-work";

    public override Permission Permission => Permission.ManageCollections;

    public override int? NightOrder => 200;

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var woken = await book.Database.Transact(transaction =>
            transaction.SendToAll<DayBegins>(
                $"SELECT kind, key FROM states WHERE due <= {today}",
                "day",
                Messages.CauseAt(book.Now)
            )
        );
        return woken == 0 ? null : $"{woken} woken";
    }
}

[Table("job_runs", Write.Upsert)]
internal sealed record JobRun(
    string Id,
    string Job,
    LocalDate Date,
    bool Nightly,
    Instant Started,
    Instant? Finished,
    bool Failed,
    string? Result
) : Row;
