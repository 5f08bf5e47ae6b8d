using System.Xml.Linq;
using Twilio.Clients;
using Twilio.Exceptions;
using Twilio.Rest.Api.V2010.Account;
using Twilio.TwiML;
using Twilio.Types;

namespace Rep.Outside.Collections;

public enum Dialled
{
    Placed,

    /// <summary>Twilio will not call that number.</summary>
    Refused,

    /// <summary>No call was made, and none can be for now: Twilio is busy, or does not accept the token.</summary>
    Later,

    /// <summary>The phone may have rung.</summary>
    Unknown,
}

/// <summary>
/// Places recorded calls through Twilio. It has no idempotency key, so a call is never asked for twice.
/// </summary>
public sealed class TwilioCalls(HttpClient http, string account, string token) : IDisposable
{
    private static readonly Uri Live = new("https://api.twilio.com/");

    public TwilioCalls(string account, string token)
        : this(Web.ClientFor(Live, TimeSpan.FromSeconds(30)), account, token) { }

    public async Task<Dialled> Place(string from, string to, string words, bool spanish, CancellationToken cancel)
    {
        var script = new VoiceResponse().Say(words, loop: 2, language: spanish ? "es-MX" : "en-US");
        var call = new CreateCallOptions(new PhoneNumber(to), new PhoneNumber(from))
        {
            PathAccountSid = account,
            Twiml = new Twiml(script.ToString(SaveOptions.DisableFormatting)),
        };
        var line = new Twilio.Http.SystemNetHttpClient(http);
        var twilio = new TwilioRestClient(account, token, httpClient: line);
        try
        {
            await CallResource.CreateAsync(call, twilio).WaitAsync(cancel);
            return Dialled.Placed;
        }
        catch (Exception fault)
            when (fault is TwilioException or HttpRequestException
                || (fault is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            // The HTTP status decides: a proxy's refusal has no body of Twilio's for the library to read.
            return (int?)line.LastResponse?.StatusCode switch
            {
                >= 200 and < 300 => Dialled.Placed,
                400 => Dialled.Refused,
                > 400 and < 500 => Dialled.Later,
                _ => Dialled.Unknown,
            };
        }
    }

    public void Dispose() => http.Dispose();
}
