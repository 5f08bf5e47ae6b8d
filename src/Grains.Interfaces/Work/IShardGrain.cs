namespace Rep.Grains.Interfaces.Work;

/// <summary>
/// Wakes the grains that have work due, such as aging and treatment, in one slice of the book. A slice is some accounts
/// with their service points and payments, so that a customer hears from those before taking its own turn.
/// </summary>
public interface IShardGrain : IGrainWithIntegerKey
{
    /// <summary>The keys run from zero to one less than this.</summary>
    const int Count = 5;

    /// <summary>Sets the reminder that finishes a waking which a silo's death or an outage has cut short.</summary>
    Task Schedule(TimeSpan period);

    /// <summary>Called by the night once the day's payments are in. Returns how many grains it woke.</summary>
    Task<int> WakeDueWork(LocalDate today);
}
