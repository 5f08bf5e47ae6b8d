using Rep.Domain.Collections;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>What every 814, 650 and initial read says of itself.</summary>
/// <param name="Original">The reference of the request that began the order.</param>
/// <param name="Date">When its sender wrote it.</param>
internal sealed record Heard(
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
internal sealed record OutgoingAnswer(Heard Request, string? RejectCode, string? Text = null) : Outgoing
{
    /// <summary>Null where the market wants none. Version 4.0 retired all but the answer to a contact change.</summary>
    public OutboundRow? Row(ServicePoint point, MarketSettings settings, LocalDate today)
    {
        var kind = Request.Kind switch
        {
            "814_PC" => "814_PD",
            _ when !settings.IsLegacy => null,
            "814_06" => "814_07",
            "814_08" => "814_09",
            "814_12" => "814_13",
            "814_14" => "814_15",
            "814_18" => "814_19",
            "814_20" => "814_21",
            "814_22" => "814_23",
            "814_28" => "814_29",
            "650_04" when RejectCode is not null => "650_05",
            _ => null,
        };
        var partner = kind is "814_PD" or "650_05" ? Request.Tdsp : TradingPartner.Ercot;
        return kind is null
            ? null
            : OutboundRow.Of(
                partner,
                kind,
                Order.ReferenceFor($"{point.Id} {Request.Subject} {Request.Transaction}"),
                this,
                today
            ) with
            {
                Esiid = point.Id,
            };
    }
}

/// <summary>The new state, or why a message cannot be applied as things stand.</summary>
/// <param name="Until">For one that is only dated ahead, and needs nobody.</param>
internal sealed record Fit(
    ServicePoint? State,
    string Code = "",
    string Worklist = "",
    string Why = "",
    LocalDate? Until = null
)
{
    public static implicit operator Fit(ServicePoint state) => new(state);

    public static Fit NotOurs(string why) => new(null, "not-ours", MarketLists.FastTrack, why);

    public static Fit Misfit(string why) => new(null, "does-not-fit", Worklists.InboundErrors, why);
}

/// <summary>Something that the market tells a service point. If it does not fit, it is kept as a work item and applied when it does.</summary>
internal abstract record MarketNews(Heard Heard) : Message<ServicePoint>
{
    /// <summary>Far more than a real point has. Past it the stored transaction and a work item are all that is kept.</summary>
    public const int MaxWaiting = 50;

    public sealed override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var fit = Try(state, decision);
        if (
            new OutgoingAnswer(Heard, fit.State is not null || state.IsOurs ? null : "A76").Row(
                state,
                decision.Catalogue.Settings<MarketSettings>(),
                decision.Today
            ) is
            { } answer
        )
            decision.Write(answer);
        if (fit.State is { } applied)
            return applied;

        Protect(state, decision);
        if (state.Waiting.Any(other => other.Heard.Subject == Heard.Subject))
            return state;
        if (state.Waiting.Length < MaxWaiting)
            return state with { Waiting = state.Waiting.Add(this) };
        decision.Raise(
            Item(
                state,
                "too-many-waiting",
                Worklists.InboundErrors,
                $"{Heard.Subject} was not applied, and {MaxWaiting} messages already wait here. {fit.Why}"
            )
        );
        return state;
    }

    public Fit Try(ServicePoint state, Decision decision)
    {
        var fit = Fits(state, decision);
        if (fit.State is { } applied)
            Protect(applied, decision);
        return fit;
    }

    public Concern Item(
        ServicePoint point,
        string code,
        string worklist,
        string reason,
        string? account = null,
        string? cause = null
    ) =>
        new(code, worklist, Heard.Subject, reason)
        {
            Account = account ?? point.Current?.Account,
            EsiId = point.Id,
            Transaction = Heard.Transaction,
            Cause = cause ?? Heard.Kind,
        };

    /// <summary>Decides nothing unless it fits. Applying it twice changes nothing more.</summary>
    protected abstract Fit Fits(ServicePoint state, Decision decision);

    protected Fit NoSuchOrder(ServicePoint state) =>
        Fit.NotOurs(
            $"We have no order {Heard.Original ?? "without a reference"} at {state.Id} that it could be about."
        );

    protected static Fit NoSuchPoint(ServicePoint state) => Fit.NotOurs($"We do not serve {state.Id}.");

    protected static Fit Contradicts(Order order) =>
        Fit.Misfit($"The {order.Kind.Word()} {order.Reference} is already {order.Status.Word()}.");

    private void Protect(ServicePoint point, Decision decision)
    {
        if (Heard.LifeSupport)
            new LifeSupportHeard(Heard).Apply(point, decision);
    }
}

/// <summary>A life-support flag protects the customer at once, whatever becomes of the message that carries it.</summary>
internal sealed record LifeSupportHeard(Heard Heard) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if ((state.Named(Heard.Original).FirstOrDefault()?.Account ?? state.Current?.Account) is not { } account)
            return state;

        decision.Send(
            account,
            new Protect(
                new Protection(
                    ProtectionKind.CriticalCare,
                    LocalDate.Min(Heard.Date, decision.Today),
                    null,
                    $"Life support, in {Heard.Subject}"
                )
            )
        );

        // An answer to our order may only repeat the customer's own word. The wires company's designation comes in an 814_20.
        if (Heard.Kind == "814_20")
            decision.Send(account, new LifeSupportConfirmed());
        return state;
    }
}

/// <summary>A person gives up a message that does not fit. Its stored transaction stays.</summary>
internal sealed record DropNews(string Subject, string Reason) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state with
        {
            Waiting = state.Waiting.RemoveAll(news => news.Heard.Subject == Subject),
        };
}
