using Rep.Domain.Customers;

namespace Rep.Domain.Catalogue;

/// <summary>What a wires company charges. Quotes use it; bills use the invoice.</summary>
public sealed record DeliveryTariff(string Tdsp, decimal Monthly, [property: TypedAs(Quantity.Price)] decimal PerKwh)
    : Entry,
        IDated
{
    public CustomerClass? Class { get; init; }

    public LocalDate? From { get; init; }

    /// <summary>What it charges to disconnect and then reconnect, which a notice states.</summary>
    public decimal? DisconnectionFees { get; init; }

    public override string Key => $"{Tdsp}|{From?.Iso()}|{Class}";

    /// <summary>A class's own tariff comes before one for every class.</summary>
    public static DeliveryTariff? InForce(Catalog catalogue, string tdsp, CustomerClass customerClass, LocalDate on)
    {
        var tariffs = catalogue.Cached(static c => c.All<DeliveryTariff>().ToLookup(each => (each.Tdsp, each.Class)));
        return tariffs[(tdsp, customerClass)].InForce(on) ?? tariffs[(tdsp, null)].InForce(on);
    }
}
