namespace Rep.Domain.Market;

public sealed partial record ServicePoint
{
    private const int ClosedOrdersKept = 12;

    /// <summary>Those that are open, and the latest that are not, oldest first.</summary>
    public ImmutableArray<Order> Orders { get; init; } = [];

    /// <summary>Messages that do not fit yet.</summary>
    public ImmutableArray<MarketNews> Waiting { get; init; } = [];

    public PremiseRecord? Site { get; init; }

    public Landlord? Landlord { get; init; }

    /// <summary>The latest notice.</summary>
    public Suspension? Suspension { get; init; }

    /// <summary>From a customer file that came before the transition's messages.</summary>
    public GivenContact? GivenContact { get; init; }

    /// <summary>The service that is running, or else one that is to come.</summary>
    public Service? Current =>
        Services.LastOrDefault(s => s.IsRunning)
        ?? Services.FirstOrDefault(s => s.Status == ServiceStatus.PendingEnrolment);

    public bool IsOurs => Current is not null || Landlord is not null;

    public Order? OrderOf(string? reference) => Orders.FirstOrDefault(o => o.Is(reference));

    /// <summary>The orders that the market knows by this original reference.</summary>
    public IEnumerable<Order> OrdersKnownAs(string? original) =>
        Orders.Where(o => o.Is(original) || (!o.Kind.IsOurs() && Order.Same(o.Refers, original)));

    /// <summary>Does what waited to hear whether an order had left, now that it is known to have.</summary>
    public ServicePoint ApplyDeferred(Message<ServicePoint>? ifLeft, Decision decision) =>
        ifLeft?.Apply(this, decision) ?? this;

    public ServicePoint LandlordEnds(LocalDate? until, Decision decision) =>
        this with
        {
            Landlord = until > decision.Today && Landlord is not null ? Landlord with { Until = until } : null,
        };

    public Service? ServiceOf(Order order) => Services.FirstOrDefault(s => s.Number == order.Service);

    /// <summary>Puts an order in its place, tells its customer, and makes its service follow.</summary>
    public ServicePoint With(Order order, Decision decision)
    {
        order = order.IsOpen ? order : order with { Request = null, IfLeft = null, PermitSince = null };
        var before = OrderOf(order.Reference);
        var orders = Orders.Put(o => o.Reference == order.Reference, order);
        var point = this with
        {
            Orders = before is null
                ? orders.RemoveRange(orders.Where(o => !o.IsOpen).SkipLast(ClosedOrdersKept))
                : orders,
        };
        if ((before?.Status, before?.Date, before?.Result) == (order.Status, order.Date, order.Result))
            return point;

        decision.Write(OrderRow.Of(Id, order));
        if (order.Kind.IsOurs() && !order.IsCorrection)
            decision.Send(order.Account, OrderChanged.Of(Id, order));

        var service = ServiceOf(order);
        var following = service?.Following(order, point.Orders);
        return following is null || following == service ? point : point.With(following, decision);
    }

    /// <summary>The DUNS of whoever a transaction about this point is sent to.</summary>
    public string PartnerFor(string transaction) => Premise.Rules.PartnerFor(transaction, Premise.Tdsp);

    public string TransactionOf(Order order) =>
        Premise.Rules.TransactionFor(order.Kind, OrderOf(order.Refers)?.Kind) ?? "";
}
