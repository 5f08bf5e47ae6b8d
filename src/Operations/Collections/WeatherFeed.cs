using Rep.Domain.Catalogue;
using Rep.Domain.Collections;
using Rep.Operations.Catalogue;
using Rep.Outside.Collections;

namespace Rep.Operations.Collections;

internal sealed record WeatherSettings : Settings
{
    /// <summary>
    /// An e-mail address, which the National Weather Service asks of its callers. With it, Rep reads the weather.
    /// </summary>
    public string? WeatherContact { get; init; }

    public string WeatherUrl { get; init; } = NationalWeatherService.Live;

    public int WeatherTimeoutSeconds { get; init; } = 20;

    public bool IsOn => !string.IsNullOrEmpty(WeatherContact);
}

/// <summary>Turns the National Weather Service's word into holds and confirmations (16 TAC 25.483(j)).</summary>
public sealed class WeatherFeed(
    Database database,
    CatalogueStore catalogues,
    CatalogueEditor catalogueEditor,
    BookClock clock
)
{
    private const string Source = "National Weather Service";
    private const int FreezingFahrenheit = 32;

    /// <summary>Gives a sentence for each county that could not be read. The others are not held up.</summary>
    public async Task<List<string>> Read(List<County> counties, CancellationToken cancel)
    {
        var settings = (await catalogues.Current()).Settings<WeatherSettings>();
        var faults = new List<string>();
        if (!settings.IsOn || counties.Count == 0)
            return faults;

        var timeout = TimeSpan.FromSeconds(Math.Clamp(settings.WeatherTimeoutSeconds, 1, 120));
        using var service = new NationalWeatherService(new Uri(settings.WeatherUrl), settings.WeatherContact!, timeout);
        foreach (var county in counties)
        {
            try
            {
                await Record(county, await service.Read(county.Zone, clock.Now, cancel));
            }
            catch (WeatherOutage outage)
            {
                faults.Add($"The weather in {county.Name} could not be read: {outage.Message}");
            }
        }

        return faults;
    }

    private async Task Record(County county, CountyWeather weather)
    {
        if (County.KeyOf(weather.Name) != County.KeyOf(county.Name))
            throw new WeatherOutage($"The service calls zone {county.Zone} {weather.Name}.");

        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var holds = weather
            .HeatAdvisories.Select(heat =>
                WeatherHold.Entered(
                    county.Name,
                    catalogue.DateAt(heat.Start),
                    catalogue.DateAt(heat.End),
                    heatAdvisory: true,
                    catalogue
                )
            )
            .ToList();

        // The rule also asks that yesterday stayed as cold. Leaving that out can only spare someone.
        if (weather.HighFahrenheit <= FreezingFahrenheit)
            holds.Add(new WeatherHold(county.Name, today, today));

        // The holds come first, so that nobody is released between the two.
        WeatherHold[] fresh =
        [
            .. holds.Where(hold => hold.To >= today && catalogue.Find<WeatherHold>(hold.Key) is null).Distinct(),
        ];
        if (fresh.Length > 0)
            await catalogueEditor.Change(Actor.Scheduler, Permission.ManageCollections, fresh);

        var heat = weather.HeatAdvisories.Count == 0 ? "no heat advisory" : "a heat advisory";
        var evidence =
            $"The {Source} has {heat} in the last week, and a high of {weather.HighFahrenheit.Spelled()}°F in the next 24 hours.";
        await database.Write(
            new Confirmation(Confirmation.OfWeather(today, county), today, Source, evidence, clock.Now)
        );
    }
}
