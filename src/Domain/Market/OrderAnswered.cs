namespace Rep.Domain.Market;

/// <summary>Why the market said no.</summary>
/// <param name="Code">The first code, which items are grouped by.</param>
internal sealed record Grounds(string Code, string Text);

/// <summary>The market accepts or rejects one of our 814s.</summary>
/// <param name="Rejected">Null for an accept.</param>
internal sealed record OrderAnswered(
    Heard Heard,
    Grounds? Rejected,
    LocalDate? Date = null,
    PremiseChange? Premise = null,
    string? Note = null
) : MarketNews(Heard)
{
    /// <summary>A cancel or date change that the market has accepted takes effect on its order.</summary>
    public static ServicePoint TakeEffect(ServicePoint state, Order change, LocalDate heard, Decision decision) =>
        state.OrderOf(change.Refers) switch
        {
            { IsOpen: true } target when change.Kind == OrderKind.Cancel => state.With(
                target with
                {
                    Status = OrderStatus.Cancelled,
                    Result = "Cancelled at our request.",
                },
                decision
            ),
            { IsOpen: true } target when change.Kind == OrderKind.DateChange && !(target.Moved > heard) => state.With(
                target with
                {
                    Date = change.Date,
                    Moved = heard,
                },
                decision
            ),
            _ => state,
        };

    protected override Fit Fits(ServicePoint state, Decision decision)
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
                    $"The {what}{order.Kind.Word()} {order.Reference} was rejected: {Rejected.Text}.",
                    order.Account,
                    Rejected.Code
                )
            );
        }

        state = Premise?.ApplyTo(state, decision) ?? state;
        if (!order.IsOpen || IsAboutHistory(order))
            return state;
        return (
            Rejected is null
                ? Accept(state, order, decision)
                : state.With(order with { Status = OrderStatus.Rejected, Result = Rejected.Text }, decision)
        ).Carry(order.IfLeft, decision);
    }

    private bool IsAboutHistory(Order order) => Heard.Kind == "814_27" && order.Kind != OrderKind.History;

    // The answer to a cancel or a date change quotes the order that began it all, and not the request that it answers.
    private Order? Answered(ServicePoint state) =>
        state
            .Orders.Where(o =>
                (state.Premise.Rules.HasUtilityAccounts ? state.TransactionOf(o) == Heard.Kind : Answers(o.Kind))
                && (
                    o.Is(Heard.Original)
                    || (o.Kind is OrderKind.Cancel or OrderKind.DateChange && Order.Same(o.Refers, Heard.Original))
                )
            )
            .Reverse()
            .OrderBy(o => o.IsOpen)
            .LastOrDefault(o => o.IsOpen || o.Status != OrderStatus.Cancelled || o.Is(Heard.Original));

    private bool Answers(OrderKind kind) =>
        Heard.Kind switch
        {
            "814_02" or "814_05" or "814_17" => kind is OrderKind.Switch or OrderKind.MoveIn,
            "814_09" => kind == OrderKind.Cancel,
            "814_11" or "814_25" => kind is OrderKind.Drop or OrderKind.MoveOut,
            "814_13" => kind == OrderKind.DateChange,
            "814_19" => kind is OrderKind.ContinuousService or OrderKind.EndContinuousService,
            "814_27" => kind is OrderKind.History or OrderKind.Switch or OrderKind.MoveIn,
            _ => kind == OrderKind.ContactChange,
        };

    private ServicePoint Accept(ServicePoint state, Order order, Decision decision)
    {
        state = state.With(order.Request?.Billing, decision);
        if (order.Kind.Starts() || order.Kind.Ends())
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
                order with
                {
                    Status = OrderStatus.Scheduled,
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
            _ => TakeEffect(state, order, Heard.Date, decision),
        };
        return state.With(order with { Status = OrderStatus.Complete, Result = Note }, decision);
    }
}
