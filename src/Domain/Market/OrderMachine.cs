using static Rep.Domain.Market.OrderStatus;

namespace Rep.Domain.Market;

public enum OrderStatus
{
    Queued,
    Sent,
    Acknowledged,
    Scheduled,
    Complete,
    Rejected,
    Unexecutable,
    Cancelled,
}

public enum OrderEvent
{
    /// <summary>It is in a file for the market.</summary>
    Left,

    /// <summary>A 997 has come for it.</summary>
    Acknowledged,

    /// <summary>It broke the field rules, or a 997 or an 824 refused it.</summary>
    Refused,
    Accepted,
    Completed,

    /// <summary>
    /// A crew has done it. That stands even for an order that we thought dead, since the power may be off.
    /// </summary>
    WorkDone,
    Rejected,
    CouldNotBeDone,
    Cancelled,
}

/// <summary>An order's life. The market's answer can overtake our own word that the order has left.</summary>
internal static class OrderMachine
{
    public static readonly StatusMachine<OrderStatus, OrderEvent> Table = new(
        ([Queued], OrderEvent.Left, Sent),
        ([Sent], OrderEvent.Acknowledged, Acknowledged),
        ([Queued, Sent, Acknowledged], OrderEvent.Refused, Rejected),
        ([Queued, Sent, Acknowledged], OrderEvent.Accepted, Scheduled),
        ([Queued, Sent, Acknowledged, Scheduled], OrderEvent.Completed, Complete),
        ([Queued, Sent, Acknowledged, Scheduled, Rejected, Unexecutable, Cancelled], OrderEvent.WorkDone, Complete),
        ([Queued, Sent, Acknowledged, Scheduled], OrderEvent.Rejected, Rejected),
        ([Queued, Sent, Acknowledged, Scheduled], OrderEvent.CouldNotBeDone, Unexecutable),
        ([Queued, Sent, Acknowledged, Scheduled], OrderEvent.Cancelled, Cancelled)
    );
}
