using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>
/// Stops an order. One that is still queued never leaves. A disconnect that has left is followed by a reconnect, and
/// any other by a cancel; where it is too late for that, there is a work item.
/// </summary>
public sealed record WithdrawOrder(string Reference, string? Reason = null) : Message<ServicePoint>
{
    public override bool Urgent => true;

    /// <summary>Only the partner's grain knows whether a queued order is in a file yet, so it is asked.</summary>
    public static ServicePoint Recall(ServicePoint state, Order order, Message<ServicePoint> ifLeft, Decision decision)
    {
        decision.Send(state.PartnerFor(state.TransactionOf(order)), new Recall(order.Reference));
        (order.IfLeft as PlaceOrder)?.ReportNeverPlaced(state.Id, "It was asked for again.", decision);
        return state.With(order with { IfLeft = ifLeft }, decision);
    }

    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var order = state.OrderOf(Reference);
        if (order is null or { HasFailed: true })
            return decision.Actor is null
                ? state
                : throw new Refusal(
                    order is null
                        ? $"There is no order {Reference} at {state.Id}."
                        : $"That order is already {order.Status.Phrase()}."
                );
        if (order.Status == OrderStatus.Queued)
            return order.IfLeft is null ? Recall(state, order, this, decision) : state;

        var next = new PlaceOrder(OrderKind.Cancel, order.Account)
        {
            Refers = order.Reference,
            Name = order.Request?.Name,
            Phone = order.Request?.Phone,
            Note = Reason,
        };
        if (order.Kind == OrderKind.Disconnect)
            return (next with { Kind = OrderKind.Reconnect, Date = decision.Today, Note = null }).Apply(
                state,
                decision
            );
        if (
            decision.Actor is null
            && state.Orders.Any(o => o is { Kind: OrderKind.Cancel, IsOpen: true } && o.Refers == order.Reference)
        )
            return state;
        if (
            decision.Actor is not null
            || OrderChecks.ReasonToRefuse(next, state, state.ServiceOf(order), decision) is not { } reason
        )
            return next.Apply(state, decision);

        decision.Raise(
            new WorkItem(
                "too-late-to-cancel",
                MarketLists.CancelRequest,
                order.Reference,
                $"{Reason} The {order.Kind.Phrase()} could not be cancelled. {reason}".Trim()
            )
            {
                Account = order.Account,
                EsiId = state.Id,
                DaysToSolve = 0,
            }
        );
        return state;
    }
}
