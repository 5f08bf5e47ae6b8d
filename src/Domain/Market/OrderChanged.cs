using Rep.Domain.Customers;

namespace Rep.Domain.Market;

/// <summary>Tells a customer how one of their orders stands, at every change.</summary>
/// <param name="Date">The day asked for, then the day scheduled, then the day that it was done.</param>
public sealed record OrderChanged(
    EsiId EsiId,
    string Reference,
    OrderKind Kind,
    OrderStatus Status,
    LocalDate Placed,
    LocalDate? Date
) : Message<Customer>
{
    private const int ClosedKept = 12;

    public string? Refers { get; init; }

    public string? Result { get; init; }

    /// <summary>The day on which the customer heard of this status.</summary>
    public LocalDate? Since { get; init; }

    public override bool Urgent => Kind is OrderKind.Disconnect or OrderKind.Reconnect;

    public static OrderChanged Of(EsiId esiid, Order order) =>
        new(esiid, order.Reference, order.Kind, order.Status, order.Placed, order.Date)
        {
            Refers = order.Refers,
            Result = order.Result,
        };

    public override Customer Apply(Customer state, Decision decision)
    {
        var before = state.Orders.FirstOrDefault(o => o.Reference == Reference);
        var orders = state.Orders.Put(
            o => o.Reference == Reference,
            this with
            {
                Since = before?.Status == Status ? before.Since : decision.Today,
            }
        );
        return state with
        {
            Orders = orders.RemoveRange(orders.Where(o => !o.Status.IsOpen() && o.EsiId == EsiId).SkipLast(ClosedKept)),
        };
    }
}
