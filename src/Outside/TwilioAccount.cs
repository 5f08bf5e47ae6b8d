using Twilio.Clients;
using Twilio.Exceptions;

namespace Rep.Outside;

public enum TwilioAnswer
{
    Accepted,

    /// <summary>Twilio will not reach that number.</summary>
    Refused,

    /// <summary>Nothing went, and nothing can for now: Twilio is busy, or does not accept the token.</summary>
    Later,

    /// <summary>It may have gone.</summary>
    Unknown,
}

/// <summary>Our account at Twilio. It has no idempotency key, so nothing is ever asked for twice.</summary>
public sealed class TwilioAccount(HttpClient http, string sid, string token) : IDisposable
{
    private static readonly Uri Live = new("https://api.twilio.com/");

    public string Sid => sid;

    /// <summary>Null if either variable is not set.</summary>
    public static TwilioAccount? FromEnvironment() =>
        Environment.GetEnvironmentVariable("REP_TWILIO_ACCOUNT_SID") is { Length: > 0 } sid
        && Environment.GetEnvironmentVariable("REP_TWILIO_AUTH_TOKEN") is { Length: > 0 } token
            ? new(Web.ClientFor(Live, TimeSpan.FromSeconds(30)), sid, token)
            : null;

    public void Dispose() => http.Dispose();

    internal async Task<TwilioAnswer> Ask(Func<TwilioRestClient, Task> request, CancellationToken cancel)
    {
        var line = new Twilio.Http.SystemNetHttpClient(http);
        try
        {
            await request(new TwilioRestClient(sid, token, httpClient: line)).WaitAsync(cancel);
            return TwilioAnswer.Accepted;
        }
        catch (Exception fault)
            when (fault is TwilioException or HttpRequestException
                || (fault is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            // The HTTP status decides: a proxy's refusal has no body of Twilio's for the library to read.
            return (int?)line.LastResponse?.StatusCode switch
            {
                >= 200 and < 300 => TwilioAnswer.Accepted,
                400 => TwilioAnswer.Refused,
                > 400 and < 500 => TwilioAnswer.Later,
                _ => TwilioAnswer.Unknown,
            };
        }
    }
}
