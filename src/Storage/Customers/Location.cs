using Rep.Domain.Customers;

namespace Rep.Storage.Customers;

/// <summary>A place that can be served, as its wires company lists it.</summary>
[Table("locations", Write.Upsert)]
public sealed record Location(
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
    /// <summary>A place that is on no wires company's list, as someone has given it.</summary>
    public static Location Unlisted(string esiid, Address address, string tdsp, LocalDate today) =>
        new(
            esiid,
            address.Street!,
            address.City,
            address.Zip,
            address.County,
            tdsp,
            Status: "",
            PremiseType: null,
            SwitchHold: false,
            StreetKey: "",
            today
        );

    public Address Address => new(Street, City, "TX", Zip, County);

    public bool IsRetired => Status == "Inactive";

    public CustomerClass Class =>
        Words.Letters(PremiseType ?? "") switch
        {
            "SMALLNONRESIDENTIAL" => CustomerClass.SmallCommercial,
            "LARGENONRESIDENTIAL" => CustomerClass.Commercial,
            _ => CustomerClass.Residential,
        };
}
