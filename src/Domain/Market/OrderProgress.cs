namespace Rep.Domain.Market;

/// <summary>What a partner's grain tells a service point of its order.</summary>
internal abstract record OrderProgress(string Reference) : Message<ServicePoint>
{
    public override bool Urgent => true;

    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state.OrderOf(Reference) is { IsOpen: true } order ? Apply(state, order, decision) : state;

    protected abstract ServicePoint Apply(ServicePoint state, Order order, Decision decision);
}

internal sealed record OrderLeft(string Reference) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision)
    {
        state = state.With(
            order with
            {
                Status = order.Status == OrderStatus.Queued ? OrderStatus.Sent : order.Status,
                Sent = decision.Today,
                IfLeft = null,
            },
            decision
        );
        return state.Carry(order.IfLeft, decision);
    }
}

internal sealed record OrderAcknowledged(string Reference) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        order.Status == OrderStatus.Sent
            ? state.With(order with { Status = OrderStatus.Acknowledged }, decision)
            : state;
}

internal sealed record OrderRecalled(string Reference, string Why = "Withdrawn before it left.")
    : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision)
    {
        (order.IfLeft as PlaceOrder)?.Forget(state.Id, "The disconnect never left.", decision);
        return state.With(order with { Status = OrderStatus.Cancelled, Result = Why }, decision);
    }
}

/// <summary>It broke the field rules, or a 997 or 824 refused it.</summary>
internal sealed record OrderRefused(string Reference, string Reason) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        order.Status == OrderStatus.Scheduled
            ? state
            : state.With(order with { Status = OrderStatus.Rejected, Result = Reason }, decision);
}

/// <summary>A person closes an order here, and nothing is sent.</summary>
internal sealed record OrderGivenUp(string Reference, string Reason) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        state.With(order with { Status = OrderStatus.Cancelled, Result = Reason }, decision);
}
