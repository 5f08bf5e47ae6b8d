using System.Globalization;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>A group of a file, with its members in order.</summary>
public sealed record SealedGroup(long Control, ImmutableArray<string> Members);

/// <summary>Fixes a file's bytes, control numbers and members in one commit, before it is sent.</summary>
public sealed record SealFile(OutboundFile File, ImmutableArray<SealedGroup> Groups) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        var marks = decision
            .Read<OutboundMark>(nameof(OutboundMark.Id), Groups.SelectMany(g => g.Members))
            .ToDictionary(mark => mark.Id);
        if (
            File.Control != state.NextControl
            || Groups[0].Control != state.NextGroup
            || marks.Values.Any(mark => mark.Standing != OutboundStanding.Queued)
        )
            throw new Refusal($"The queue for {state.Duns} changed while {File.Name} was drawn up.");

        decision.Write(File);
        var due = decision.Catalogue.Calendar.PlusBusinessDays(
            decision.Today,
            decision.Catalogue.Settings<MarketSettings>().AcknowledgementDays
        );
        foreach (var group in Groups)
        {
            var control = group.Control.ToString(CultureInfo.InvariantCulture);
            foreach (var (place, mark) in group.Members.Select(id => marks[id]).Index())
            {
                decision.Write(
                    mark with
                    {
                        Standing = OutboundStanding.Sent,
                        File = File.Name,
                        GroupKey = state.GroupKey(control),
                        Control = $"{place + 1:0000}",
                    }
                );
                mark.TellPoint(new OrderLeft(mark.Reference), decision);
            }

            if (group.Members.Any(id => marks[id] is { IsOrder: false, Kind: not "997" }))
                state = state with { Awaited = state.Awaited.Add(new(control, File.Name, due)) };
        }

        return state with
        {
            NextControl = File.Control + 1,
            NextGroup = Groups[^1].Control + 1,
        };
    }
}

/// <summary>A file that is not X12 takes its turn among those that are.</summary>
public sealed record SealFlatFile(OutboundFile File) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        decision.Write(File with { Control = state.NextControl });
        return state with { NextControl = state.NextControl + 1 };
    }
}

public sealed record FileDelivered(OutboundFile File) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        decision.Write(File with { Standing = FileStanding.Delivered, Delivered = decision.Now });
        return state with { Outage = null };
    }
}

/// <summary>The waits between tries double from a minute to half an hour.</summary>
public sealed record DeliveryFailed(string Cause) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        var tries = state.Outage?.Tries ?? 0;
        return state with
        {
            Outage = new(
                state.Outage?.Since ?? decision.Now,
                tries + 1,
                decision.Now + Duration.FromMinutes(Math.Min(1 << Math.Min(tries, 5), 30)),
                Cause
            ),
        };
    }
}

/// <summary>
/// Gives up an undelivered file in which some disconnection is no longer cleared.
/// Those that still are go in a new file.
/// </summary>
public sealed record AbandonFile(OutboundFile File, ImmutableArray<string> Barred) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        foreach (var mark in decision.Read<OutboundMark>(nameof(OutboundMark.File), File.Name))
        {
            decision.Write(
                mark with
                {
                    Standing = Barred.Contains(mark.Id) ? OutboundStanding.Withdrawn : OutboundStanding.Queued,
                    File = null,
                    GroupKey = null,
                    Control = null,
                }
            );
            if (Barred.Contains(mark.Id))
                mark.TellPoint(new OrderRecalled(mark.Reference), decision);
        }

        decision.Write(File with { Standing = FileStanding.Abandoned });
        return state;
    }
}

/// <summary>Takes an order out of the queue. If it has left, its service point has been told so already.</summary>
internal sealed record Recall(string Reference) : Message<Partner>
{
    public override bool Urgent => true;

    public override Partner Apply(Partner state, Decision decision)
    {
        foreach (var mark in state.Marks(Reference, decision).Where(mark => mark.Standing == OutboundStanding.Queued))
        {
            decision.Write(mark with { Standing = OutboundStanding.Withdrawn });
            mark.TellPoint(new OrderRecalled(Reference), decision);
        }

        return state;
    }
}

/// <summary>A queued transaction breaks the market's field rules, so it is not sent.</summary>
public sealed record OutboundInvalid(string Id, string Faults) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        foreach (
            var mark in decision
                .Read<OutboundMark>(nameof(OutboundMark.Id), Id)
                .Where(mark => mark.Standing == OutboundStanding.Queued)
        )
            mark.Refuse("invalid-outbound", $"was not sent: {Faults}", null, decision);
        return state;
    }
}

/// <summary>Queues again, under the same reference, something that the partner refused or never acknowledged.</summary>
public sealed record SendAgain(string Reference) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        foreach (
            var mark in state.Marks(Reference, decision).Where(mark => mark.Standing != OutboundStanding.Withdrawn)
        )
            decision.Write(
                mark with
                {
                    Standing = OutboundStanding.Queued,
                    File = null,
                    GroupKey = null,
                    Control = null,
                    Note = null,
                }
            );
        return state;
    }
}

/// <param name="Control">ST02.</param>
public sealed record RefusedSet(string Control, string Errors);

/// <summary>A 997.</summary>
public sealed record GroupAcknowledged(
    string Group,
    bool AllRefused,
    ImmutableArray<RefusedSet> Refused,
    long Transaction
) : Message<Partner>
{
    public override Partner Apply(Partner state, Decision decision)
    {
        var marks = decision.Read<OutboundMark>(nameof(OutboundMark.GroupKey), state.GroupKey(Group));
        if (marks.Count == 0)
        {
            decision.Raise(
                new WorkItem(
                    "unknown-group",
                    MarketLists.OutboundErrors,
                    Group,
                    $"A 997 from {state.Duns} answers group {Group}, which we did not send."
                )
                {
                    Transaction = Transaction,
                    Cause = state.Duns,
                }
            );
        }

        var refused = Refused.ToLookup(set => set.Control.TrimStart('0'), set => set.Errors);
        foreach (var mark in marks.Where(mark => mark.Standing != OutboundStanding.Refused))
        {
            var control = mark.Control!.TrimStart('0');
            if (AllRefused || refused.Contains(control))
            {
                mark.Refuse(
                    "refused-by-997",
                    $"was refused in a 997: {refused[control].FirstOrDefault(errors => errors != "") ?? "no cause is given"}.",
                    Transaction,
                    decision
                );
                continue;
            }

            decision.Write(mark with { Standing = OutboundStanding.Accepted });
            mark.TellPoint(new OrderAcknowledged(mark.Reference), decision);
        }

        decision.Write(new WorkItemClosed(state.Unacknowledged(Group, "").Id(decision.Owner), decision.Today, null));
        return state with { Awaited = state.Awaited.RemoveAll(group => group.Control == Group) };
    }
}

/// <summary>An 824 about something that we sent.</summary>
[StoredAs("AdviceCame")]
public sealed record ApplicationAdviceReceived(
    string Original,
    bool IsRejected,
    string Reasons,
    EsiId? EsiId,
    long Transaction
) : Message<Partner>
{
    /// <summary>It accepts, and finds no fault.</summary>
    public bool Confirms { get; init; }

    public override Partner Apply(Partner state, Decision decision)
    {
        var mark = decision
            .Read<OutboundMark>(nameof(OutboundMark.Reference), Original)
            .OrderBy(m => m.Partner != state.Duns)
            .FirstOrDefault();
        if (mark is not null && IsRejected)
        {
            mark.Refuse("refused-by-824", $"was refused in an 824: {Reasons}.", Transaction, decision);
            return state;
        }

        if (mark is not null)
            decision.Write(mark with { Standing = OutboundStanding.Accepted, Note = Reasons });
        if (mark is not null && Confirms)
            return state;
        var reason = mark is null
            ? $"An 824 from {state.Duns} is about {Original}, which we did not send: {Reasons}."
            : $"{mark.Kind} {Original} was accepted with errors: {Reasons}.";
        decision.Raise(
            new WorkItem(
                mark is null ? "unknown-advice" : "accepted-with-errors",
                MarketLists.OutboundErrors,
                Original,
                reason
            )
            {
                EsiId = EsiId,
                Account = mark?.Account,
                Transaction = Transaction,
            }
        );
        return state;
    }
}

internal static class OutboundMarks
{
    public static IEnumerable<OutboundMark> Marks(this Partner partner, string reference, Decision decision) =>
        decision
            .Read<OutboundMark>(nameof(OutboundMark.Reference), reference)
            .Where(mark => mark.Partner == partner.Duns);

    public static void TellPoint(this OutboundMark mark, Message<ServicePoint> message, Decision decision)
    {
        if (mark is { IsOrder: true, Esiid: { } esiid })
            decision.Send(esiid.Text, message);
    }

    public static void Refuse(this OutboundMark mark, string code, string how, long? transaction, Decision decision)
    {
        var reason = $"{mark.Kind} {mark.Reference} {how}";
        decision.Write(mark with { Standing = OutboundStanding.Refused, Note = reason });

        // Charges for a utility's bill go back to their customer, to wait for the next window.
        if (
            mark.Kind == Billing.OutgoingCharges.Kind
            && !decision
                .Read<OutboundRow>(nameof(OutboundRow.Id), mark.Id)
                .Any(row => row.Content is Billing.OutgoingCharges { Cancels: not null })
        )
        {
            decision.Send(
                mark.Account!,
                new Billing.ChargesRefused(mark.Esiid!.Value, mark.Reference, $"it {how.TrimEnd('.')}")
            );
            return;
        }

        decision.Raise(
            new WorkItem(code, MarketLists.OutboundErrors, $"{mark.Reference}|{mark.File}", reason)
            {
                EsiId = mark.Esiid,
                Account = mark.Account,
                Transaction = transaction,
                Cause = mark.IsOrder ? "order" : mark.Kind,
            }
        );
        mark.TellPoint(new OrderRefused(mark.Reference, reason), decision);
    }
}
