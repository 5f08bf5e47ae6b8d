using System.Net;
using System.Text.Json;
using Rep.Simulator.Payments;

namespace Rep.Tests.GoingLive;

/// <summary>The four calls of the National Weather Service's API that Rep makes, for Dallas and Harris.</summary>
internal sealed class WeatherStandIn : IAsyncDisposable
{
    private readonly LoopbackServer server;
    private readonly IClock clock;

    public WeatherStandIn(IClock clock) => (this.clock, server) = (clock, new LoopbackServer(Answer));

    public string Settings =>
        $""" "weatherContact": "ops@example.com", "weatherUrl": "{server.Address}", "weatherTimeoutSeconds": 3 """;

    public int Fahrenheit { get; set; } = 70;

    /// <summary>In Harris.</summary>
    public (string Event, string Onset, string Ends)? Alert { get; set; }

    /// <summary>One of refuses, fails, hangs, babbles and stale.</summary>
    public string Trouble { get; set; }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private async Task Answer(HttpListenerContext call)
    {
        if (Trouble == "hangs")
            await Task.Delay(TimeSpan.FromSeconds(5));
        call.Response.StatusCode = Trouble switch
        {
            "fails" => 500,
            _ when Trouble == "refuses" || call.Request.UserAgent?.Contains("ops@example.com") != true => 403,
            _ => 200,
        };
        call.Response.ContentType = "application/geo+json";
        await JsonSerializer.SerializeAsync(
            call.Response.OutputStream,
            Trouble == "babbles" ? new { title = "?" } : Body(call.Request)
        );
    }

    private object Body(HttpListenerRequest request) =>
        request.Url.AbsolutePath.Split('/') switch
        {
            ["", "zones", "county", var zone] => new
            {
                geometry = new
                {
                    type = "Polygon",
                    coordinates = new[]
                    {
                        new[] { new[] { -97.0, 32.5 }, [-96.5, 32.5], [-96.5, 33.0], [-97.0, 32.5] },
                    },
                },
                properties = new { name = zone == "TXC113" ? "Dallas" : "Harris" },
            },
            ["", "alerts"] => new
            {
                features = Alert is { } alert && request.QueryString["zone"] == "TXC201"
                    ?
                    [
                        new
                        {
                            properties = new
                            {
                                @event = alert.Event,
                                effective = alert.Onset,
                                onset = alert.Onset,
                                expires = alert.Ends,
                                ends = alert.Ends,
                            },
                        },
                    ]
                    : Array.Empty<object>(),
            },
            ["", "points", "32.75,-96.75"] => new
            {
                properties = new
                {
                    gridId = "FWD",
                    gridX = 90,
                    gridY = 103,
                },
            },
            ["", "gridpoints", "FWD", "90,103", "forecast", "hourly"] => new
            {
                properties = new { periods = Enumerable.Range(Trouble == "stale" ? -48 : 0, 48).Select(Hour) },
            },
            _ => throw new InvalidOperationException($"There is no {request.Url}."),
        };

    private object Hour(int ahead)
    {
        var start = clock.GetCurrentInstant().ToDateTimeOffset().AddHours(ahead);
        return new
        {
            startTime = start,
            endTime = start.AddHours(1),
            temperature = Fahrenheit,
            temperatureUnit = "F",
        };
    }
}
