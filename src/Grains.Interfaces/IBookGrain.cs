namespace Rep.Grains.Interfaces;

/// <summary>What every service point, customer, payment, agent and partner can do, besides its own features.</summary>
public interface IBookGrain : IGrainWithStringKey
{
    /// <summary>
    /// Applies the messages that wait for it in the outbox. Calling it twice, or for nothing, is harmless.
    /// </summary>
    Task ApplyWaitingMessages();
}

public static class BookGrains
{
    // Orleans works an interface's name out by reflection each time that it is asked for one by its class.
    // A whole reference is kept, since another thread could see a struct half written.
    private static GrainReference? firstReference;

    public static GrainId IdOf(Recipient recipient) => GrainId.Create(recipient.Kind, recipient.Key);

    public static IBookGrain Of(this IGrainFactory grains, Recipient recipient)
    {
        firstReference ??= (GrainReference)grains.GetGrain<IBookGrain>(IdOf(recipient));
        return (IBookGrain)grains.GetGrain(IdOf(recipient), firstReference.InterfaceType);
    }
}
