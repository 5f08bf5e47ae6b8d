using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Turns;

namespace Rep.Domain.Care;

/// <summary>A customer who moves takes their fixed term along: the same price, to the same end.</summary>
public sealed record MoveContract(EsiId From, EsiId To) : Message<Customer>
{
    /// <summary>The contract that can go from a service to a new place on a day, or null.</summary>
    public static Contract? Movable(
        Customer customer,
        Supply old,
        Premise place,
        CustomerClass customerClass,
        LocalDate day,
        Catalog catalogue
    )
    {
        if (old.ContractOn(day) is not { Deal: null } contract || contract.Version(catalogue) is not { } product)
            return null;

        var isRunning =
            old.Service?.HasBegun == true && contract.HasFixedTerm(catalogue) && contract.Ends(catalogue) > day;
        var isLikeForLike = old.Premise.Market == place.Market && customer.ClassOf(old) == customerClass;

        // A price with delivery in it was made for one wires company's charges.
        var fitsTheArea = product.Delivery != DeliveryTerms.Bundled || old.Premise.Tdsp == place.Tdsp;
        return
            isRunning && isLikeForLike && fitsTheArea && Offering.ReasonNotToSell(product, customerClass, place) is null
            ? contract
            : null;
    }

    public override Customer Apply(Customer state, Decision decision)
    {
        var old = state.MustExist().LatestAt(From);
        var moved = state.LatestAt(To);
        if (From == To || !moved.Billed.IsEmpty || moved.HasEnded)
            throw new Refusal("A contract moves to another service, which has had no bill yet.");

        var day = LocalDate.Max(
            moved.Service?.Start ?? decision.Today,
            moved.Contracts.FirstOrDefault()?.From ?? decision.Today
        );
        if (Movable(state, old, moved.Premise, state.ClassOf(moved), day, decision.Catalogue) is not { } contract)
            throw new Refusal($"The service at {From} has no fixed term that can be had at {To}.");

        return state.With(Take(state, old, contract, moved, decision));
    }

    /// <summary>A credit that is given once in a contract is not given again at the new place.</summary>
    internal static Supply Take(Customer customer, Supply old, Contract contract, Supply moved, Decision decision)
    {
        LifeEvent.Record(
            customer,
            LifeEventKind.ContractMoved,
            $"{contract.Product}, from {old.Place} to {moved.EsiId}",
            decision
        );
        return moved with
        {
            Contracts =
            [
                .. old
                    .Contracts.Where(each => each.From >= contract.From)
                    .Select(each => each with { Carried = false, Documents = null, DocumentsDue = true }),
            ],
            PriceChanges = old.PriceChanges,
            CreditsGiven = old.CreditsGiven,
        };
    }
}
