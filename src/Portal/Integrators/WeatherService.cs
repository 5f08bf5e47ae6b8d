using System.ComponentModel;
using Rep.Operations.Collections;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

internal sealed record NewWeatherHold(
    string County,
    LocalDate From,
    [Description("Included.")] LocalDate To,
    [Description("A heat advisory also holds on the two days after it.")] bool? HeatAdvisory
);

internal sealed record WeatherHoldSet(
    [Description("False if no service point is in a county of that name.")] bool CountyIsServed
);

internal sealed class WeatherService(Database database, CollectionsDesk collectionsDesk) : ApiService(Scope.Weather)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Post<NewWeatherHold, WeatherHoldSet>(
                "/weather-holds",
                HoldForWeather,
                "Stop disconnections in a county between two dates."
            ),
        ];

    private async Task<WeatherHoldSet> HoldForWeather(Caller caller, NewWeatherHold hold)
    {
        var actor = caller.Actor with { Permissions = new HashSet<Permission> { Permission.ManageCollections } };
        await collectionsDesk.HoldForWeather(actor, [hold.County], hold.From, hold.To, hold.HeatAdvisory == true);
        return new((await CollectionsDesk.Unserved(database, [hold.County])).Count == 0);
    }
}
