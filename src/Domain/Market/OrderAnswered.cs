namespace Rep.Domain.Market;

/// <summary>Why the market said no.</summary>
/// <param name="Code">The first code, which items are grouped by.</param>
public sealed record Grounds(string Code, string Text);

/// <summary>The market accepts or rejects one of our 814s.</summary>
/// <param name="Rejected">Null for an accept.</param>
public sealed record OrderAnswered(
    TransactionHeader Header,
    Grounds? Rejected,
    LocalDate? Date = null,
    PremiseChange? Premise = null,
    string? Note = null
) : MarketNews(Header)
{
    /// <summary>A cancel or date change that the market has accepted takes effect on its order.</summary>
    public static ServicePoint TakeEffect(ServicePoint state, Order change, LocalDate heard, Decision decision)
    {
        if (state.OrderOf(change.Refers) is not { IsOpen: true } target)
            return state;
        if (change.Kind == OrderKind.Cancel)
            return state.With(target.After(OrderEvent.Cancelled, "Cancelled at our request."), decision);

        var wasMovedSince = target.Moved > heard;
        if (change.Kind == OrderKind.DateChange && !wasMovedSince)
            return state.With(target with { Date = change.Date, Moved = heard }, decision);
        return state;
    }

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        if (Answered(state) is not { } order)
            return NoSuchOrder(state);
        if (order.Status == (Rejected is null ? OrderStatus.Rejected : OrderStatus.Complete) && !IsAboutHistory(order))
            return Contradicts(order);

        if (Rejected is not null)
        {
            var what = IsAboutHistory(order) ? "request for history with the " : "";
            decision.Raise(
                Item(
                    state,
                    "order-rejected",
                    MarketLists.Rejected,
                    $"The {what}{order.Kind.Phrase()} {order.Reference} was rejected: {Rejected.Text}.",
                    order.Account,
                    Rejected.Code
                )
            );
        }

        state = Premise?.ApplyTo(state, decision) ?? state;
        if (!order.IsOpen || IsAboutHistory(order))
            return state;

        state = Rejected is null
            ? Accept(state, order, decision)
            : state.With(order.After(OrderEvent.Rejected, Rejected.Text), decision);
        return state.ApplyDeferred(order.IfLeft, decision);
    }

    private bool IsAboutHistory(Order order) =>
        Header.Kind == TexasSet.HistoryAnswer && order.Kind != OrderKind.History;

    /// <summary>The oldest open order that it can be about, or else the oldest that is over.</summary>
    private Order? Answered(ServicePoint state)
    {
        var candidates = state.Orders.Where(order => CanAnswer(order, state)).ToList();
        return candidates.Find(order => order.IsOpen)
            ?? candidates.Find(order => order.Status != OrderStatus.Cancelled || order.Is(Header.Original));
    }

    // The answer to a cancel or a date change quotes the order that began it all, and not the request that it answers.
    private bool CanAnswer(Order order, ServicePoint state)
    {
        var quotesItsTarget =
            order.Kind is OrderKind.Cancel or OrderKind.DateChange && Order.Same(order.Refers, Header.Original);
        return (order.Is(Header.Original) || quotesItsTarget)
            && state.Premise.Rules.IsAnswerTo(Header.Kind, order.Kind, state.OrderOf(order.Refers)?.Kind);
    }

    private ServicePoint Accept(ServicePoint state, Order order, Decision decision)
    {
        state = state.With(order.Request?.Billing, decision);
        if ((order.Kind.Starts() || order.Kind.Ends()) && !order.IsCorrection)
        {
            var date = order.Moved is null ? Date ?? order.Date : order.Date;
            if (order.Kind == OrderKind.Drop)
                decision.Raise(
                    Item(
                        state,
                        "dropped",
                        MarketLists.Dropped,
                        $"The drop is accepted, and the service ends on {date?.Iso()}.",
                        order.Account
                    )
                );
            return state.With(
                order.After(OrderEvent.Accepted) with
                {
                    Date = date,
                    PermitSince = null,
                    IfLeft = null,
                },
                decision
            );
        }

        state = order.Kind switch
        {
            OrderKind.ContinuousService => state with { Landlord = new Landlord(order.Account, order.Request?.Terms) },
            OrderKind.EndContinuousService => state.LandlordEnds(order.Date, decision),
            _ => TakeEffect(state, order, Header.Date, decision),
        };
        return state.With(order.After(OrderEvent.Completed, Note), decision);
    }
}
