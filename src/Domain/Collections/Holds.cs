using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;

namespace Rep.Domain.Collections;

/// <summary>
/// An extreme-weather emergency in a county, both dates included.
/// Holds are in the catalogue, so a decision that was made without one is refused at its commit.
/// </summary>
public sealed record WeatherHold(string County, LocalDate From, LocalDate To) : Entry
{
    public override string Key => $"{Collections.County.KeyOf(County)}|{From.Iso()}|{To.Iso()}";

    /// <summary>A heat advisory also protects on the days after it (16 TAC 25.483(j)).</summary>
    public static WeatherHold Entered(string county, LocalDate from, LocalDate to, bool heatAdvisory, Catalog catalogue)
    {
        if (to < from)
            throw new Refusal("A weather hold cannot end before it starts.");

        var daysAfter = heatAdvisory ? catalogue.Settings<CollectionSettings>().HeatAdvisoryDays : 0;
        return new(Collections.County.Named(county).Name, from, to.PlusDays(daysAfter));
    }

    public bool Covers(string county, LocalDate date) =>
        From <= date && date <= To && Collections.County.KeyOf(County) == Collections.County.KeyOf(county);
}

public enum Area
{
    County,
    Zip,
    Tdsp,
}

/// <summary>A declared disaster, which stops every step of collection in an area, fees included.</summary>
/// <param name="To">The last day, or null until it is lifted.</param>
public sealed record DisasterHold(string Name, Area Area, string Place, LocalDate From, LocalDate? To) : Entry
{
    public override string Key => $"{Area.Word()}|{Words.Letters(Place)}|{From.Iso()}";

    public static DisasterHold? Over(Customer customer, Decision decision)
    {
        var inForce = decision.Catalogue.All<DisasterHold>().Where(hold => hold.Covers(decision.Today));
        return inForce.FirstOrDefault(hold => customer.Supplies.Any(supply => hold.Reaches(supply.Premise)));
    }

    public bool Covers(LocalDate date) => From <= date && (To is null || date <= To);

    public DisasterHold Checked() =>
        this switch
        {
            _ when To < From => throw new Refusal("A disaster hold cannot end before it starts."),
            { Area: Area.Zip } when Place.Length != 5 || !Place.All(char.IsAsciiDigit) => throw new Refusal(
                $"'{Place}' is not a ZIP code of five digits."
            ),
            { Area: Area.Tdsp } when Place.Length is not (9 or 13) => throw new Refusal(
                $"'{Place}' is not a TDSP's DUNS number, which has 9 or 13 characters."
            ),
            _ when Words.Letters(Place) == "" => throw new Refusal(
                "A disaster hold needs a county, a ZIP code or a TDSP."
            ),
            { Area: Area.County } => this with { Place = County.Named(Place).Name },
            _ => this,
        };

    private bool Reaches(Premise premise) =>
        Area switch
        {
            Area.County => premise.Address.County is { } county && County.KeyOf(county) == County.KeyOf(Place),
            Area.Zip => premise.Address.Zip?.StartsWith(Place, StringComparison.Ordinal) == true,
            _ => premise.Tdsp.StartsWith(Place, StringComparison.Ordinal)
                || Place.StartsWith(premise.Tdsp, StringComparison.Ordinal) && premise.Tdsp != "",
        };
}
