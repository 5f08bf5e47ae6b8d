using Rep.Domain.Market;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    /// <summary>The last word on each order that is open, and on the latest that are not, oldest first.</summary>
    public ImmutableArray<OrderChanged> Orders { get; init; } = [];

    /// <summary>The forwarding addresses of move-outs that are open.</summary>
    public ImmutableArray<Forwarding> Forwardings { get; init; } = [];
}
