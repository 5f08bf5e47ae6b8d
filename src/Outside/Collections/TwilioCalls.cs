using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Xml.Linq;

namespace Rep.Outside.Collections;

internal enum Dialled
{
    Placed,

    /// <summary>Twilio will not call that number.</summary>
    Refused,

    /// <summary>No call was made, and none can be for now: Twilio is busy, or does not accept the token.</summary>
    Later,

    /// <summary>The phone may have rung.</summary>
    Unknown,
}

/// <summary>Places recorded calls through Twilio. It has no idempotency key, so a call is never asked for twice.</summary>
internal sealed class TwilioCalls(Uri address, string account, string token) : IDisposable
{
    public static readonly Uri Live = new("https://api.twilio.com/");

    private readonly HttpClient http = Web.ClientFor(address, TimeSpan.FromSeconds(30));

    public async Task<Dialled> Place(string from, string to, string words, bool spanish, CancellationToken cancel)
    {
        var script = new XElement(
            "Response",
            new XElement(
                "Say",
                new XAttribute("language", spanish ? "es-MX" : "en-US"),
                new XAttribute("loop", 2),
                words
            )
        );
        using var request = new HttpRequestMessage(
            HttpMethod.Post,
            new Uri(address, $"2010-04-01/Accounts/{Uri.EscapeDataString(account)}/Calls.json")
        )
        {
            Headers =
            {
                Authorization = new AuthenticationHeaderValue(
                    "Basic",
                    Convert.ToBase64String(Encoding.UTF8.GetBytes($"{account}:{token}"))
                ),
            },
            Content = new FormUrlEncodedContent([
                new("From", from),
                new("To", to),
                new("Twiml", script.ToString(SaveOptions.DisableFormatting)),
            ]),
        };
        try
        {
            using var response = await http.SendAsync(request, cancel);
            return response.StatusCode switch
            {
                _ when response.IsSuccessStatusCode => Dialled.Placed,
                HttpStatusCode.BadRequest => Dialled.Refused,
                < HttpStatusCode.InternalServerError => Dialled.Later,
                _ => Dialled.Unknown,
            };
        }
        catch (Exception fault)
            when (fault is HttpRequestException
                || (fault is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            return Dialled.Unknown;
        }
    }

    public void Dispose() => http.Dispose();
}
