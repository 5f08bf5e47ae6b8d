using Microsoft.Extensions.Logging;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Storage;

namespace Rep.Grains;

/// <summary>
/// A message that keeps failing is parked as a work item. It holds up only the later ones from its sender.
/// </summary>
public sealed class Parking(Database database, CatalogueStore catalogue, IClock clock, ILogger<Parking> log)
{
    private const int MaxAttempts = 5;

    /// <summary>Parks whatever is behind a parked message, and returns the rest.</summary>
    public async Task<PendingMessage[]> LeaveOutParked(PendingMessage[] messages)
    {
        var blockedSenders = messages.Where(message => message.Parked).Select(message => message.Sender).ToHashSet();
        var behind = Array.FindAll(messages, message => !message.Parked && blockedSenders.Contains(message.Sender));
        if (behind.Length > 0)
            await database.Write(
                behind.Select(message => new MessageFailed(message.Id, message.Attempts, Parked: true))
            );

        return Array.FindAll(messages, message => !blockedSenders.Contains(message.Sender));
    }

    public async Task RecordFailure(Recipient grain, PendingMessage message, Exception error)
    {
        // A refusal is as sure the first time as the fifth.
        var attempts = message.Attempts + 1;
        var failed = new MessageFailed(message.Id, attempts, Parked: error is Refusal || attempts >= MaxAttempts);
        if (!failed.Parked)
        {
            await database.Write(failed);
            return;
        }

        if (error is not Refusal)
            log.LogError(error, "A message to {Grain} failed five times and is parked", grain);

        var today = (await catalogue.Cached()).DateAt(clock.GetCurrentInstant());
        await database.Write(failed, ConcernOf(grain, message, error).Held(grain, today) with { Held = false });
    }

    private static WorkItem ConcernOf(Recipient grain, PendingMessage message, Exception error)
    {
        var reason = $"{message.Type} from {message.Sender} could not be applied to {grain}: {error.Message}";
        return new WorkItem("parked-message", Worklists.InboundErrors, $"{message.Id}", reason)
        {
            Account = grain.Kind == Customer.Kind ? new AccountNumber(grain.Key) : null,
            EsiId = grain.Kind == ServicePoint.Kind ? EsiId.From(grain.Key) : null,
            Cause = message.Type,
        };
    }
}
