using Microsoft.Extensions.Logging;
using Rep.Domain.Access;
using Rep.Domain.Work;
using Rep.Grains.Interfaces;
using Rep.Storage;

namespace Rep.Grains;

internal sealed record TurnServices(
    Database Database,
    TurnLoader Loader,
    CommitWriter Writer,
    CatalogueStore Catalogue,
    IClock Clock,
    ILogger<TurnServices> Log
);

/// <summary>Takes one grain's turns against the database.</summary>
internal sealed partial class Turns<TState>(Recipient self, TurnServices services)
    where TState : IState<TState>
{
    private const int MaxAttempts = 5;

    public async Task Drain()
    {
        while (await Drain(await services.Loader.Load(self)) != Committed.Done)
            await services.Catalogue.Current();
    }

    public async Task<string?> Ask(Command command)
    {
        while (true)
        {
            await services.Catalogue.Current();
            var loaded = await services.Loader.Load(self);
            if (Array.Exists(loaded.Messages, m => !m.Parked))
            {
                await Drain(loaded);
                continue;
            }

            if (
                await services.Database.First<bool>($"SELECT EXISTS (SELECT 1 FROM audit WHERE id = {command.Request})")
            )
                return null;
            if (
                command.WorkItem is { } item
                && await services.Database.First<string>(
                    $"SELECT coalesce(closed_by, 'itself') FROM work_items WHERE id = {item} AND closed IS NOT NULL"
                )
                    is { } solver
            )
                return $"That item has already been solved, by {solver}.";
            try
            {
                var (after, decision) = await Decide(loaded, [command.Message], command.Actor);
                Record(command, loaded, after, decision);
                if (await Commit(loaded, after, decision, []) == Committed.Done)
                    return null;
            }
            catch (Refusal refusal)
            {
                return refusal.Message;
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "A message to {Grain} failed five times and is parked")]
    private static partial void LogParked(ILogger log, Exception error, Recipient grain);

    private bool IsOutage(Exception error) =>
        !services.Database.IsRefusal(error)
        && error is System.Data.Common.DbException or TimeoutException or IOException or ObjectDisposedException;

    private async Task<Committed> Drain(Loaded loaded)
    {
        var blocked = loaded.Messages.Where(m => m.Parked).Select(m => m.Sender).ToHashSet();
        var behind = Array.FindAll(loaded.Messages, m => !m.Parked && blocked.Contains(m.Sender));
        if (behind.Length > 0)
            await services.Database.Write(behind.Select(m => new MessageFailed(m.Id, m.Attempts, Parked: true)));
        var pending = Array.FindAll(loaded.Messages, m => !blocked.Contains(m.Sender));
        if (pending.Length == 0)
            return Committed.Done;

        try
        {
            var (after, decision) = await Decide(loaded, Read(pending));
            return await Commit(loaded, after, decision, pending);
        }
        catch (Exception error) when (!IsOutage(error))
        {
            await Fail(await Culprit(loaded, pending), error);
            return Committed.Done;
        }
    }

    private static Message[] Read(IEnumerable<PendingMessage> pending) => [.. pending.Select(m => m.Read())];

    private Kept<TState> Before(Loaded loaded) =>
        loaded.State?.Read<TState>() ?? new Kept<TState>(TState.Blank(self.Key));

    private async Task<(Kept<TState> After, Decision Decision)> Decide(
        Loaded loaded,
        Message[] messages,
        string? actor = null
    )
    {
        var (before, catalogue, now) = (
            Before(loaded),
            await services.Catalogue.Cached(),
            services.Clock.GetCurrentInstant()
        );
        var history = new Dictionary<Lookup, Row[]>();
        return await services.Database.Decide(history, () =>
        {
            var decision = new Decision(self, catalogue, catalogue.DateAt(now), now, history)
            {
                Actor = actor,
                IsStalled = Array.Exists(loaded.Messages, m => m.Parked),
            };
            return (Turn.Take(before, messages, decision), decision);
        });
    }

    private Task<Committed> Commit(Loaded loaded, Kept<TState> after, Decision decision, PendingMessage[] applied)
    {
        var cause = applied.Length > 0 ? applied.Min(m => m.Cause) : Messages.CauseAt(decision.Now);
        var state = new StateRow(
            self.Key,
            self.Kind,
            (loaded.State?.Version ?? 0) + 1,
            StoredJson.Format,
            decision.Due,
            JsonText.Of(after)
        );
        var rows = decision.Rows.Concat(
            decision.Sent.Select(envelope => MessageRow.Of(envelope, self.ToString(), cause))
        );
        return services.Writer.Write(
            new Commit(state, rows, [.. applied.Select(m => m.Id)], decision.Catalogue.Version)
        );
    }

    private void Record(Command command, Loaded loaded, Kept<TState> after, Decision decision)
    {
        var (was, now) = StateChange.Between(Before(loaded).State, after.State);
        decision.Write(
            new AuditEntry(
                command.Request,
                decision.Now,
                command.Actor,
                command.Message.GetType().Name,
                self.ToString(),
                StoredJson.Write(command.Message),
                was,
                now
            )
        );
        if (command is { WorkItem: { } item, Resolution: { } resolution })
            decision.Write(new WorkItemResolved(item, resolution));
    }

    /// <summary>The first message with which the turn fails. Where only its commit fails, that is the last.</summary>
    private async Task<PendingMessage> Culprit(Loaded loaded, PendingMessage[] pending)
    {
        for (var count = 1; count < pending.Length; count++)
        {
            try
            {
                await Decide(loaded, Read(pending[..count]));
            }
            catch (Exception error) when (!IsOutage(error))
            {
                return pending[count - 1];
            }
        }

        return pending[^1];
    }

    // A refusal is as sure the first time as the fifth.
    private async Task Fail(PendingMessage message, Exception error)
    {
        var failed = new MessageFailed(
            message.Id,
            message.Attempts + 1,
            Parked: error is Refusal || message.Attempts + 1 >= MaxAttempts
        );
        if (!failed.Parked)
        {
            await services.Database.Write(failed);
            return;
        }

        if (error is not Refusal)
            LogParked(services.Log, error, self);
        var concern = new Concern(
            "parked-message",
            Worklists.InboundErrors,
            $"{message.Id}",
            $"{message.Type} from {message.Sender} could not be applied to {self}: {error.Message}"
        )
        {
            Account = self.Kind == Domain.Customers.Customer.Kind ? self.Key : null,
            EsiId = self.Kind == Domain.Market.ServicePoint.Kind ? EsiId.From(self.Key) : null,
            Cause = message.Type,
        };
        await services.Database.Write(
            failed,
            concern.Held(self, (await services.Catalogue.Cached()).DateAt(services.Clock.GetCurrentInstant())) with
            {
                Held = false,
            }
        );
    }
}
