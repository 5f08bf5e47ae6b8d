using System.Text.Json.Serialization;
using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>
/// Which of <see cref="ServiceMachine"/>'s events a service's orders amount to, in whatever order their news came.
/// </summary>
public sealed partial record Service
{
    /// <summary>While its end is pending, the status that it goes back to if that is cancelled.</summary>
    [JsonPropertyName("beneath")]
    public ServiceStatus? PowerWhileEnding { get; init; }

    [OmitWhenFalse]
    public bool ByTransition { get; init; }

    /// <summary>The customer took the switch back, so no fee is due when the service goes.</summary>
    [OmitWhenFalse]
    public bool Rescinded { get; init; }

    public bool IsRunning =>
        Status is not (ServiceStatus.PendingEnrolment or ServiceStatus.Rejected or ServiceStatus.Closed);

    /// <summary>Energized, pending disconnect or disconnected, even while its end is pending.</summary>
    public ServiceStatus Power =>
        Status == ServiceStatus.PendingEnd ? PowerWhileEnding ?? ServiceStatus.Energized : Status;

    /// <summary>
    /// Only a switch away from a plan that the customer chose costs a fee.
    /// The final read can overtake the notice that says why the service ends.
    /// </summary>
    public bool MayOweTerminationFee(Product product, Catalog catalogue)
    {
        var settings = catalogue.Settings<MarketSettings>();
        var isSwitch = EndReason is null or Market.EndReason.Switch;
        var wasPutOnIt = ByTransition && product.Code.Equals(settings.PolrProduct, StringComparison.OrdinalIgnoreCase);
        return isSwitch && !Rescinded && !wasPutOnIt && !settings.LeavingMarket;
    }

    public Service After(ServiceEvent happened) => this with { Status = ServiceMachine.Table.After(Status, happened) };

    /// <param name="power">Energized, pending disconnect or disconnected.</param>
    public Service WithPower(ServiceStatus power)
    {
        var happened = power switch
        {
            ServiceStatus.PendingDisconnect => ServiceEvent.DisconnectOrdered,
            ServiceStatus.Disconnected => ServiceEvent.PowerOff,
            _ => ServiceEvent.PowerOn,
        };
        return Status == ServiceStatus.PendingEnd ? this with { PowerWhileEnding = power } : After(happened);
    }

    public Service EndingOn(LocalDate? end, EndReason? reason) =>
        After(ServiceEvent.EndScheduled) with
        {
            PowerWhileEnding = Power,
            End = end,
            EndReason = reason,
        };

    /// <summary>The service as it was before a final read that has been taken back.</summary>
    public Service Reopened(IEnumerable<Order> orders)
    {
        var running = After(ServiceEvent.FinalReadReplaced).After(ServiceEvent.EndCancelled);
        var power = PowerAfter(orders.Where(order => order.Service == Number));
        return running.WithPower(power) with { PowerWhileEnding = null, End = null, EndInDoubt = false };
    }

    /// <summary>The service once one of its orders has changed.</summary>
    public Service Following(Order changed, IEnumerable<Order> orders)
    {
        var own = orders.Where(order => order.Service == Number);
        if (changed.Kind.Starts())
            return Status == ServiceStatus.PendingEnrolment ? Enrolling(changed) : this;
        if (changed.Kind.Ends())
            return Ending(changed, own);

        var changesPower =
            changed is { Kind: OrderKind.Disconnect } or { Kind: OrderKind.Reconnect, Status: OrderStatus.Complete };
        return changesPower ? WithPower(PowerAfter(own)) : this;
    }

    /// <summary>By the latest disconnect that has not failed, or reconnect that is done.</summary>
    private static ServiceStatus PowerAfter(IEnumerable<Order> orders)
    {
        var latest = orders.LastOrDefault(order =>
            order
                is { Kind: OrderKind.Disconnect, HasFailed: false }
                    or { Kind: OrderKind.Reconnect, Status: OrderStatus.Complete }
        );
        if (latest?.Kind != OrderKind.Disconnect)
            return ServiceStatus.Energized;
        return latest.IsOpen ? ServiceStatus.PendingDisconnect : ServiceStatus.Disconnected;
    }

    private Service Enrolling(Order order)
    {
        var service = this with { Start = order.Date ?? Start };
        return order.Status switch
        {
            OrderStatus.Complete => service.After(ServiceEvent.Started),
            OrderStatus.Rejected => service.After(ServiceEvent.EnrolmentRejected),
            OrderStatus.Cancelled or OrderStatus.Unexecutable => service.After(ServiceEvent.EnrolmentCancelled),
            _ => service,
        };
    }

    private Service Ending(Order changed, IEnumerable<Order> own)
    {
        if (!IsRunning)
        {
            var isDone = changed.Status == OrderStatus.Complete;
            return isDone ? this with { EndReason = changed.EndReason ?? EndReason, PowerWhileEnding = null } : this;
        }

        var scheduled = own.Where(order => order.Kind.Ends() && order.Status == OrderStatus.Scheduled);
        if (scheduled.MinBy(order => order.Date) is { } earliest)
            return EndingOn(earliest.Date, earliest.EndReason);
        if (Status != ServiceStatus.PendingEnd || changed.IsOpen)
            return this;

        var running = After(ServiceEvent.EndCancelled).WithPower(Power);
        return running with { PowerWhileEnding = null, End = null, EndReason = null };
    }
}
