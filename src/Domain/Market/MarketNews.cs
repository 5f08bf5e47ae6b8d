using System.Text.Json.Serialization;
using Rep.Domain.Collections;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>What every 814, 650 and initial read says of itself.</summary>
/// <param name="Original">The reference of the request that began the order.</param>
/// <param name="Date">When its sender wrote it.</param>
public sealed record TransactionHeader(
    string Kind,
    string Reference,
    string? Original,
    LocalDate Date,
    long Transaction,
    string Tdsp
)
{
    /// <summary>The LIN's codes and ASI02, which an answer echoes.</summary>
    public ImmutableArray<string> Services { get; init; } = [];

    public string? Maintenance { get; init; }

    public bool LifeSupport { get; init; }

    public string Subject => $"{Kind} {Reference}";
}

/// <summary>Our answer to one of the market's requests.</summary>
/// <param name="RejectCode">Null for an accept.</param>
public sealed record OutgoingAnswer(TransactionHeader Request, string? RejectCode, string? Text = null) : Outgoing
{
    /// <summary>Null where the market wants none.</summary>
    public OutboundRow? Row(ServicePoint point, MarketSettings settings, LocalDate today)
    {
        if (TexasSet.AnswerFor(Request.Kind, RejectCode is not null, settings.IsLegacy) is not { } kind)
            return null;

        var reference = Order.ReferenceFor($"{point.Id} {Request.Subject} {Request.Transaction}");
        var row = OutboundRow.Of(TexasSet.PartnerFor(kind, Request.Tdsp), kind, reference, this, today);
        return row with { Esiid = point.Id };
    }
}

/// <summary>The new state, or why a message cannot be applied as things stand.</summary>
/// <param name="Until">For one that is only dated ahead, and needs nobody.</param>
public sealed record NewsResult(
    ServicePoint? State,
    string Code = "",
    string Worklist = "",
    string Why = "",
    LocalDate? Until = null
)
{
    public static implicit operator NewsResult(ServicePoint state) => new(state);

    public static NewsResult NotOurs(string why) => new(null, "not-ours", MarketLists.FastTrack, why);

    public static NewsResult DoesNotFit(string why) => new(null, "does-not-fit", Worklists.InboundErrors, why);
}

/// <summary>
/// Something that the market tells a service point.
/// If it does not fit, it is kept as a work item and applied when it does.
/// </summary>
public abstract record MarketNews([property: JsonPropertyName("heard")] TransactionHeader Header)
    : Message<ServicePoint>
{
    /// <summary>
    /// Far more than a real point has. Past it the stored transaction and a work item are all that is kept.
    /// </summary>
    public const int MaxWaiting = 50;

    private const string UnknownPointCode = "A76";

    public sealed override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var result = Try(state, decision);
        var answer = new OutgoingAnswer(Header, result.State is not null || state.IsOurs ? null : UnknownPointCode);
        if (answer.Row(state, decision.Catalogue.Settings<MarketSettings>(), decision.Today) is { } row)
            decision.Write(row);
        if (result.State is { } applied)
            return applied;

        Protect(state, decision);
        if (state.Waiting.Any(other => other.Header.Subject == Header.Subject))
            return state;
        if (state.Waiting.Length < MaxWaiting)
            return state with { Waiting = state.Waiting.Add(this) };
        decision.Raise(
            Item(
                state,
                "too-many-waiting",
                Worklists.InboundErrors,
                $"{Header.Subject} was not applied, and {MaxWaiting} messages already wait here. {result.Why}"
            )
        );
        return state;
    }

    public NewsResult Try(ServicePoint state, Decision decision)
    {
        var result = ApplyIfPossible(state, decision);
        if (result.State is { } applied)
            Protect(applied, decision);
        return result;
    }

    public WorkItem Item(
        ServicePoint point,
        string code,
        string worklist,
        string reason,
        AccountNumber? account = null,
        string? cause = null
    ) =>
        new(code, worklist, Header.Subject, reason)
        {
            Account = account ?? point.Current?.Account,
            EsiId = point.Id,
            Transaction = Header.Transaction,
            Cause = cause ?? Header.Kind,
        };

    /// <summary>Decides nothing unless it fits. Applying it twice changes nothing more.</summary>
    protected abstract NewsResult ApplyIfPossible(ServicePoint state, Decision decision);

    protected NewsResult NoSuchOrder(ServicePoint state) =>
        NewsResult.NotOurs(
            $"We have no order {Header.Original ?? "without a reference"} at {state.Id} that it could be about."
        );

    protected static NewsResult NoSuchPoint(ServicePoint state) => NewsResult.NotOurs($"We do not serve {state.Id}.");

    protected static NewsResult Contradicts(Order order) =>
        NewsResult.DoesNotFit($"The {order.Kind.Phrase()} {order.Reference} is already {order.Status.Phrase()}.");

    private void Protect(ServicePoint point, Decision decision)
    {
        if (Header.LifeSupport)
            new LifeSupportReported(Header).Apply(point, decision);
    }
}

/// <summary>
/// A life-support flag protects the customer at once, whatever becomes of the message that carries it.
/// </summary>
[StoredAs("LifeSupportHeard")]
public sealed record LifeSupportReported([property: JsonPropertyName("heard")] TransactionHeader Header)
    : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (
            (state.OrdersKnownAs(Header.Original).FirstOrDefault()?.Account ?? state.Current?.Account)
            is not { } account
        )
            return state;

        decision.Send(
            account,
            new Protect(
                new Protection(
                    ProtectionKind.CriticalCare,
                    LocalDate.Min(Header.Date, decision.Today),
                    null,
                    $"Life support, in {Header.Subject}"
                )
            )
        );

        // An answer to our order may only repeat the customer's own word.
        // The wires company's designation comes in an 814_20.
        if (Header.Kind == TexasSet.PremiseChange)
            decision.Send(account, new LifeSupportConfirmed());
        return state;
    }
}

/// <summary>A person gives up a message that does not result. Its stored transaction stays.</summary>
public sealed record DropNews(string Subject, string Reason) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state with
        {
            Waiting = state.Waiting.RemoveAll(news => news.Header.Subject == Subject),
        };
}
