using System.ComponentModel;
using Rep.Operations.Customers;
using Rep.Storage.Customers;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record LocationSearch(
    [Description("As people type it: 123 N. Main Street Apt 4. A town or ZIP code may follow.")] string Address,
    string? Zip,
    string? Cursor,
    int? Limit
);

internal sealed record LocationId(EsiId Esiid);

internal sealed record ServiceLocation(
    string Esiid,
    string Street,
    string? City,
    string? Zip,
    string? County,
    [Description("The wires company's DUNS number.")] string Tdsp,
    string TdspName,
    [Description("Active, De-Energized or Inactive.")] string Status,
    string? PremiseType,
    bool SwitchHold
);

internal sealed class LocationService(Locations locations) : ApiService(Scope.Locations)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Get<LocationSearch, Page<ServiceLocation>>(
                "/locations",
                FindLocations,
                "Find the ESI IDs at an address, the likeliest first."
            ),
            Get<LocationId, ServiceLocation>("/locations/{esiid}", GetLocation, "The address of an ESI ID."),
        ];

    private async Task<Page<ServiceLocation>> FindLocations(Caller caller, LocationSearch search) =>
        Paging
            .Of(search.Cursor, search.Limit)
            .Slice(await locations.Find(search.Address, search.Zip), place => place.Esiid, Of);

    private async Task<ServiceLocation> GetLocation(Caller caller, LocationId id) =>
        Of(await locations.At(id.Esiid) ?? throw new NotFound($"ESI ID {id.Esiid}"));

    private static ServiceLocation Of(Location l) =>
        new(
            l.Esiid,
            l.Street,
            l.City,
            l.Zip,
            l.County,
            l.Tdsp,
            Locations.TdspName(l),
            l.Status,
            l.PremiseType,
            l.SwitchHold
        );
}
