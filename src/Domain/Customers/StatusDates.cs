using Rep.Domain.Market;

namespace Rep.Domain.Customers;

public static class StatusDates
{
    /// <summary>
    /// The day on which a service's status began, or for an enrolment or an end that is pending, the day that it is
    /// for. Null where the book does not know, as for a service that was loaded as disconnected.
    /// </summary>
    public static LocalDate? StatusDate(this Customer customer, Supply supply)
    {
        if (supply.Service is not { } service)
            return null;

        var orders = customer.Orders.Where(order => order.EsiId == supply.EsiId).ToList();
        OrderChanged? Done(OrderKind kind) =>
            orders.FindLast(order =>
                order.Kind == kind && order.Status == OrderStatus.Complete && order.Date >= service.Start
            );

        return service.Status switch
        {
            ServiceStatus.PendingEnrolment => orders.FindLast(order => order.Kind.Starts())?.Date,
            ServiceStatus.Energized => Done(OrderKind.Reconnect)?.Date ?? service.Start,
            ServiceStatus.PendingDisconnect => orders.FindLast(order => order.Kind == OrderKind.Disconnect)?.Placed,
            ServiceStatus.Disconnected => Done(OrderKind.Disconnect)?.Date,
            ServiceStatus.PendingEnd or ServiceStatus.Closed when service.HasBegun => service.End,
            _ => orders.FindLast(order => order.Kind.Starts() && order.Status.HasFailed())?.Since,
        };
    }
}
