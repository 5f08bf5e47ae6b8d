using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Reconciliation;

namespace Rep.Grains.Interfaces.Market;

/// <summary>A service point's orders. The market's answers come by the outbox.</summary>
public interface IServicePointOrders : IGrainWithStringKey
{
    /// <summary>The point as it stands once every waiting message is applied.</summary>
    Task<ServicePoint> ServicePoint();

    /// <summary>Queues an order for the market.</summary>
    Task<ChangeResult> Place(ChangeRequest request, PlaceOrder order);

    /// <summary>The same for a sign-up, which is refused if the same name has an open order here.</summary>
    Task<ChangeResult> PlaceSignUp(ChangeRequest request, PlaceOrder order);

    /// <summary>An order that has not left never does. One that has is followed by a cancel or a reconnect.</summary>
    Task<ChangeResult> Withdraw(ChangeRequest request, string reference, string? reason);

    /// <summary>A customer takes back a switch.</summary>
    Task<ChangeResult> Rescind(ChangeRequest request, AccountNumber account);

    /// <summary>The market will never answer an order.</summary>
    Task<ChangeResult> GiveUpOrder(ChangeRequest request, string reference, string reason);

    /// <summary>Gives up a market message that does not fit.</summary>
    Task<ChangeResult> DropMessage(ChangeRequest request, string subject, string reason);

    /// <summary>Mends the address in our own book. The market is not told.</summary>
    Task<ChangeResult> CorrectAddress(ChangeRequest request, Address address);

    /// <summary>Gives a service the dates that ERCOT has, and rebills what that touches.</summary>
    Task<ChangeResult> CorrectServiceDates(ChangeRequest request, ServedSpan was, ServedSpan? now);
}
