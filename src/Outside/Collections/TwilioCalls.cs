using System.Xml.Linq;
using Twilio.Rest.Api.V2010.Account;
using Twilio.TwiML;
using Twilio.Types;

namespace Rep.Outside.Collections;

/// <summary>Places recorded calls through Twilio.</summary>
public sealed class TwilioCalls(TwilioAccount twilio)
{
    public Task<TwilioAnswer> Place(string from, string to, string words, bool spanish, CancellationToken cancel)
    {
        var script = new VoiceResponse().Say(words, loop: 2, language: spanish ? "es-MX" : "en-US");
        var call = new CreateCallOptions(new PhoneNumber(to), new PhoneNumber(from))
        {
            PathAccountSid = twilio.Sid,
            Twiml = new Twiml(script.ToString(SaveOptions.DisableFormatting)),
        };
        return twilio.Ask(client => CallResource.CreateAsync(call, client), cancel);
    }
}
