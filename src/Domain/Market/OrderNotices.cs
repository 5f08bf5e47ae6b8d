namespace Rep.Domain.Market;

/// <summary>The market changes an order, ours or its own. Where we both gain and lose the point, one reference names two.</summary>
internal abstract record OrderNotice(Heard Heard) : MarketNews(Heard)
{
    protected sealed override Fit Fits(ServicePoint state, Decision decision)
    {
        var orders = state.Named(Heard.Original).ToList();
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
internal sealed record OrderCancelled(Heard Heard, Grounds Grounds) : OrderNotice(Heard)
{
    protected override bool Undoes => true;

    protected override Order Changed(Order order) =>
        order with
        {
            Status = OrderStatus.Cancelled,
            Result = Grounds.Text,
        };

    protected override void Report(ServicePoint state, Order order, Decision decision) =>
        decision.Raise(
            Item(
                state,
                "order-cancelled",
                MarketLists.CancelRequest,
                $"The market cancelled the {order.Kind.Word()} {Heard.Original}: {Grounds.Text}.",
                order.Account,
                Grounds.Code
            )
        );
}

/// <summary>814_12.</summary>
internal sealed record OrderMoved(Heard Heard, LocalDate Date) : OrderNotice(Heard)
{
    protected override bool Undoes => false;

    protected override Order Changed(Order order) =>
        order.Moved > Heard.Date ? order : order with { Date = Date, Moved = Heard.Date };
}

/// <summary>814_28, unexecutable.</summary>
internal sealed record OrderUnexecutable(Heard Heard, Grounds Grounds) : OrderNotice(Heard)
{
    protected override bool Undoes => true;

    protected override Order Changed(Order order) =>
        order with
        {
            Status = OrderStatus.Unexecutable,
            Result = Grounds.Text,
        };

    protected override void Report(ServicePoint state, Order order, Decision decision) =>
        decision.Raise(
            Item(
                state,
                "unexecutable",
                MarketLists.Unexecutable,
                $"The {order.Kind.Word()} {Heard.Original} could not be done: {Grounds.Text}.",
                order.Account,
                Grounds.Code
            )
        );
}

/// <summary>814_28, permit needed.</summary>
internal sealed record PermitNeeded(Heard Heard) : OrderNotice(Heard)
{
    protected override bool Undoes => false;

    protected override Order Changed(Order order) => order with { PermitSince = order.PermitSince ?? Heard.Date };
}
