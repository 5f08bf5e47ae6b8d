using Rep.Simulator.Books;

namespace Rep.Simulator.Customers;

public sealed record SimulatedPremise(string EsiId, string Street, string Unit, Town Town, int Zip, bool IsBusiness);

/// <summary>
/// ERCOT's TDSP ESI ID extract for an invented Texas, in which premise N is the home of the book's customer N.
/// </summary>
public sealed class SimulatedPremises(BookOptions options)
{
    private const int UnitsInABlock = 200;

    /// <summary>Beyond the book's own accounts, a quarter are apartments.</summary>
    public SimulatedPremise At(int number)
    {
        var first = new Customer(options, number - (number % UnitsInABlock));
        var isUnit = first.Number > options.Accounts && first.Dice.For("apartments").Chance(0.25);
        var own = isUnit ? new Customer(options, number) { Town = first.Town } : new Customer(options, number);
        var dice = isUnit ? first.Dice : own.Dice;
        return new(
            own.EsiId,
            Names.Street(dice),
            isUnit ? $"Apt {101 + (number % UnitsInABlock)}" : "",
            own.Town,
            own.Town.FirstZip + dice.For("zip").Whole(0, 1),
            !isUnit && own.Plan.IsBusiness
        );
    }

    /// <summary>Null for an ESI ID that is not of the invented Texas.</summary>
    public SimulatedPremise? Find(string esiId) =>
        esiId.Length > 7
        && int.TryParse(esiId[^7..], out var number)
        && number > 0
        && At(number) is var premise
        && premise.EsiId == esiId
            ? premise
            : null;

    /// <summary>As ERCOT ships it: 22 columns and no header. Returns its path.</summary>
    public string Write(string folder, IEnumerable<int> numbers)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "esi-ids.csv");
        using var file = new StreamWriter(path) { NewLine = "\n" };
        foreach (var (esiId, street, unit, town, zip, isBusiness) in numbers.Select(At))
        {
            var kind = isBusiness ? "Small Non-Residential" : "Residential";
            file.WriteLine(
                $"{$"{esiId},{street},{unit},{town.Name},TX,{zip},{town.County}".ToUpperInvariant()},{town.Tariff.Tdsp.Duns},05,Active,{kind},ERCOT,STN,STATION,Y,,{kind},Y,AMSR,N,,"
            );
        }

        return path;
    }
}
