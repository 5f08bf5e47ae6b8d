namespace Rep.Operations;

/// <summary>Messages to grains from outside any grain. Bulk work sends these, and then waits for them all.</summary>
public sealed class Outbox(Database database, ICluster cluster, IClock clock)
{
    /// <summary>A message to be written in a transaction.</summary>
    public MessageRow Message(Envelope envelope, string sender) =>
        MessageRow.Of(envelope, sender, Messages.CauseAt(clock.GetCurrentInstant()));

    /// <summary>
    /// Returns once every message sent so far, and all that those lead to, has been applied or parked.
    /// </summary>
    public async Task Settle(CancellationToken cancel = default)
    {
        var cause = Messages.CauseAt(clock.GetCurrentInstant());
        for (var wait = 5; await database.AnyPending(cause); wait = Math.Min(wait + 5, 200))
        {
            await cluster.Grains();
            await Task.Delay(wait, cancel);
        }
    }

    /// <summary>
    /// What an action sets going is usually done at once. Behind a large import it is not, and a person does not wait.
    /// </summary>
    public async Task SettleBriefly()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await Settle(patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }
}
