namespace Rep.Domain.Customers;

/// <summary>Takes back a customer's own price or discount. What it has billed stays until it is rebilled.</summary>
public sealed record WithdrawPrice(EsiId EsiId, PriceChange Change) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.MustExist().LatestAt(EsiId);
        return state.With(supply with { PriceChanges = supply.PriceChanges.Remove(Change) });
    }
}

/// <summary>Takes back a change of plan that has not begun. A service's first contract is no change.</summary>
public sealed record WithdrawPlanChange(EsiId EsiId, LocalDate From) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (From <= decision.Today)
            throw new Refusal("That plan has begun. Change the product instead.");

        var supply = state.MustExist().LatestAt(EsiId);
        var kept = supply.Contracts.Where((contract, place) => place == 0 || contract.From != From);
        return state.With(supply with { Contracts = [.. kept] });
    }
}
