using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.TakingOver;

/// <summary>How a service stood in the other system. A pending disconnect or end follows from its open order.</summary>
public enum LoadedStatus
{
    Energized,
    Pending,
    Disconnected,
    Closed,
    WrittenOff,
    Rejected,
}

/// <summary>What an accounts file says of a service beyond its dates and terms.</summary>
public sealed record CarriedService(
    LoadedStatus? Status,
    LocalDate? BilledThrough,
    bool? SwitchHold,
    EndReason? EndReason
)
{
    public bool HasBegun => Status is not (LoadedStatus.Pending or LoadedStatus.Rejected);

    /// <summary>
    /// A live book knows better than a file that is loaded again. A shadow book follows the system that is in charge.
    /// </summary>
    public ServicePoint Apply(ServicePoint point, Service service, bool isNew, Decision decision)
    {
        var follows = isNew || decision.Catalogue.IsShadow;
        service = (follows ? Status : null) switch
        {
            LoadedStatus.Pending when isNew => service with { Status = ServiceStatus.PendingEnrolment, End = null },
            LoadedStatus.Rejected when isNew => service with { Status = ServiceStatus.Rejected },
            LoadedStatus.Disconnected => service.WithPower(ServiceStatus.Disconnected),
            LoadedStatus.Energized when service.Power == ServiceStatus.Disconnected => service.WithPower(
                ServiceStatus.Energized
            ),
            _ => service,
        };

        // A later file's date may take in periods that this book has billed since, and that it must still be able to
        // rebill.
        var through = point.Past.Any(p => p.Reference is not null) ? null : BilledThrough;
        point = point
            .With(
                service with
                {
                    BilledThrough = through ?? service.BilledThrough,
                    EndReason = service.EndReason ?? EndReason,
                },
                decision
            )
            .OldUntil(through);
        if (SwitchHold is { } held && follows && held != (point.Site?.SwitchHold ?? false))
            point = point with { Site = (point.Site ?? new PremiseRecord(service.Start)) with { SwitchHold = held } };
        decision.Send(service.Account, new ServiceCarried());
        return point;
    }
}

/// <summary>Follows the news of a service or order that came from the other system.</summary>
internal sealed record ServiceCarried : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision) =>
        TreatmentCarried.Join(state.NoteFinalBill(), decision);
}

internal static class FinalBills
{
    /// <summary>An account whose every service was billed to its end has had its final bill.</summary>
    public static Customer NoteFinalBill(this Customer customer) =>
        customer.FinalBilled || !customer.IsClosed
            ? customer
            : customer with
            {
                FinalBilled = customer.Supplies.All(s =>
                    s.Service is not { HasBegun: true } service
                    || service.BilledThrough >= service.End
                    || s.Billed.LastOrDefault()?.End >= service.End
                ),
            };
}

/// <summary>
/// An order that the other system sent, under its reference, so that the market's answers find it. Nothing is sent.
/// </summary>
public sealed record OrderCarried(Order Order) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (state.OrderOf(Order.Reference) is not null)
            return state;
        var service = state
            .Services.Where(s => s.Account == Order.Account)
            .OrderBy(s => Order.Kind.Starts() ? s.Status == ServiceStatus.PendingEnrolment : s.IsRunning)
            .ThenBy(s => s.Start)
            .Last();
        var request = new PlaceOrder(Order.Kind, Order.Account, Order.Date)
        {
            Reference = Order.Reference,
            NonPayment = Order.EndReason == EndReason.NonPayment,
        };
        state = state.With(
            Order with
            {
                Service = service.Number,
                Request = request,
                Sent = Order.Kind.IsOurs() ? Order.Placed : null,
            },
            decision
        );
        decision.Send(Order.Account, new ServiceCarried());
        return state;
    }
}

/// <summary>Something for the customer about one of their services, whose number only its point knows.</summary>
public sealed record ContractCarried(
    AccountNumber Account,
    Contract? Contract,
    PriceChange? Price,
    int Notices = 0,
    LocalDate? LastNotice = null
) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        var own = state.Services.Where(s => s.Account == Account).ToArray();
        var from = Contract?.From ?? Price!.From;
        decision.Send(
            Account,
            new TermsCarried(state.Id, (own.FirstOrDefault(s => !(s.End <= from)) ?? own[^1]).Number, this)
        );
        return state;
    }
}

internal sealed record TermsCarried(EsiId EsiId, int Service, ContractCarried Terms) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.Supply(EsiId, Service);
        if (Terms.Price is { } price)
            return state.With(
                supply with
                {
                    PriceChanges =
                    [
                        .. supply
                            .PriceChanges.Put(
                                c => c.From == price.From && (c.Price is null) == (price.Price is null),
                                price
                            )
                            .OrderBy(c => c.From),
                    ],
                }
            );

        // The accounts file's product stands in only until the contract itself comes.
        var contract = Terms.Contract! with { Carried = true };

        // A contract that the other system has billed has had its advance there.
        if (
            contract.Deal is { AdvanceShare: > 0, AdvanceCarried: null } deal
            && supply.Service?.BilledThrough > contract.From
        )
            contract = contract with { Deal = deal with { AdvanceCarried = Money.Zero } };

        var kept = supply.Contracts.Where(
            (c, i) =>
                c.From != contract.From
                && !(
                    i == 0
                    && !c.Carried
                    && (c.From > contract.From || (c.Product == contract.Product && contract.From <= decision.Today))
                )
        );
        var notices =
            Terms.Notices > 0 && contract.Ends(decision.Catalogue) is { } end
                ? new ExpiryNotices(end, Terms.Notices, Terms.LastNotice ?? decision.Today)
                : supply.Notices;
        return state.With(
            supply with
            {
                Contracts = [.. kept.Append(contract).OrderBy(c => c.From)],
                Notices = notices,
            }
        );
    }
}
