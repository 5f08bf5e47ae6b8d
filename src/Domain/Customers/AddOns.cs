using Rep.Domain.Catalogue;
using Rep.Domain.Turns;

namespace Rep.Domain.Customers;

/// <summary>A product whose components join a customer's own plan between two dates.</summary>
/// <param name="To">Excluded.</param>
/// <param name="EsiId">With none, it is on every service of the account.</param>
public sealed record AddOn(string Product, LocalDate From, LocalDate? To, EsiId? EsiId)
{
    /// <summary>Its price follows new versions, or does not, as a plan's would.</summary>
    public Contract AsContract => new(Product, From, From);

    public bool IsOn(Supply supply) => EsiId is null || EsiId == supply.EsiId;

    public bool Covers(LocalDate day) => From <= day && (To is null || day < To);

    public bool Is(AddOn other) => (Product, From, EsiId) == (other.Product, other.From, other.EsiId);

    public bool Overlaps(AddOn other) =>
        Product == other.Product
        && (EsiId is null || other.EsiId is null || EsiId == other.EsiId)
        && !(To <= other.From)
        && !(other.To <= From);

    internal AddOnRow RowOf(AccountNumber account) => new(account, Product, From, EsiId?.Text ?? "", To);
}

/// <param name="Esiid">Empty for every service.</param>
[Table("add_ons", Write.Upsert, Keys = 4)]
public sealed record AddOnRow(
    AccountNumber Account,
    string Product,
    LocalDate FromDate,
    string Esiid,
    LocalDate? ToDate
) : Row
{
    public override Row Unlisted() => new Gone(Account, Product, FromDate, Esiid);

    [Table("add_ons", Write.Delete, Keys = 4)]
    private sealed record Gone(AccountNumber Account, string Product, LocalDate FromDate, string Esiid) : Row;
}

public static class AddOns
{
    /// <summary>The version of the service's plan that prices a day, with the add-ons of that day.</summary>
    public static Product? PlanOn(
        this Customer customer,
        Supply supply,
        LocalDate day,
        LocalDate periodStart,
        Catalog catalogue
    )
    {
        var plan = supply.ContractOn(day)?.VersionFor(periodStart, catalogue);
        if (plan is null || customer.AddOns.IsEmpty)
            return plan;

        // The same add-on may be on the account and on this service. It is charged once.
        var components =
            from addOn in customer.AddOnsOn(supply, day).DistinctBy(each => each.Product)
            let product = addOn.AsContract.VersionFor(periodStart, catalogue)
            where product?.Commodity == plan.Commodity
            from component in product.Components
            select component with
            {
                Label = component.Label ?? product.Name,
            };
        return plan with { Components = plan.Components.AddRange(components) };
    }

    public static IEnumerable<AddOn> AddOnsOn(this Customer customer, Supply supply, LocalDate day) =>
        customer.AddOns.Where(addOn => addOn.IsOn(supply) && addOn.Covers(day));
}

/// <summary>
/// Adds one, or changes the end of the one that starts on the same day. An end on its first day removes it.
/// </summary>
public sealed record SetAddOn(AddOn AddOn) : Message<Customer>
{
    /// <summary>Whether it came in a file, whose rows cannot be refused any more.</summary>
    [OmitWhenFalse]
    public bool IsImported { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var others = state.MustExist().AddOns.RemoveAll(AddOn.Is);
        if (AddOn.To <= AddOn.From)
            return state with { AddOns = others };
        if (!IsImported && others.Length == state.AddOns.Length)
            ThrowIfNotSold(state, decision);
        return state with { AddOns = others.Add(AddOn) };
    }

    private void ThrowIfNotSold(Customer customer, Decision decision)
    {
        if (
            decision.Catalogue.Product(AddOn.Product, AddOn.From) is not { AddOn: true } product
            || product.Code != AddOn.Product
        )
            throw new Refusal($"There is no add-on {AddOn.Product}.");
        if (customer.AddOns.FirstOrDefault(AddOn.Overlaps) is { } held)
            throw new Refusal($"The account already has {product.Name} from {held.From.Iso()}.");

        var supply = AddOn.EsiId is { } esiid ? customer.LatestAt(esiid) : customer.Supplies.LastOrDefault();
        if (
            supply is not null
            && Offering.ReasonNotToSell(product, customer.ClassOf(supply), supply.Premise) is { } reason
        )
            throw new Refusal(reason);
    }
}
