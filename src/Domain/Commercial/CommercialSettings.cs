using Rep.Domain.Catalogue;
using Rep.Domain.Usage;

namespace Rep.Domain.Commercial;

public sealed record CommercialSettings : Settings
{
    /// <summary>Dollars a MWh, for a custom quote that is given no other.</summary>
    public decimal QuoteMargin { get; init; } = 6;

    /// <summary>The most that a broker may add to an offer.</summary>
    public decimal MostMils { get; init; } = 15;

    /// <summary>The most of a year's fee that a broker may ask for in advance on the site.</summary>
    [TypedAs(Quantity.Rate)]
    public decimal MostAdvanceShare { get; init; }

    /// <summary>Nothing is priced on a forward curve that is older.</summary>
    public int CurveDays { get; init; } = 7;

    /// <summary>An offer can be accepted for so many business days after the day on which it is priced.</summary>
    public int OfferDays { get; init; } = 1;

    public int[] MatrixTerms { get; init; } = [12, 24, 36];

    /// <summary>How many start months a matrix has, from the next.</summary>
    public int MatrixMonths { get; init; } = 6;

    public MatrixBand[] MatrixBands { get; init; } = [new(100_000, 12), new(300_000, 9), new(1_000_000, 7)];

    /// <summary>Besides those in which the book has service points.</summary>
    public PricingArea[] MatrixAreas { get; init; } = [];

    /// <summary>So long before a tax certificate ends, it is a work item.</summary>
    public int CertificateNoticeDays { get; init; } = 30;
}

/// <param name="Below">In kWh a year.</param>
/// <param name="Margin">Dollars a MWh.</param>
public sealed record MatrixBand(decimal Below, decimal Margin);

/// <summary>A wires company's part of a load zone, with what is usual for a business there.</summary>
public sealed record PricingArea(string Tdsp, string Zone, string WeatherZone, string? LossCode = null)
{
    public LoadTraits TraitsOf(LoadFactor factor) =>
        new(Tdsp, PriceDay.PointOf(Zone), $"{factor.ProfileType()}_{WeatherZone.ToUpperInvariant()}", LossCode);
}
