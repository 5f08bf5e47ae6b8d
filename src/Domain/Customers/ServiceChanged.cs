using Rep.Domain.Collections;
using Rep.Domain.Market;
using Rep.Domain.Payments;

namespace Rep.Domain.Customers;

/// <summary>A service point tells a customer how their service stands.</summary>
internal sealed record ServiceChanged(EsiId EsiId, Service Service, Premise Premise) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var before = state.Supply(EsiId, Service.Number);
        var customer = state.With(
            before with
            {
                Service = Service,
                Premise = Premise,
                Contracts = FollowStart(before),
            }
        );

        if (Service.EndInDoubt && before.Service?.EndInDoubt != true)
            customer = customer with { FinalReadCancelled = decision.Today };

        var reopened = state.IsClosed && before.Service is { HasBegun: true } && Service.IsRunning;
        if (reopened)
            return WriteOffs.Recall(customer with { FinalBilled = false }, decision);

        var signUpCancelled = !state.IsClosed && customer.WasNeverServed && Service.Status == ServiceStatus.Closed;
        if (signUpCancelled)
            Deposits.WithdrawRequest(customer, decision);
        return customer;
    }

    // A term that was to begin with the service moves with it.
    private ImmutableArray<Contract> FollowStart(Supply supply)
    {
        if (supply is not { Service: { } was, Contracts: [{ Carried: false } first, .. var later] })
            return supply.Contracts;

        var beginsWithService = was.Status == ServiceStatus.PendingEnrolment || first.From == was.Start;
        var follows = was.Start != Service.Start && beginsWithService && later.All(next => next.From > Service.Start);
        return follows ? [first with { From = Service.Start }, .. later] : supply.Contracts;
    }
}
