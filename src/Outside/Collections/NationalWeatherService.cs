using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rep.Outside.Collections;

/// <param name="Name">As the service has it.</param>
/// <param name="HighFahrenheit">The highest that is forecast for the next 24 hours, at its middle.</param>
public sealed record CountyWeather(string Name, IReadOnlyList<Interval> HeatAdvisories, decimal HighFahrenheit);

public sealed class WeatherOutage(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>
/// The National Weather Service's API. An answer that lacks anything is an outage, and never mild weather.
/// </summary>
public sealed class NationalWeatherService : IDisposable
{
    public const string Live = "https://api.weather.gov";
    private const int HoursAhead = 24;

    // It keeps a week of alerts, and one is issued days before it begins.
    private static readonly Duration AlertsKept = Duration.FromDays(7);

    private readonly HttpClient http;

    /// <param name="contact">The service asks each caller to say how it can be reached.</param>
    public NationalWeatherService(Uri address, string contact, TimeSpan timeout)
    {
        http = Web.ClientFor(address, timeout);
        (http.BaseAddress, http.MaxResponseContentBufferSize) = (address, 16 << 20);
        http.DefaultRequestHeaders.TryAddWithoutValidation("User-Agent", $"(Rep, {contact})");
        http.DefaultRequestHeaders.Accept.ParseAdd("application/geo+json");
    }

    /// <param name="zone">A county's, such as TXC201.</param>
    public async Task<CountyWeather> Read(string zone, Instant now, CancellationToken cancel)
    {
        try
        {
            var county = await Get($"/zones/county/{zone}", cancel);
            var name = (string)Field(county, "properties", "name")!;
            return new(
                name,
                await HeatAdvisories(zone, now, cancel),
                await High(Field(county, "geometry"), now, cancel)
            );
        }
        catch (Exception fault)
            when (!cancel.IsCancellationRequested
                && fault
                    is HttpRequestException
                        or TaskCanceledException
                        or JsonException
                        or InvalidOperationException
                        or FormatException
            )
        {
            throw new WeatherOutage(fault.Message, fault);
        }
    }

    public void Dispose() => http.Dispose();

    private static JsonNode Field(JsonNode? node, params string[] path) =>
        path.Aggregate(node, (parent, name) => parent?[name])
        ?? throw new WeatherOutage($"The answer has no {string.Join('.', path)}.");

    private static Instant Time(JsonNode node) => Instant.FromDateTimeOffset((DateTimeOffset)node);

    // A county is a polygon, several of them, or a collection of either.
    private static IEnumerable<(decimal Longitude, decimal Latitude)> Corners(JsonNode? shape) =>
        shape switch
        {
            JsonArray and [JsonValue longitude, JsonValue latitude, ..] => [((decimal)longitude, (decimal)latitude)],
            JsonArray parts => parts.SelectMany(Corners),
            JsonObject geometry => Corners(geometry["coordinates"] ?? geometry["geometries"]),
            _ => [],
        };

    private async Task<JsonNode?> Get(string path, CancellationToken cancel) =>
        await http.GetFromJsonAsync<JsonNode>(path, cancel);

    private async Task<List<Interval>> HeatAdvisories(string zone, Instant now, CancellationToken cancel)
    {
        var since = NodaTime.Text.InstantPattern.General.Format(now - AlertsKept);
        var alerts = Field(await Get($"/alerts?zone={zone}&status=actual&start={since}", cancel), "features").AsArray();
        return
        [
            .. from alert in alerts.Select(feature => Field(feature, "properties"))
            let kind = (string)Field(alert, "event")!
            where kind.Contains("Heat", StringComparison.Ordinal) && !kind.EndsWith("Watch", StringComparison.Ordinal)
            let start = Time(alert["onset"] ?? Field(alert, "effective"))
            select new Interval(start, Instant.Max(start, Time(alert["ends"] ?? Field(alert, "expires")))),
        ];
    }

    private async Task<decimal> High(JsonNode geometry, Instant now, CancellationToken cancel)
    {
        var corners = Corners(geometry).ToList();
        var latitude = (corners.Min(corner => corner.Latitude) + corners.Max(corner => corner.Latitude)) / 2;
        var longitude = (corners.Min(corner => corner.Longitude) + corners.Max(corner => corner.Longitude)) / 2;

        // It redirects a point that has more than four decimals, or a trailing zero.
        var point = string.Create(CultureInfo.InvariantCulture, $"{latitude:0.####},{longitude:0.####}");
        var grid = Field(await Get($"/points/{point}", cancel), "properties");
        var office = Uri.EscapeDataString((string)Field(grid, "gridId")!);
        var forecast = await Get(
            $"/gridpoints/{office}/{(int)Field(grid, "gridX")},{(int)Field(grid, "gridY")}/forecast/hourly?units=us",
            cancel
        );

        var hours = Field(forecast, "properties", "periods")
            .AsArray()
            .Where(hour =>
                Time(Field(hour, "endTime")) > now
                && Time(Field(hour, "startTime")) < now + Duration.FromHours(HoursAhead)
            )
            .ToList();
        if (hours.Count < HoursAhead || hours.Exists(hour => (string?)Field(hour, "temperatureUnit") != "F"))
            throw new WeatherOutage($"The forecast does not give the next {HoursAhead} hours in degrees Fahrenheit.");
        return hours.Max(hour => (decimal)Field(hour, "temperature"));
    }
}
