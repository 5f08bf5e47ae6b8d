using Rep.Domain.Customers;
using Rep.Domain.Market;
using static Rep.Tests.Market.Point;

namespace Rep.Tests.Market;

public class The_date_of_a_status
{
    [Theory]
    [InlineData(ServiceStatus.Energized, null, null, 1)]
    [InlineData(ServiceStatus.Energized, OrderKind.Reconnect, OrderStatus.Complete, 12)]
    [InlineData(ServiceStatus.PendingDisconnect, OrderKind.Disconnect, OrderStatus.Sent, 10)]
    [InlineData(ServiceStatus.Disconnected, OrderKind.Disconnect, OrderStatus.Complete, 12)]
    [InlineData(ServiceStatus.Disconnected, null, null, null)]
    [InlineData(ServiceStatus.Rejected, OrderKind.Switch, OrderStatus.Rejected, 14)]
    [InlineData(ServiceStatus.PendingEnrolment, OrderKind.MoveIn, OrderStatus.Scheduled, 12)]
    public void is_that_of_the_order_which_brought_it(
        ServiceStatus status,
        OrderKind? kind,
        OrderStatus? stands,
        int? day
    )
    {
        var supply = new Supply(EsiId.Parse(Id), 1) { Service = new(1, new("A"), status, Start: March(1)) };
        var customer = new Customer(new("A"))
        {
            Orders = kind is null
                ? []
                :
                [
                    new(supply.EsiId, "R1", kind.Value, stands.Value, Placed: March(10), Date: March(12))
                    {
                        Since = March(14),
                    },
                ],
        };

        Assert.Equal(day, customer.StatusDate(supply)?.Day);
    }
}
