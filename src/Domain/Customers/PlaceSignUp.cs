using Rep.Domain.Market;

namespace Rep.Domain.Customers;

/// <summary>
/// A sign-up's order. Each sign-up opens its own account, so one that is typed twice is known here by its name.
/// </summary>
public sealed record PlaceSignUp(PlaceOrder Order) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision) =>
        state.Orders.Any(other =>
            other.IsOpen
            && other.Kind.Starts()
            && other.Reference != Order.Reference
            && Words.Letters(other.Request?.Name ?? "") == Words.Letters(Order.Name ?? "")
        )
            ? throw new Refusal("There is already an open order in that name at that address.")
            : Order.Apply(state, decision);
}
