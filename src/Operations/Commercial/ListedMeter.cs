using System.Globalization;
using Rep.Domain.Catalogue;
using Rep.Domain.Commercial;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Market;
using Rep.Storage.Customers;

namespace Rep.Operations.Commercial;

/// <summary>One of an offer's meters, by all that is known of it: its row, the book, and the market's extract.</summary>
internal sealed record ListedMeter(OfferMeter Meter, ServicePoint? Point, Location? Location)
{
    public EsiId EsiId => EsiId.Parse(Meter.Esiid);

    public decimal? StatedKwh =>
        Cell(MeterList.YearlyKwh) is { } kwh ? decimal.Parse(kwh, CultureInfo.InvariantCulture) : null;

    public OrderKind Enrolment => Cell(MeterList.MoveIn) is null ? OrderKind.Switch : OrderKind.MoveIn;

    /// <summary>With nothing to go by, it has a small business's protections.</summary>
    public CustomerClass Class =>
        Words.Meaning<CustomerClass>(Cell("class") ?? "")
        ?? (Location?.PremiseType is null ? CustomerClass.SmallCommercial : Location.Class);

    /// <summary>What the market has said of its load goes before what the list says.</summary>
    public Premise Premise =>
        new(Location?.Tdsp ?? Cell("tdsp")!)
        {
            Address = new Address(Cell("street"), Cell("city"), "TX", Cell("zip"), Cell("county"))
                .Over(Location?.Address ?? new())
                .Over(Point?.Premise.Address ?? new()),
            LoadProfile = Point?.Premise.LoadProfile ?? Cell("loadProfile")?.ToUpperInvariant(),
            LoadZone = Point?.Premise.LoadZone ?? Cell("loadZone")?.ToUpperInvariant(),
            LossCode = Point?.Premise.LossCode ?? Cell("lossCode")?.ToUpperInvariant(),
        };

    /// <summary>Those that could not be read are left out.</summary>
    public static async Task<List<ListedMeter>> Load(Reader reader, IEnumerable<OfferMeter> meters)
    {
        var sound = meters.Where(meter => meter.Cells.Count > 0).ToList();
        var points = await reader.StatesOf<ServicePoint>(sound.Select(meter => meter.Esiid));
        var locations = (await reader.LocationsOf(sound.Select(meter => meter.Esiid))).ToDictionary(place =>
            place.Esiid
        );
        return sound.ConvertAll(meter => new ListedMeter(
            meter,
            points.GetValueOrDefault(meter.Esiid),
            locations.GetValueOrDefault(meter.Esiid)
        ));
    }

    public bool IsServedFor(AccountNumber account) => Point?.Current?.Account == account;

    public string? TaxArea(Catalog catalogue)
    {
        var given = Cell("taxArea");
        return catalogue.TaxesOf(given ?? Premise.Address.City ?? "").FirstOrDefault() is { } tax ? tax.Area : given;
    }

    /// <summary>Why no contract could be made for it, or null.</summary>
    public string? ReasonToHold(Offer offer, Product product) =>
        IsServedFor(offer.Account) ? null
        : Location?.IsRetired == true || Point?.Site?.Retired is not null ? "The wires company has retired it."
        : Point?.Current is { End: null } && Enrolment == OrderKind.Switch
            ? "We serve it already, or are about to, on another account."
        : Class == CustomerClass.Residential
            ? "It is a home, and an offer is for a business. If it is not, give its class."
        : Premise.Address.Zip is null ? "The market wants its ZIP code."
        : Offering.ReasonNotToSell(product, Class, Premise);

    /// <summary>What is not known of it is taken from its area.</summary>
    public LoadTraits Traits(List<PricingArea> areas)
    {
        var premise = Premise;
        var zone = premise.LoadZone is { } named ? PriceDay.PointOf(named) : null;
        var area = areas.FindAll(each => each.Tdsp == premise.Tdsp && (zone ?? each.Zone) == each.Zone) is [var only]
            ? only.TraitsOf(LoadFactor.Medium)
            : null;
        return new(
            premise.Tdsp,
            zone ?? area?.Zone ?? throw new Refusal("Its load zone is not known. Give its loadZone."),
            ProfileRow.NameIn(premise.LoadProfile)
                ?? area?.Profile
                ?? throw new Refusal("Its load profile is not known. Give its loadProfile."),
            premise.LossCode ?? area?.LossCode
        );
    }

    public OrderForm Order(OrderKind kind, Offer offer, LocalDate? date) =>
        new(kind, offer.Account, Meter.Esiid, date)
        {
            Details = new Dictionary<string, string>
            {
                ["name"] = offer.Name,
                ["phone"] = offer.Terms.Phone ?? "",
                ["tdsp"] = Premise.Tdsp,
                ["zip"] = Premise.Address.Zip ?? "",
            },
        };

    private string? Cell(string column) => Meter.Cells.GetValueOrDefault(column);
}
