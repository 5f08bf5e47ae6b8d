using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Market;

/// <summary>
/// Asked of the customer just before a disconnect or a non-payment move-out goes into a file, and again before such a
/// file is retried. The order leaves only if this commit clears it for that round of sending. Otherwise it is
/// withdrawn.
/// </summary>
/// <param name="Outbound">The id of its outbound row.</param>
public sealed record ClearOrder(EsiId EsiId, string Reference, OrderKind Kind, string Outbound, string Round)
    : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        (state, var reason) = Disconnecting.ClearToLeave(state, EsiId, Kind, Reference, decision);
        if (reason is not null)
            decision.Send(EsiId.Text, new WithdrawOrder(Reference, reason));
        else
            decision.Write(new OutboundCleared(Outbound, Round));
        return state;
    }
}
