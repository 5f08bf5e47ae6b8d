using Rep.Domain.Customers;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

/// <summary>Address look-up. The extracts are public, so it needs no permission.</summary>
public sealed class Locations(Database database)
{
    /// <summary>More than share a house number and a street's first word in any one ZIP code.</summary>
    private const int MaxCandidates = 10_000;

    /// <summary>
    /// The places that an address may mean, the likeliest first. An ESI ID in its place finds that ESI ID.
    /// </summary>
    public async Task<List<Location>> Find(string address, string? zip = null)
    {
        if (address.Length > StreetAddress.MaxLength)
            throw new FieldRefusal("address", $"An address has at most {StreetAddress.MaxLength} characters.");
        if (address.Trim().Length >= 15 && EsiId.From(address) is { } id)
            return await At(id) is { } place ? [place] : [];
        var typed = new StreetAddress(address);
        if (typed.Key == "")
            throw new FieldRefusal("address", "Give the house number and the street, as in 123 N Main St.");

        zip = string.IsNullOrWhiteSpace(zip) ? typed.Zip : string.Concat(zip.Trim().Take(5));
        var candidates = await database.LocationsOnStreets(typed.Keys, zip, MaxCandidates);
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

    public Task<Location?> At(EsiId esiid) => database.LocationOf(esiid);

    public async Task<Location> Known(EsiId esiid) =>
        await At(esiid)
        ?? throw new FieldRefusal("esiid", $"{esiid} is not in the ESI ID extracts that have been imported.");

    public static string TdspName(Location place) => Formats.Market.Tdsp.Find(place.Tdsp)?.Name ?? place.Tdsp;
}
