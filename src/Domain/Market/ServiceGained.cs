using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>A continuous service agreement: whose service it becomes when a tenant leaves.</summary>
public sealed record Landlord(AccountNumber Account, Terms? Terms, LocalDate? Until = null);

/// <summary>A service comes to us unasked: in a mass transition (814_14), or for a landlord (814_22).</summary>
/// <param name="Customer">Who the market says it is.</param>
public sealed record ServiceGained(
    TransactionHeader Header,
    LocalDate Date,
    PremiseChange Premise,
    Contact? Customer,
    CustomerClass Class
) : MarketNews(Header)
{
    private bool ForLandlord => Header.Kind == TexasSet.MoveInForLandlord;

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        var known = state.OrdersKnownAs(Header.Original).Concat(state.OrdersKnownAs(Header.Reference));
        if (known.Any(order => order.Kind == OrderKind.Gain))
            return state;
        if (ForLandlord && state.Landlord is null && state.Services.IsEmpty)
            return NewsResult.NotOurs($"We have no continuous service agreement at {state.Id}.");
        if (!ForLandlord && state.Services.FirstOrDefault(s => s.IsRunning && !s.EndsBy(Date)) is { } held)
            return NewsResult.DoesNotFit($"{held.Account} already has its service from us.");

        var hasAgreementEnded = state.Landlord?.Until <= Date;
        var landlord = ForLandlord && !hasAgreementEnded ? state.Landlord : null;
        var account = landlord?.Account ?? Transition.AccountFor(state);
        var service = new Service(state.Services.Length + 1, account, ServiceStatus.PendingEnrolment, Date);
        if (landlord is null)
            decision.Send(account, new OpenAccount(ContactAt(state), Class));

        var terms = ForLandlord ? landlord?.Terms : Transition.Terms(decision.Catalogue, Date, Premise.Address?.City);
        if (terms is not null)
        {
            terms = terms with { Contract = terms.Contract with { From = Date } };
            decision.Send(account, new TermsAgreed(state.Id, service.Number, terms) { IsNew = true });
        }

        state = state with { GivenContact = null, Premise = state.Premise with { Tdsp = Header.Tdsp } };
        state = Premise.ApplyTo(state, decision);
        state = ForLandlord ? state.With(service, decision) : Transition.Begin(state, service, decision);
        if (ForLandlord && landlord is null)
        {
            var reason =
                $"A landlord's service starts on {Date.Iso()}, under an agreement that is not in the book. "
                + "The new account needs its details and a product.";
            decision.Raise(Item(state, "unknown-landlord", Worklists.InboundErrors, reason, account));
        }

        var gain = new Order(
            Header.Reference,
            OrderKind.Gain,
            OrderStatus.Scheduled,
            account,
            service.Number,
            decision.Today,
            Date
        );
        return state.With(gain with { Refers = Header.Original }, decision);
    }

    /// <summary>
    /// What a failed retailer's customer file said goes before what the market says, but is not the landlord's.
    /// </summary>
    private Contact ContactAt(ServicePoint point)
    {
        var given = ForLandlord ? null : point.GivenContact?.Over(Customer);
        return given ?? Customer ?? new Contact(Transition.Nameless);
    }
}

/// <summary>814_18: the market ends or changes a landlord's agreement.</summary>
public sealed record AgreementChanged(TransactionHeader Header, bool Ended, LocalDate? Until) : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision) =>
        state.Landlord is null && state.Services.IsEmpty && state.Orders.IsEmpty ? NoSuchPoint(state)
        : Ended || Until is not null ? state.LandlordEnds(Until, decision)
        : state;
}

/// <summary>867_04: the service starts on the read's date.</summary>
public sealed record ServiceStarted(TransactionHeader Header, LocalDate Date) : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        var order = state.OrdersKnownAs(Header.Original).FirstOrDefault(o => o.Kind.Starts())
            ?? state
                .Orders.Where(o =>
                    o.IsOpen && (o.Kind == OrderKind.Gain || (o.Kind.Starts() && Header.Original is null))
                )
                .MinBy(o => Math.Abs(Date.DaysSince(o.Date ?? o.Placed)));
        if (order is null)
        {
            return state.Services.Any(s => s.HasBegun && s.Start == Date)
                ? state
                : new NewsResult(
                    null,
                    "unknown-service-point",
                    Worklists.Billing,
                    $"No enrolment of ours at {state.Id} has the reference {Header.Original ?? "or date"} of this initial read for {Date.Iso()}."
                );
        }

        if (!order.IsOpen)
            return order.Status == OrderStatus.Complete && order.Date == Date ? state : Contradicts(order);

        state = state.With(order.After(OrderEvent.Completed) with { Date = Date }, decision);
        if (order.IsCorrection)
            return state;

        foreach (
            var before in state.Services.Where(s =>
                s.IsRunning && s.Number != order.Service && s.Start <= Date && !s.EndsBy(Date)
            )
        )
            state = state.With(before.EndingOn(Date, before.EndReason ?? EndReason.Move), decision);
        decision.Send(order.Account, new SendWelcomeLetter(state.Id, order.Service, Collections.LetterType.Welcome));
        return state.ApplyDeferred(order.IfLeft, decision);
    }
}

/// <summary>Writes to the customer of a service that has begun, or that a mass transition is bringing.</summary>
[StoredAs("Greet")]
internal sealed record SendWelcomeLetter(EsiId EsiId, int Number, Collections.LetterType Letter) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.Supply(EsiId, Number);
        // One who signed an offer is not welcomed again for each of its meters.
        if (
            state.Contact is null
            || supply.Service is not { } service
            || supply.Contracts is [{ Deal.Offer: not null }, ..]
        )
            return state;
        var plan = supply.Contracts.FirstOrDefault()?.Version(decision.Catalogue)?.Name
            ?? decision.Catalogue.Company.Name;
        Collections.Letters.Write(
            state,
            Letter,
            new()
            {
                ServiceAddress = supply.Place,
                Start = service.Start,
                Plan = plan,
            },
            decision
        );
        return state;
    }
}
