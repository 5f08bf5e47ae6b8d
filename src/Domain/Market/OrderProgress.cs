namespace Rep.Domain.Market;

/// <summary>What a partner's grain tells a service point of its order.</summary>
public abstract record OrderProgress(string Reference) : Message<ServicePoint>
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
        state = state.With(order.After(OrderEvent.Left) with { Sent = decision.Today, IfLeft = null }, decision);
        return state.ApplyDeferred(order.IfLeft, decision);
    }
}

internal sealed record OrderAcknowledged(string Reference) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        state.With(order.After(OrderEvent.Acknowledged), decision);
}

public sealed record OrderRecalled(string Reference, string Why = "Withdrawn before it left.")
    : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision)
    {
        (order.IfLeft as PlaceOrder)?.ReportNeverPlaced(state.Id, "The disconnect never left.", decision);
        return state.With(order.After(OrderEvent.Cancelled, Why), decision);
    }
}

/// <summary>It broke the field rules, or a 997 or 824 refused it.</summary>
internal sealed record OrderRefused(string Reference, string Reason) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        order.Allows(OrderEvent.Refused) ? state.With(order.After(OrderEvent.Refused, Reason), decision) : state;
}

/// <summary>A person closes an order here, and nothing is sent.</summary>
public sealed record OrderGivenUp(string Reference, string Reason) : OrderProgress(Reference)
{
    protected override ServicePoint Apply(ServicePoint state, Order order, Decision decision) =>
        state.With(order.After(OrderEvent.Cancelled, Reason), decision);
}
