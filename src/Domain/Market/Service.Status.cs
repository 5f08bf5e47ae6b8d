using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>The status machine of a service. Its status follows from its orders, so the order in which their news comes does not matter.</summary>
internal sealed partial record Service
{
    /// <summary>While its end is pending, the status that it goes back to if that is cancelled.</summary>
    public ServiceStatus? Beneath { get; init; }

    public bool? ByTransition { get; init; }

    /// <summary>The customer took the switch back, so no fee is due when the service goes.</summary>
    public bool? Rescinded { get; init; }

    public bool IsRunning =>
        Status is not (ServiceStatus.PendingEnrolment or ServiceStatus.Rejected or ServiceStatus.Closed);

    /// <summary>Energized, pending disconnect or disconnected, even while its end is pending.</summary>
    public ServiceStatus Power => Status == ServiceStatus.PendingEnd ? Beneath ?? ServiceStatus.Energized : Status;

    /// <summary>Only a switch away from a plan that the customer chose costs a fee. The final read can overtake the notice that says why the service ends.</summary>
    public bool MayOweTerminationFee(Product product, Catalog catalogue) =>
        EndReason is null or Market.EndReason.Switch
        && Rescinded != true
        && catalogue.Settings<MarketSettings>() is { LeavingMarket: false } settings
        && !(ByTransition == true && product.Code.Equals(settings.PolrProduct, StringComparison.OrdinalIgnoreCase));

    public Service WithPower(ServiceStatus power) =>
        !IsRunning ? this
        : Status == ServiceStatus.PendingEnd ? this with { Beneath = power }
        : this with { Status = power };

    public Service EndingOn(LocalDate? end, EndReason? reason) =>
        this with
        {
            Status = ServiceStatus.PendingEnd,
            Beneath = Power,
            End = end,
            EndReason = reason,
        };

    /// <summary>The service as it was before a final read that has been taken back.</summary>
    public Service Reopened(IEnumerable<Order> orders) =>
        this with
        {
            Status = PowerAfter(orders.Where(order => order.Service == Number)),
            Beneath = null,
            End = null,
            EndInDoubt = false,
        };

    /// <summary>The service once one of its orders has changed.</summary>
    public Service Following(Order changed, IEnumerable<Order> orders)
    {
        var own = orders.Where(o => o.Service == Number);
        return changed.Kind switch
        {
            _ when changed.Kind.Starts() => Status == ServiceStatus.PendingEnrolment ? Enrolling(changed) : this,
            _ when changed.Kind.Ends() => Ending(
                changed,
                own.Where(o => o.Kind.Ends() && o.Status == OrderStatus.Scheduled).MinBy(o => o.Date)
            ),
            OrderKind.Disconnect => WithPower(PowerAfter(own)),
            OrderKind.Reconnect when changed.Status == OrderStatus.Complete => WithPower(PowerAfter(own)),
            _ => this,
        };
    }

    private static ServiceStatus PowerAfter(IEnumerable<Order> orders) =>
        orders.LastOrDefault(o =>
            o
                is { Kind: OrderKind.Disconnect, Status: <= OrderStatus.Complete }
                    or { Kind: OrderKind.Reconnect, Status: OrderStatus.Complete }
        ) switch
        {
            { Kind: OrderKind.Disconnect, IsOpen: true } => ServiceStatus.PendingDisconnect,
            { Kind: OrderKind.Disconnect } => ServiceStatus.Disconnected,
            _ => ServiceStatus.Energized,
        };

    private Service Enrolling(Order order) =>
        this with
        {
            Start = order.Date ?? Start,
            Status = order.Status switch
            {
                OrderStatus.Complete => ServiceStatus.Energized,
                OrderStatus.Rejected => ServiceStatus.Rejected,
                OrderStatus.Cancelled or OrderStatus.Unexecutable => ServiceStatus.Closed,
                _ => Status,
            },
        };

    private Service Ending(Order changed, Order? first) =>
        (IsRunning, first) switch
        {
            (false, _) => changed.Status == OrderStatus.Complete
                ? this with
                {
                    EndReason = changed.EndReason ?? EndReason,
                    Beneath = null,
                }
                : this,
            (true, not null) => EndingOn(first.Date, first.EndReason),
            _ => Status == ServiceStatus.PendingEnd && !changed.IsOpen
                ? this with
                {
                    Status = Power,
                    Beneath = null,
                    End = null,
                    EndReason = null,
                }
                : this,
        };
}
