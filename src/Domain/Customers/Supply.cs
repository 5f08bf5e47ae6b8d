using Rep.Domain.Billing;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Market;
using Rep.Domain.Prepay;
using Rep.Domain.Usage;

namespace Rep.Domain.Customers;

/// <summary>A service as its customer sees it: where it is, how it stands, and on what terms it is billed.</summary>
/// <param name="Number">The service's number at its point.</param>
public sealed partial record Supply(EsiId EsiId, int Number)
{
    /// <summary>As the service point last reported it.</summary>
    public Service? Service { get; init; }

    public Premise Premise { get; init; } = new("");

    public string? TaxArea { get; init; }

    /// <summary>Null where it is the account's.</summary>
    public CustomerClass? Class { get; init; }

    /// <summary>The codes of the taxes that are not paid on it.</summary>
    public ImmutableArray<string> TaxExemptions { get; init; } = [];

    /// <summary>In order of their first day.</summary>
    public ImmutableArray<TaxCertificate> Certificates { get; init; } = [];

    /// <summary>In order. Each lasts until the next begins.</summary>
    public ImmutableArray<Contract> Contracts { get; init; } = [];

    public ImmutableArray<PriceChange> PriceChanges { get; init; } = [];

    /// <summary>The last 13 periods billed, for the chart on the bill.</summary>
    public ImmutableArray<PastPeriod> Billed { get; init; } = [];

    /// <summary>Null until a bill has had one.</summary>
    public ExportBank? Bank { get; init; }

    /// <summary>The standing bills that have moved its bank, in order.</summary>
    public ImmutableArray<BankBill> BankBills { get; init; } = [];

    public ImmutableArray<CreditGiven> CreditsGiven { get; init; } = [];

    /// <summary>Null unless it has prepaid days to come, or on no statement yet.</summary>
    public PrepaidRun? Prepaid { get; init; }

    public bool HasEnded => Service?.Status == ServiceStatus.Closed;

    /// <summary>As a letter names it.</summary>
    public string Place
    {
        get
        {
            var place = Premise.Address.Lines is [_, ..] lines
                ? string.Join(", ", lines)
                : Premise.UtilityAccount?.Number ?? $"ESI ID {EsiId}";
            return Premise.Commodity == Commodity.Gas ? $"{place} (gas)" : place;
        }
    }

    /// <summary>Whether one is the gas and the other the electricity of one address.</summary>
    public bool IsBeside(Supply other) =>
        Premise.Commodity != other.Premise.Commodity
        && Premise.Address.Street is { } street
        && Words.Letters(street) == Words.Letters(other.Premise.Address.Street ?? "")
        && Premise.Address.Zip == other.Premise.Address.Zip;

    public bool Is(EsiId esiid, int number) => EsiId == esiid && Number == number;

    /// <summary>
    /// The first contract reaches back to the start, since a service can begin before the day that was asked for.
    /// </summary>
    public Contract? ContractOn(LocalDate date) => Contracts.InForce(date) ?? Contracts.FirstOrDefault();

    /// <summary>A contract's end, or the start of the next if that is sooner.</summary>
    public LocalDate? CutShort(Contract contract, LocalDate? end) =>
        Contracts.Where(next => next.From > contract.From).Select(LocalDate? (next) => next.From).Append(end).Min();
}

/// <summary>What a service begins with. Whatever is left out stays as it is.</summary>
public sealed record Terms(Contract Contract, string? TaxArea)
{
    public CustomerClass? Class { get; init; }

    public ImmutableArray<string> TaxExemptions { get; init; } = [];

    /// <summary>The customer's service whose contract this is, if they are moving with it.</summary>
    public EsiId? MovedFrom { get; init; }
}

[Table("supplies", Write.Upsert, Keys = 2)]
public sealed record SupplyRow(
    EsiId Esiid,
    int Number,
    AccountNumber Account,
    string Product,
    LocalDate ContractFrom,
    string? TaxArea
) : Row;

/// <summary>The terms on which a service begins.</summary>
public sealed record TermsAgreed(EsiId EsiId, int Number, Terms Terms) : Message<Customer>
{
    /// <summary>Whether they are agreed now, as against brought from another system.</summary>
    public bool IsNew { get; init; }

    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.Supply(EsiId, Number);
        // An offer has its own documents, once for all its meters.
        var contract =
            IsNew && Terms.Contract.Deal?.Offer is null ? Terms.Contract with { DocumentsDue = true } : Terms.Contract;
        var carried = supply.Contracts is [{ Carried: true }, ..];
        supply = supply with
        {
            TaxArea = Terms.TaxArea ?? supply.TaxArea,
            TaxExemptions = Terms.TaxExemptions.IsEmpty ? supply.TaxExemptions : Terms.TaxExemptions,
            Contracts = carried ? supply.Contracts : [contract, .. supply.Contracts.Skip(1)],
            Certificates =
                Number > 1
                    ? state.Supplies.LastOrDefault(earlier => earlier.EsiId == EsiId)?.Certificates ?? []
                    : supply.Certificates,
        };
        if (Terms.MovedFrom is { } from)
            supply = Care.MoveContract.Take(state, state.LatestAt(from), Terms.Contract, supply, decision);
        return Terms.Class is { } customerClass ? state.With(supply, customerClass) : state.With(supply);
    }
}

/// <summary>Changes how a service is taxed. Periods already billed stay as they are until they are rebilled.</summary>
public sealed record ChangeTaxes(EsiId EsiId, string? TaxArea, CustomerClass Class, ImmutableArray<string> Exemptions)
    : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.MustExist().LatestAt(EsiId);
        var area = TaxArea is null ? null : decision.Catalogue.TaxesOf(TaxArea).FirstOrDefault()?.Area;
        if (TaxArea is not null && area is null)
            throw new Refusal($"There is no tax area {TaxArea}. One with a rate of 0 says that nothing is due.");

        var exemptions = decision.Catalogue.CheckedExemptions(area, Exemptions);
        // An earlier service at the same place may be waiting for its area too.
        state = state with
        {
            Supplies = state.Supplies.Change(
                s => s.EsiId == EsiId && s.TaxArea is null,
                s => s with { TaxArea = area }
            ),
        };
        return state.With(supply with { TaxArea = area, TaxExemptions = exemptions }, Class);
    }
}

/// <summary>
/// A service goes on a product from a date. Periods already billed stay as they are until they are rebilled.
/// </summary>
public sealed record ChangeProduct(EsiId EsiId, string Product, LocalDate From) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.MustExist().LatestAt(EsiId);
        var product = decision.Catalogue.Product(Product, From) ?? throw new Refusal($"There is no product {Product}.");
        Offering.ThrowIfNotAPlanFor(state, supply, product, decision);
        var contract = new Contract(product.Code, From, From) { DocumentsDue = true };
        return state.With(supply with { Contracts = [.. supply.Contracts.Where(c => c.From < From), contract] });
    }
}

public sealed record ChangePrice(EsiId EsiId, PriceChange Change) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var supply = state.MustExist().LatestAt(EsiId);
        if (Change.To <= Change.From)
            throw new Refusal("A price change must end after it starts.");
        return state.With(
            supply with
            {
                PriceChanges = supply.PriceChanges.Put(
                    c => c.From == Change.From && (c.Price is null) == (Change.Price is null),
                    Change
                ),
            }
        );
    }
}

public static class Offering
{
    /// <summary>
    /// Why a customer may not have a product, or null. Utilities Code 39.110 bans indexed plans for small customers.
    /// </summary>
    public static string? ReasonToRefuse(Product product, CustomerClass customerClass, Premise premise) =>
        product switch
        {
            { AddOn: true } => $"Product {product.Code} is an add-on, and no plan by itself.",
            { Prepaid: not null } when !premise.Rules.HasPrepaid =>
                $"Product {product.Code} is prepaid, which is not sold in {premise.Rules.Name}.",
            { Market: { } only } when only != premise.Market =>
                $"Product {product.Code} is sold in {MarketRules.Of(only).Name} only.",
            { Commodity: var only } when only != premise.Commodity =>
                $"Product {product.Code} is for {only.Phrase()} accounts only.",
            { IsIndexed: true } when premise.Rules.BansIndexedPlans && customerClass != CustomerClass.Commercial =>
                $"Product {product.Code} follows wholesale prices, which {premise.Rules.Name} forbids for a {customerClass.Phrase()} customer.",
            _ => null,
        };

    /// <summary>Why a product is not sold here, or null. Someone who has it already keeps it.</summary>
    public static string? ReasonNotToSell(Product product, CustomerClass customerClass, Premise premise) =>
        product switch
        {
            { Tdsps: [_, ..] areas } when !areas.Contains(premise.Tdsp) =>
                $"Product {product.Code} is not sold in this wires company's area.",
            { Classes: [_, ..] classes } when !classes.Contains(customerClass) =>
                $"Product {product.Code} is not sold to a {customerClass.Phrase()} customer.",
            _ => ReasonToRefuse(product with { AddOn = false }, customerClass, premise),
        };

    /// <summary>Why a service may not change to a product, or null.</summary>
    public static string? ReasonNotToMoveTo(Product product, Customer customer, Supply supply) =>
        ReasonToRefuse(product, customer.ClassOf(supply), supply.Premise)
        ?? ReasonNotToSell(product, customer.ClassOf(supply), supply.Premise);

    public static void ThrowIfNotAPlanFor(Customer customer, Supply supply, Product product, Decision decision)
    {
        if (ReasonNotToMoveTo(product, customer, supply) is { } reason)
            throw new Refusal(reason);
        if (product.Prepaid is not null)
            PrepaidAccounts.ThrowIfBarred(customer, decision.Today);
    }

    public static Supply LatestAt(this Customer customer, EsiId esiid) =>
        customer.Supplies.Where(s => s.EsiId == esiid).MaxBy(s => s.Number)
        ?? throw new Refusal($"Account {customer.Account} has no service at {esiid}.");
}
