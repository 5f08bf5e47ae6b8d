using Rep.Domain.Collections;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>
/// Places an order and queues its transaction, in one commit. One that cannot be placed is refused if a person asked,
/// and otherwise stands as rejected, with a work item. A reconnect withdraws a disconnect that has not left.
/// </summary>
/// <param name="Date">The day wanted. A switch with none takes the next read.</param>
public sealed record PlaceOrder(OrderKind Kind, AccountNumber Account, LocalDate? Date = null) : Message<ServicePoint>
{
    /// <summary>
    /// From <see cref="Order.NewReference"/>, if the sender needs to know it. The same reference is placed once.
    /// </summary>
    public string? Reference { get; init; }

    /// <summary>
    /// The order that a reconnect, cancel or date change is about. A reconnect finds the latest disconnect by itself.
    /// </summary>
    public string? Refers { get; init; }

    public string? Name { get; init; }

    public string? Phone { get; init; }

    public string? Email { get; init; }

    public Address? Mailing { get; init; }

    /// <summary>For a move-out: where post goes from the day of the move.</summary>
    public Address? Forwarding { get; init; }

    /// <summary>For a sign-up: what to ask for as a deposit.</summary>
    public Money? Deposit { get; init; }

    /// <summary>The score that the deposit is asked for.</summary>
    public int? CreditScore { get; init; }

    /// <summary>
    /// A move-out for non-payment, which leaves only with the customer's clearance, as a disconnect does.
    /// </summary>
    public bool NonPayment { get; init; }

    /// <inheritdoc cref="Order.IsCorrection"/>
    [OmitWhenFalse]
    public bool IsCorrection { get; init; }

    public bool Priority { get; init; }

    public bool LifeSupport { get; init; }

    /// <summary>BGN07: TS mass transition, AQ a book bought, IA lost by mistake, CR rescinded.</summary>
    public string? Mark { get; init; }

    /// <summary>For the crew, or the reason for a cancel.</summary>
    public string? Note { get; init; }

    /// <summary>For an enrolment: the account to open, the place and the terms.</summary>
    public OpenAccount? Opening { get; init; }

    public Premise? Premise { get; init; }

    public Terms? Terms { get; init; }

    public BillingOption? Billing { get; init; }

    public override bool Urgent => Kind == OrderKind.Reconnect;

    public bool IsGuarded => Kind == OrderKind.Disconnect || NonPayment;

    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (state.OrderOf(Reference) is not null)
            return state;

        var disconnect = DisconnectToUndo(state);
        if (disconnect is { Status: OrderStatus.Queued })
            return WithdrawOrder.Recall(state, disconnect, this, decision);

        var service = IsCorrection ? null : ServiceOfAccount(state);
        var reference = Reference ?? Order.NewReference(decision);
        var order = new Order(reference, Kind, OrderStatus.Queued, Account, service?.Number ?? 0, decision.Today, Date)
        {
            Refers = disconnect?.Reference ?? state.OrderOf(Refers)?.Reference ?? Refers,
            EndReason = WhyServiceEnds(state.Premise.Rules),
            IsCorrection = IsCorrection,
        };
        if (OrderChecks.ReasonToRefuse(this, state, service, decision) is { } reason)
            return Refuse(state, order, reason, decision);

        FailedOrders.CloseMendedBy(order, state, decision);
        if (Opening is not null)
            decision.Send(Account, Opening);
        if (LifeSupport)
            decision.Send(Account, new LifeSupportDeclared($"order {order.Reference}"));
        if (Premise is not null)
            state = state with { Premise = PremiseAfter(state, Premise) };
        if (order.EndReason == EndReason.MassTransition)
            decision.Write(new TransitionRow(state.Id, order.Service, TransitionRole.Leaving, Account, decision.Today));
        if (Kind.Starts() && !IsCorrection)
            (state, order) = Enrol(state, order, decision);

        state = Queue(state, order, decision);
        if (Forwarding is not null)
            decision.Send(Account, new ForwardMail(order.Reference, Forwarding));
        if (Deposit is { } deposit)
            decision.Send(Account, new Payments.AskForDeposit(deposit) { Score = CreditScore });
        return state;
    }

    /// <summary>Its order will never be placed, which only a sender who chose the reference needs to hear.</summary>
    public void ReportNeverPlaced(EsiId esiid, string why, Decision decision)
    {
        if (Reference is not null)
            decision.Send(
                Account,
                new OrderChanged(esiid, Reference, Kind, OrderStatus.Cancelled, decision.Today, Date)
                {
                    Refers = Refers,
                    Result = why,
                }
            );
    }

    // What the market has said of a place that we serve stands. Otherwise the latest order knows best.
    private static Premise PremiseAfter(ServicePoint point, Premise given)
    {
        var known = point.Premise;
        if (
            known.Tdsp == ""
            || (!point.Services.IsEmpty && point.Services.All(s => s.Status == ServiceStatus.Rejected))
        )
            return given with { Address = given.Address.Over(known.Address) };

        var isServed = point.Services.Any(service => service.IsRunning);
        return known with
        {
            Address = isServed ? known.Address.Over(given.Address) : given.Address.Over(known.Address),
            Membership = given.Membership ?? (isServed ? known.Membership : null),
            LoadProfile = known.LoadProfile ?? given.LoadProfile,
            LoadZone = known.LoadZone ?? given.LoadZone,
            LossCode = known.LossCode ?? given.LossCode,
        };
    }

    /// <summary>The one that is running, or else the latest.</summary>
    private Service? ServiceOfAccount(ServicePoint state) =>
        state
            .Services.Where(service => service.Account == Account)
            .MaxBy(service => (service.IsRunning, service.Number));

    private Order? DisconnectToUndo(ServicePoint state)
    {
        if (Kind != OrderKind.Reconnect)
            return null;
        return state.OrderOf(Refers)
            ?? state.Orders.LastOrDefault(order => order.Kind == OrderKind.Disconnect && order.Account == Account);
    }

    private EndReason? WhyServiceEnds(MarketRules market) =>
        Kind switch
        {
            OrderKind.Drop when market.DropsOnlyInTransitions => EndReason.MassTransition,
            OrderKind.Drop => Mark == Dropping.NonPaymentCode ? EndReason.NonPayment : EndReason.Returned,
            OrderKind.MoveOut => NonPayment ? EndReason.NonPayment : EndReason.Move,
            _ => null,
        };

    private ServicePoint Refuse(ServicePoint state, Order order, string bar, Decision decision)
    {
        if (decision.Actor is not null)
            throw new Refusal(bar);
        if (Kind == OrderKind.Reconnect)
        {
            ReportNeverPlaced(state.Id, bar, decision);
            return state;
        }

        decision.Raise(
            new WorkItem(
                "order-not-placed",
                MarketLists.OutboundErrors,
                order.Reference,
                $"The {Kind.Phrase()} was not placed. {bar}"
            )
            {
                Account = Account,
                EsiId = state.Id,
                Cause = Kind.Word(),
            }
        );
        return state.With(order.After(OrderEvent.Refused, bar) with { Service = 0 }, decision);
    }

    private (ServicePoint, Order) Enrol(ServicePoint state, Order order, Decision decision)
    {
        var service = new Service(
            state.Services.Length + 1,
            Account,
            ServiceStatus.PendingEnrolment,
            Date ?? decision.Today
        );
        if (Terms is not null)
            decision.Send(
                Account,
                new TermsAgreed(state.Id, service.Number, Terms with { Class = Terms.Class ?? Opening?.Class })
                {
                    IsNew = true,
                }
            );

        var comesInTransition = Mark is "TS" or "AQ";
        state = comesInTransition ? Transition.Begin(state, service, decision) : state.With(service, decision);
        return (state, order with { Service = service.Number });
    }

    private ServicePoint Queue(ServicePoint state, Order order, Decision decision)
    {
        var request = this with
        {
            Reference = order.Reference,
            Refers = order.Refers,
            Mailing = Forwarding ?? Mailing,
            Opening = null,
            Premise = null,
            CreditScore = null,
        };
        var transaction = state.TransactionOf(order);
        var premise = Premise is null
            ? state.Premise
            : state.Premise with
            {
                Address = Premise.Address.Over(state.Premise.Address),
            };
        var content = new OutgoingOrder(request, premise, state.OrderOf(order.Refers)?.Kind);
        decision.Write(
            OutboundRow.Of(state.PartnerFor(transaction), transaction, order.Reference, content, decision.Today) with
            {
                Esiid = state.Id,
                Account = Account,
                IsOrder = true,
                Urgent = Urgent || Priority,
                Guarded = IsGuarded,
            }
        );
        return state.With(order with { Request = request }, decision);
    }
}
