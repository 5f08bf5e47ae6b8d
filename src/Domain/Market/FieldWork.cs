namespace Rep.Domain.Market;

public enum WorkOutcome
{
    Complete,
    Rejected,
    Unexecutable,

    /// <summary>Our cancel is accepted.</summary>
    Accepted,
    PermitNeeded,
}

/// <summary>650_02.</summary>
/// <param name="Work">What it says that it is about, which counts only when its reference is unknown.</param>
/// <param name="Grounds">Why it failed, or what was found.</param>
public sealed record WorkAnswered(
    TransactionHeader Header,
    WorkOutcome Outcome,
    OrderKind? Work,
    LocalDate Date,
    Grounds Grounds
) : MarketNews(Header)
{
    public const string ReconnectFailed = "reconnect-failed";

    public override bool Urgent => true;

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        var order = state.OrderOf(Header.Original);
        if (Outcome == WorkOutcome.Accepted)
            order = state.Orders.LastOrDefault(o => o.Kind == OrderKind.Cancel && o.Refers == order?.Reference)
                ?? order;
        if (order is null || state.TransactionOf(order) != TexasSet.ServiceOrder || !order.Kind.IsOurs())
            return Unknown(state, decision);

        return Outcome switch
        {
            WorkOutcome.Rejected or WorkOutcome.Unexecutable => order.Status == OrderStatus.Complete
                ? Contradicts(order)
                : Fail(state, order, decision),
            WorkOutcome.PermitNeeded => order.IsOpen
                ? state.With(order with { PermitSince = order.PermitSince ?? Header.Date }, decision)
                : state,
            WorkOutcome.Accepted when order.Kind != OrderKind.Cancel => order.IsOpen
                ? state.With(order.After(OrderEvent.Accepted), decision)
                : state,

            // What the crew did stands, even for an order that we thought dead: the power may be off.
            _ => order.Status == OrderStatus.Complete ? state : Complete(state, order, decision),
        };
    }

    private ServicePoint Complete(ServicePoint state, Order order, Decision decision)
    {
        if (order.Kind is OrderKind.AddSwitchHold or OrderKind.RemoveSwitchHold)
            state = new PremiseChange(Header.Reference, Date)
            {
                SwitchHold = order.Kind == OrderKind.AddSwitchHold,
            }.ApplyTo(state, decision);
        return OrderAnswered
            .TakeEffect(state, order, Header.Date, decision)
            .With(
                order.After(OrderEvent.WorkDone) with
                {
                    Date = Date,
                    Result = Grounds.Text == "" ? null : Grounds.Text,
                },
                decision
            )
            .ApplyDeferred(order.IfLeft, decision);
    }

    private ServicePoint Fail(ServicePoint state, Order order, Decision decision)
    {
        var failure = Outcome == WorkOutcome.Rejected ? OrderEvent.Rejected : OrderEvent.CouldNotBeDone;
        var item = Item(
            state,
            "service-order-rejected",
            MarketLists.ServiceOrderRejected,
            $"The {order.Kind.Phrase()} {order.Reference} is {Outcome.Phrase()}: {Grounds.Text}.",
            order.Account,
            Grounds.Code
        );
        decision.Raise(
            order.Kind == OrderKind.Reconnect
                ? item with
                {
                    Code = ReconnectFailed,
                    DaysToSolve = 0,
                    Reason = $"Urgent: the power may be off. {item.Reason}",
                }
                : item
        );
        return order.IsOpen ? state.With(order.After(failure, Grounds.Text), decision) : state;
    }

    private ServicePoint Unknown(ServicePoint state, Decision decision)
    {
        var what = Work?.Word() ?? "service order";
        decision.Raise(
            Item(
                state,
                "unknown-original",
                MarketLists.UnknownOriginal,
                $"A {what} is {Outcome.Phrase()} under the reference {Header.Original}, which is not ours."
            )
        );
        if (
            Outcome != WorkOutcome.Complete
            || Work is not (OrderKind.Disconnect or OrderKind.Reconnect)
            || state.Current is not { IsRunning: true } service
        )
            return state;
        if (Work == OrderKind.Reconnect)
            return state.With(service.WithPower(ServiceStatus.Energized), decision);

        if (!decision.Catalogue.IsShadow)
            return service.Power == ServiceStatus.Disconnected
                ? state
                : state.With(service.WithPower(ServiceStatus.PendingDisconnect), decision);

        // In shadow it is the order of the system in charge, and a reconnect must quote it.
        if (Header.Original is { } reference && state.OrderOf(reference) is null)
            state = state.With(
                new Order(
                    reference,
                    OrderKind.Disconnect,
                    OrderStatus.Complete,
                    service.Account,
                    service.Number,
                    Date,
                    Date
                ),
                decision
            );
        return state.With(service.WithPower(ServiceStatus.Disconnected), decision);
    }
}
