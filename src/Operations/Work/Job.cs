namespace Rep.Operations.Work;

/// <summary>
/// Work that runs by the calendar, or when an operator asks. It must do no harm when it is killed and run again.
/// </summary>
public abstract class Job
{
    public string Name => Jobs.NameOf(this);

    /// <summary>How often a server runs it during the day, if it does.</summary>
    public virtual Duration? Every => null;

    /// <summary>Whether all that it does is to reach someone outside. A shadow book does not run it.</summary>
    public virtual bool Sends => false;

    /// <summary>Whether it runs on a book that has come from a backup and is not confirmed yet.</summary>
    public virtual bool RunsWhileRestored => false;

    /// <summary>What someone needs to start it, besides the permission to run jobs.</summary>
    public virtual Permission Permission => Permission.RunJobs;

    /// <summary>Returns what it did in a few words, or null if there was nothing to do.</summary>
    public abstract Task<string?> Run(LocalDate today, CancellationToken cancel);
}
