using Rep.Domain.Market;
using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

public partial class UnitsPage
{
    private List<RentalUnit> units = [];
    private List<string> refused = [];
    private int? placed;

    // An owner's first agreement is made by staff, who check that the building is theirs.
    private protected override async Task Load() =>
        units = await Units.Of(Customer.Account) is [_, ..] own ? own : throw new NotFound("units on your account");

    private protected override async Task<string?> Post(string action)
    {
        if (Lines("units") == "")
            throw Wrong("units", Say("Choose at least one unit."));

        (placed, refused) = await Units.Change(
            Login!.Actor,
            Customer.Account,
            MeterList.Pasted(Lines("units")),
            starts: action == "start",
            Request
        );
        await Load();
        return null;
    }

    private string Describe(RentalUnit unit)
    {
        string?[] facts =
        [
            unit.VacantSince is { } since ? Say("Vacant since {0}", Words.Date(since)) : Say("Not on your account"),
            unit.LastBill is { } last ? Say("Last bill {0}, and {1} in a year", last, unit.LastYear) : null,
            unit.Agreement switch
            {
                Agreement.Starting => Say("Continuous service is starting"),
                Agreement.Ending => Say("Continuous service is ending"),
                Agreement.None => Say("No continuous service"),
                _ => null,
            },
        ];
        return string.Join(" · ", facts.OfType<string>());
    }
}
