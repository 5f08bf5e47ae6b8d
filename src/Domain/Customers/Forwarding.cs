using Rep.Domain.Market;

namespace Rep.Domain.Customers;

/// <summary>Where post goes once a customer has moved out.</summary>
/// <param name="Order">The reference of the move-out.</param>
public sealed record Forwarding(string Order, Address Address)
{
    public bool IsInUse { get; init; }

    /// <summary>The mailing address that it took the place of.</summary>
    public Address? Former { get; init; }

    /// <summary>It applies from the day of the move, and goes if the move does not happen.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        foreach (var forwarding in customer.Forwardings)
        {
            var order = customer.Orders.FirstOrDefault(each => each.Reference == forwarding.Order);
            if (order is null || order.Status > OrderStatus.Complete)
                customer = forwarding.Withdraw(customer);
            else if (order.Status == OrderStatus.Complete)
                customer = forwarding.Finish(customer);
            else if (order.Date > decision.Today)
                decision.WakeOn(order.Date.Value);
            else
                customer = forwarding.Use(customer);
        }

        return customer;
    }

    private Customer Use(Customer customer)
    {
        if (IsInUse)
            return customer;

        var contact = customer.MustExist().Contact!;
        return customer with
        {
            Contact = contact with { Mailing = Address },
            Forwardings = customer.Forwardings.Replace(this, this with { IsInUse = true, Former = contact.Mailing }),
        };
    }

    private Customer Finish(Customer customer) => Forget(Use(customer));

    private Customer Withdraw(Customer customer) =>
        IsInUse && customer.Contact?.Mailing == Address
            ? Forget(customer with { Contact = customer.Contact with { Mailing = Former } })
            : Forget(customer);

    private Customer Forget(Customer customer) =>
        customer with
        {
            Forwardings = customer.Forwardings.RemoveAll(each => each.Order == Order),
        };
}

internal sealed record ForwardMail(string Order, Address Address) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        state with
        {
            Forwardings = state.Forwardings.Put(each => each.Order == Order, new Forwarding(Order, Address)),
        };
}
