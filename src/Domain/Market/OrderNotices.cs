namespace Rep.Domain.Market;

/// <summary>
/// The market changes an order, ours or its own. Where we both gain and lose the point, one reference names two.
/// </summary>
public abstract record OrderNotice(TransactionHeader Header) : MarketNews(Header)
{
    protected sealed override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        var orders = state.OrdersKnownAs(Header.Original).ToList();
        if (orders.Count == 0)
            return NoSuchOrder(state);
        if (Undoes && orders.Find(o => o.Status == OrderStatus.Complete) is { } done)
            return Contradicts(done);
        Report(state, orders[0], decision);
        return orders.Where(o => o.IsOpen).Aggregate(state, (point, order) => point.With(Changed(order), decision));
    }

    /// <summary>Whether it says that the order will not be done.</summary>
    protected abstract bool Undoes { get; }

    protected abstract Order Changed(Order order);

    protected virtual void Report(ServicePoint state, Order order, Decision decision) { }
}

/// <summary>814_08.</summary>
public sealed record OrderCancelled(TransactionHeader Header, Grounds Grounds) : OrderNotice(Header)
{
    protected override bool Undoes => true;

    protected override Order Changed(Order order) => order.After(OrderEvent.Cancelled, Grounds.Text);

    protected override void Report(ServicePoint state, Order order, Decision decision) =>
        decision.Raise(
            Item(
                state,
                "order-cancelled",
                MarketLists.CancelRequest,
                $"The market cancelled the {order.Kind.Phrase()} {Header.Original}: {Grounds.Text}.",
                order.Account,
                Grounds.Code
            )
        );
}

/// <summary>814_12.</summary>
public sealed record OrderMoved(TransactionHeader Header, LocalDate Date) : OrderNotice(Header)
{
    protected override bool Undoes => false;

    protected override Order Changed(Order order) =>
        order.Moved > Header.Date ? order : order with { Date = Date, Moved = Header.Date };
}

/// <summary>814_28, unexecutable.</summary>
public sealed record OrderUnexecutable(TransactionHeader Header, Grounds Grounds) : OrderNotice(Header)
{
    protected override bool Undoes => true;

    protected override Order Changed(Order order) => order.After(OrderEvent.CouldNotBeDone, Grounds.Text);

    protected override void Report(ServicePoint state, Order order, Decision decision) =>
        decision.Raise(
            Item(
                state,
                "unexecutable",
                MarketLists.Unexecutable,
                $"The {order.Kind.Phrase()} {Header.Original} could not be done: {Grounds.Text}.",
                order.Account,
                Grounds.Code
            )
        );
}

/// <summary>814_28, permit needed.</summary>
public sealed record PermitNeeded(TransactionHeader Header) : OrderNotice(Header)
{
    protected override bool Undoes => false;

    protected override Order Changed(Order order) => order with { PermitSince = order.PermitSince ?? Header.Date };
}
