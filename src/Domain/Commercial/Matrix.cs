namespace Rep.Domain.Commercial;

public enum LoadFactor
{
    Low,
    Medium,
    High,
}

public static class LoadFactors
{
    public static string ProfileType(this LoadFactor factor) =>
        factor switch
        {
            LoadFactor.Low => "BUSLOLF",
            LoadFactor.Medium => "BUSMEDLF",
            _ => "BUSHILF",
        };

    /// <summary>A meter of any other profile, as one with no demand, is priced as the dearest.</summary>
    public static LoadFactor OfProfile(string profile) =>
        Enum.GetValues<LoadFactor>()
            .FirstOrDefault(factor => profile.StartsWith(factor.ProfileType(), StringComparison.Ordinal));
}

/// <summary>One price of a day's sheet, before a broker's fee, delivery and tax.</summary>
/// <param name="Zone">Empty for all of the utility's area.</param>
/// <param name="LoadFactor">Its word, or empty for any.</param>
/// <param name="Start">The first day of the start month.</param>
/// <param name="FromKwh">In a year, included.</param>
/// <param name="BelowKwh">Excluded.</param>
/// <param name="Price">Dollars a kWh.</param>
/// <param name="Expires">The last day on which it holds.</param>
[Table("matrix", Write.Upsert, Keys = 7)]
public sealed record MatrixPrice(
    LocalDate Date,
    string Tdsp,
    string Zone,
    string LoadFactor,
    LocalDate Start,
    int Term,
    long FromKwh,
    long BelowKwh,
    decimal Price,
    LocalDate Expires
) : Row
{
    public bool IsFor(LoadTraits traits, decimal yearlyKwh) =>
        Tdsp == traits.Tdsp
        && (Zone == "" || Zone == traits.Zone)
        && (LoadFactor == "" || LoadFactor == LoadFactors.OfProfile(traits.Profile).Word())
        && yearlyKwh >= FromKwh
        && yearlyKwh < BelowKwh;

    /// <summary>Dollars a MWh as a price for a kWh, to a hundredth of a mil.</summary>
    public static decimal PerKwh(decimal perMwh) => Math.Round(perMwh / 1000, 5, MidpointRounding.AwayFromZero);
}
