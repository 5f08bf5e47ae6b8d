using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;

namespace Rep.Domain.Customers;

/// <param name="Signed">The day whose version of the product the customer agreed to.</param>
public sealed record Contract(string Product, LocalDate From, LocalDate Signed) : IDated
{
    /// <summary>
    /// Whether it came in a table of contracts.
    /// </summary>
    [OmitWhenFalse]
    public bool Carried { get; init; }

    public LocalDate? End { get; init; }

    /// <summary>For each kWh, in place of the product's.</summary>
    public decimal? Price { get; init; }

    public Money? TerminationFee { get; init; }

    public Deal? Deal { get; init; }

    public DocumentsGiven? Documents { get; init; }

    /// <summary>Whether some of its documents are still to be written.</summary>
    [OmitWhenFalse]
    public bool DocumentsDue { get; init; }

    LocalDate? IDated.From => From;

    /// <summary>The version that was signed.</summary>
    public Product? Version(Catalog catalogue) => catalogue.Product(Product, Signed);

    /// <summary>
    /// The version that prices a period. At a variable price, only the period that holds the contract's start is on the
    /// version signed, and each later one is on the version in force at its own start.
    /// </summary>
    public Product? VersionFor(LocalDate periodStart, Catalog catalogue) =>
        periodStart > From && IsVariable(catalogue)
            ? catalogue.Product(Product, LocalDate.Max(Signed, periodStart))
            : Version(catalogue);

    /// <summary>Null unless it has one price for all its kWh.</summary>
    public decimal? EnergyPrice(Catalog catalogue) =>
        Version(catalogue)?.MainPrice is { } main ? Price ?? (main as Energy)?.Price : null;

    /// <summary>That version, with the contract's own price in it.</summary>
    public Product? AsSold(Catalog catalogue)
    {
        var product = Version(catalogue);
        return product?.MainPrice is Energy main && Price is { } own
            ? product with
            {
                Components = product.Components.Replace(main, main with { Price = own }),
            }
            : product;
    }

    public bool IsVariable(Catalog catalogue) =>
        Version(catalogue)?.HasVariablePrice == true && !HasFixedTerm(catalogue);

    public bool HasFixedTerm(Catalog catalogue) =>
        Ends(catalogue) >= From.PlusMonths(Catalogue.Product.ShortestFixedTerm);

    public LocalDate? Ends(Catalog catalogue) =>
        End ?? (Version(catalogue)?.TermMonths is > 0 and var months ? From.PlusMonths(months) : null);
}

/// <summary>One customer's own energy price, or discount, between two dates.</summary>
/// <param name="To">Excluded.</param>
public sealed record PriceChange(LocalDate From, LocalDate? To, decimal? Price, Discount? Discount) : IDated
{
    LocalDate? IDated.From => From;

    public bool Covers(LocalDate date) => From <= date && (To is null || date < To);
}
