namespace Rep.Grains.Interfaces;

/// <summary>
/// A grain that keeps one part of the book: a service point, customer, payment, agent or partner. Its grain type is its kind.
/// Messages cross the call in their stored form, so the domain needs nothing of Orleans.
/// </summary>
[Alias("book")]
internal interface IBookGrain : IGrainWithStringKey
{
    /// <summary>Applies the messages that wait for it. Calling it twice, or for nothing, is harmless.</summary>
    [Alias("drain")]
    Task Drain();

    /// <summary>Applies a command after what waits, and commits it with its audit entry.</summary>
    /// <param name="command">A <see cref="Command"/> in stored form.</param>
    /// <returns>Why it was refused, or null once it is done.</returns>
    [Alias("ask")]
    Task<string?> Ask(string command);
}

/// <param name="Request">Names the request. One that was already done is not done again.</param>
/// <param name="WorkItem">The work item that it solves, which must still be open.</param>
internal sealed record Command(
    Message Message,
    string Actor,
    string Request,
    string? WorkItem = null,
    string? Resolution = null
);

/// <summary>Holds the reminder that wakes due work.</summary>
[Alias("shard")]
internal interface IShardGrain : IGrainWithIntegerKey
{
    [Alias("start")]
    Task Start(TimeSpan period);
}

/// <summary>What a shard's reminder starts. It returns at once: a reminder only starts work.</summary>
internal interface IDueWork
{
    void Wake();
}

internal static class BookGrains
{
    // Asked for by its class, Orleans works the interface's name out by reflection on every call.
    // A whole reference is kept, since another thread could see a struct half written.
    private static GrainReference? first;

    public static IBookGrain Of(this IGrainFactory grains, Recipient recipient)
    {
        var id = GrainId.Create(recipient.Kind, recipient.Key);
        first ??= (GrainReference)grains.GetGrain<IBookGrain>(id);
        return (IBookGrain)grains.GetGrain(id, first.InterfaceType);
    }
}
