using Twilio.Rest.Api.V2010.Account;
using Twilio.Types;

namespace Rep.Outside.Customers;

/// <summary>Sends text messages through Twilio.</summary>
public sealed class TwilioTexts(TwilioAccount twilio)
{
    /// <param name="receiptTo">Where Twilio says what became of it.</param>
    public Task<TwilioAnswer> Send(string from, string to, string text, Uri receiptTo, CancellationToken cancel)
    {
        var message = new CreateMessageOptions(new PhoneNumber(to))
        {
            PathAccountSid = twilio.Sid,
            From = new PhoneNumber(from),
            Body = text,
            StatusCallback = receiptTo,
        };
        return twilio.Ask(client => MessageResource.CreateAsync(message, client), cancel);
    }
}
