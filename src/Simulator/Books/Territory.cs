using Rep.Formats.Market;

namespace Rep.Simulator.Books;

/// <summary>A TDSP with an invented tariff of a realistic size.</summary>
public sealed record DeliveryTariff(
    Tdsp Tdsp,
    decimal Customer,
    decimal Metering,
    decimal Distribution,
    decimal Transmission
)
{
    public static DeliveryTariff Oncor { get; } = new(Named("ONCOR"), 1.43m, 2.80m, 0.026412m, 0.023918m);

    public static DeliveryTariff CenterPoint { get; } = new(Named("CENTERPOINT"), 2.11m, 2.79m, 0.028655m, 0.021407m);

    public static DeliveryTariff AepCentral { get; } =
        new(Named("AEP TEXAS CENTRAL"), 1.27m, 1.97m, 0.034120m, 0.022870m);

    public static DeliveryTariff AepNorth { get; } = new(Named("AEP TEXAS NORTH"), 1.27m, 1.97m, 0.033015m, 0.022460m);

    public static DeliveryTariff Tnmp { get; } = new(Named("TNMP"), 1.13m, 6.72m, 0.037240m, 0.021980m);

    public static IReadOnlyList<DeliveryTariff> All { get; } = [Oncor, CenterPoint, AepCentral, AepNorth, Tnmp];

    public List<InvoiceCharge> Charges(decimal kwh) =>
        [
            Charge("BAS001", "CUSTOMER CHARGE", Customer, "EA", 1),
            Charge("BAS003", "METERING CHARGE", Metering, "EA", 1),
            Charge("DIS001", "DISTRIBUTION", Distribution, "KH", kwh),
            Charge("TRN002", "TRANSMISSION", Transmission, "KH", kwh),
        ];

    private static InvoiceCharge Charge(string code, string description, decimal rate, string unit, decimal quantity) =>
        new("RATE", code, description, Plan.Cents(rate * quantity), rate, unit, quantity);

    private static Tdsp Named(string name) => Tdsp.All.Single(tdsp => tdsp.Name == name);
}

public sealed record Town(
    string Name,
    string County,
    int FirstZip,
    string AreaCode,
    DeliveryTariff Tariff,
    string LoadZone,
    string WeatherZone
)
{
    public static IReadOnlyList<(Town Town, double Share)> Shares { get; } =
    [
        (new("Dallas", "Dallas", 75201, "214", DeliveryTariff.Oncor, "LZ_NORTH", "NCENT"), 0.27),
        (new("Fort Worth", "Tarrant", 76102, "817", DeliveryTariff.Oncor, "LZ_NORTH", "NCENT"), 0.15),
        (new("Waco", "McLennan", 76704, "254", DeliveryTariff.Oncor, "LZ_NORTH", "NCENT"), 0.05),
        (new("Houston", "Harris", 77002, "713", DeliveryTariff.CenterPoint, "LZ_HOUSTON", "COAST"), 0.33),
        (new("Corpus Christi", "Nueces", 78404, "361", DeliveryTariff.AepCentral, "LZ_SOUTH", "SOUTH"), 0.11),
        (new("Abilene", "Taylor", 79601, "325", DeliveryTariff.AepNorth, "LZ_WEST", "WEST"), 0.04),
        (new("Texas City", "Galveston", 77590, "409", DeliveryTariff.Tnmp, "LZ_HOUSTON", "COAST"), 0.05),
    ];

    public string TaxArea => Name.ToLowerInvariant().Replace(' ', '-');
}
