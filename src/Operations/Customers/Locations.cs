using Rep.Domain.Customers;

namespace Rep.Operations.Customers;

/// <summary>A place that can be served, as its wires company lists it.</summary>
[Table("locations", Write.Upsert)]
internal sealed record Location(
    string Esiid,
    string Street,
    string? City,
    string? Zip,
    string? County,
    string Tdsp,
    string Status,
    string? PremiseType,
    bool SwitchHold,
    string StreetKey,
    LocalDate AsOf
) : Row
{
    public Address Address => new(Street, City, "TX", Zip, County);

    public string TdspName => Formats.Market.Tdsp.Find(Tdsp)?.Name ?? Tdsp;

    public bool IsRetired => Status == "Inactive";

    public CustomerClass Class =>
        Words.Letters(PremiseType ?? "") switch
        {
            "SMALLNONRESIDENTIAL" => CustomerClass.SmallCommercial,
            "LARGENONRESIDENTIAL" => CustomerClass.Commercial,
            _ => CustomerClass.Residential,
        };
}

/// <summary>Address look-up. The extracts are public, so it needs no permission.</summary>
internal static class Locations
{
    /// <summary>More than share a house number and a street's first word in any one ZIP code.</summary>
    private const int MaxCandidates = 10_000;

    /// <summary>The places that an address may mean, the likeliest first. An ESI ID in its place finds that ESI ID.</summary>
    public static async Task<List<Location>> Find(Book book, string address, string? zip = null)
    {
        if (address.Length > StreetAddress.MaxLength)
            throw new FieldRefusal("address", $"An address has at most {StreetAddress.MaxLength} characters.");
        if (address.Trim().Length >= 15 && EsiId.From(address) is { } id)
            return await At(book, id) is { } place ? [place] : [];
        var typed = new StreetAddress(address);
        if (typed.Key == "")
            throw new FieldRefusal("address", "Give the house number and the street, as in 123 N Main St.");

        zip = string.IsNullOrWhiteSpace(zip) ? typed.Zip : string.Concat(zip.Trim().Take(5));
        var candidates = await book.Database.Query<Location>(
            $"""
            SELECT * FROM locations WHERE street_key {Sql.In(typed.Keys)} {(
                zip is null ? Sql.Empty : (Sql)$"AND zip = {zip}"
            )} LIMIT {MaxCandidates}
            """
        );
        return
        [
            .. candidates
                .Select(place =>
                    (
                        Place: place,
                        Distance: typed.DistanceTo(new StreetAddress(place.Street), new StreetAddress(place.City ?? ""))
                    )
                )
                .Where(found => found.Distance is not null)
                .OrderBy(found => found.Place.IsRetired)
                .ThenBy(found => found.Distance)
                .ThenBy(found => found.Place.Street.Length)
                .ThenBy(found => found.Place.Street + found.Place.Esiid, StringComparer.Ordinal)
                .Select(found => found.Place),
        ];
    }

    public static Task<Location?> At(Book book, EsiId esiid) =>
        book.Database.First<Location>($"SELECT * FROM locations WHERE esiid = {esiid}");

    public static async Task<Location> Known(Book book, EsiId esiid) =>
        await At(book, esiid)
        ?? throw new FieldRefusal("esiid", $"{esiid} is not in the ESI ID extracts that have been imported.");
}
