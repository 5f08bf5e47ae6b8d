using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.X12;
using Rep.Grains.Interfaces;
using Rep.Grains.Interfaces.Market;
using Rep.Outside.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>
/// One visit to one partner.
/// Nothing new is sealed while an older file is undelivered, so what waits out an outage can still be withdrawn.
/// </summary>
internal sealed class SendingRound(
    Database database,
    GrainClient grains,
    BookClock clock,
    Partners partnerLinks,
    Catalog catalogue,
    string duns,
    CancellationToken cancel
)
{
    private const int MaxFileBytes = 16 << 20;

    // Few enough that a clearance is moments old when its file leaves.
    private const int MaxGuarded = 100;

    private readonly string round = UniqueId.New();
    private readonly TradingPartner partner = Partners.Of(duns, catalogue);
    private readonly HashSet<string> barred = [];

    public async Task<int> Run(bool urgentOnly, bool retryNow)
    {
        var delivered = 0;
        var state = await State();
        if ((IsPaused(state) || (!retryNow && state.NextTry > clock.Now)))
            return 0;
        try
        {
            using var transport = partnerLinks.Transport(partner, catalogue);
            while (!IsPaused(state = await State()))
            {
                cancel.ThrowIfCancellationRequested();
                if (await database.OldestSealedFile(duns) is { } file)
                    delivered += await Deliver(file, transport) ? 1 : 0;
                else if (await Next(state, urgentOnly) is [_, ..] rows)
                    await Seal(state, rows);
                else
                    break;
            }
        }
        catch (TransportFailure failure)
        {
            await Tell((grain, request) => grain.RecordFailure(request, failure.Message));
        }

        return delivered;
    }

    private static bool IsPaused(PartnerRow state) => state.Paused.Split(' ').Contains(PauseSending.Everything);

    private static ReplyEnvelope? ReplyOf(OutboundRow row) => (row.Content as OutgoingX12)?.Reply;

    private Task<PartnerRow> State() => grains.Partner(duns).Call(grain => grain.Standing());

    private Task Tell(Func<IPartnerGrain, ChangeRequest, Task> news)
    {
        var request = Actor.Scheduler.Request(Permission.ManageMarket);
        return grains.Partner(duns).Call(grain => news(grain, request));
    }

    /// <summary>The oldest of what may go, with all that can share its file. What is urgent goes first.</summary>
    private async Task<List<OutboundRow>> Next(PartnerRow state, bool urgentOnly)
    {
        var queue = new OutboundQueue(duns, state.Paused.Split(' '), barred);
        var first = await database.NextBatch(queue);
        if (first is null || (urgentOnly && !first.Urgent))
            return [];

        var limit = first.Guarded
            ? MaxGuarded
            : Math.Clamp(catalogue.Settings<MarketSettings>().MarketFileTransactions, 1, 100_000);
        var rows = new List<OutboundRow>();
        var bytes = 0;
        await foreach (var row in database.QueuedFor(queue, first, limit, cancel))
        {
            if (rows.Count > 0 && ReplyOf(row) != ReplyOf(rows[0]))
                continue;
            if ((bytes += (row.Content as OutgoingX12)?.Text.Length ?? 0) > MaxFileBytes && rows.Count > 0)
                break;
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>Asks each guarded order's customer, once in a round, and gives those that are not cleared.</summary>
    private async Task<List<string>> Uncleared(List<string> ids)
    {
        // One at a time, so that each counts those before it towards the day's cap.
        await using var only = await database.Lock("clearance", cancel);
        foreach (var row in await database.UnclearedAmong(ids, round))
        {
            var clear = new ClearOrder(
                row.Esiid!.Value,
                row.Reference,
                ((OutgoingOrder)row.Content).Request.Kind,
                row.Id,
                round
            );
            var request = Actor.Scheduler.Request(Permission.ManageMarket);
            await grains.Collections(row.Account!).Call(customer => customer.ClearOrder(request, clear));
        }

        return (await database.UnclearedAmong(ids, round)).ConvertAll(row => row.Id);
    }

    private async Task Seal(PartnerRow state, List<OutboundRow> rows)
    {
        if (rows[0].Guarded)
            barred.UnionWith(await Uncleared(rows.ConvertAll(row => row.Id)));

        // Not PLINQ, which would block this thread until others are free, while every partner's round does the same.
        var drawn = await Task.WhenAll(
            rows.Where(row => !barred.Contains(row.Id))
                .Select(row => Task.Run(() => (Row: row, Drawn: OutgoingWriter.Draw(row, catalogue))))
        );
        foreach (var (row, (_, faults)) in drawn.Where(each => each.Drawn.Body is null))
            await Tell((grain, request) => grain.RejectOutbound(request, row.Id, string.Join("; ", faults)));
        var members = drawn
            .Where(each => each.Drawn.Body is not null)
            .OrderBy(each => each.Drawn.Body!.Set, StringComparer.Ordinal)
            .ToList();
        if (members.Count == 0)
            return;

        var today = await clock.Today();
        using var bytes = new MemoryStream();
        var writer = new X12Writer(bytes, AddressOf(ReplyOf(rows[0]), today, state.NextControl), state.NextGroup);
        ImmutableArray<SealedGroup> groups =
        [
            .. members
                .GroupBy(each => writer.Write(each.Drawn.Body!).GroupControl, each => each.Row.Id)
                .Select(g => new SealedGroup(g.Key, [.. g])),
        ];
        writer.Finish();
        var hash = await database.Transact(transaction => transaction.Store(bytes));
        var name = $"{Words.Letters(duns)}-{state.NextControl:000000000}-{rows[0].Family}.x12";
        var file = new OutboundFile(
            name,
            duns,
            state.NextControl,
            rows[0].Family,
            hash,
            members.Count,
            rows[0].Guarded,
            today,
            FileStanding.Sealed,
            null
        );
        try
        {
            await Tell((grain, request) => grain.SealFile(request, new SealFile(file, groups)));
        }
        catch (Refusal)
        {
            // An order was withdrawn meanwhile. The next pass draws the file up without it.
        }
    }

    private Address AddressOf(ReplyEnvelope? reply, LocalDate today, long control) =>
        new(
            reply is null
                ? Mailbox.Of(catalogue.Company.Duns)
                : new Mailbox(reply.FromQualifier, reply.From, reply.FromGroup),
            reply is null ? Partners.MailboxOf(partner) : new Mailbox(reply.ToQualifier, reply.To, reply.ToGroup),
            today + clock.Now.InZone(Catalog.BookZone).TimeOfDay,
            control,
            reply?.IsTest ?? partner.Test
        );

    private async Task<bool> Deliver(OutboundFile file, IMarketTransport transport)
    {
        if (file.Guarded && await Uncleared(await database.MembersOfFile(file.Name)) is [_, ..] stopped)
        {
            await Tell((grain, request) => grain.AbandonFile(request, file, [.. stopped]));
            return false;
        }

        using var bytes = new MemoryStream();
        await database.CopyFile(file.Hash, bytes);
        await transport.Send(file.Name, bytes.ToArray(), cancel);
        await Tell((grain, request) => grain.RecordDelivery(request, file));
        return true;
    }
}
