using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Twilio.TwiML;
using Twilio.TwiML.Voice;

namespace Rep.Portal.Phone;

/// <summary>One request in a call, and the TwiML verbs with which to answer it.</summary>
internal sealed record PhoneCall(ImmutableDictionary<string, string> State, IReadOnlyDictionary<string, string> Form)
{
    public Wording Words => new(this["lang"] == "es");

    public string Digits => string.Concat(Form.GetValueOrDefault("Digits", "").Where(char.IsAsciiDigit).Take(40));

    public string From => Form.GetValueOrDefault("From", "");

    public string? this[string name] => State.GetValueOrDefault(name);

    /// <summary>Digit by digit, with a pause between the groups.</summary>
    public static string Spelled(string phone) =>
        string.Join(", ", phone.Split('-', ' ').Select(group => string.Join(' ', group.Where(char.IsAsciiDigit))));

    public static VoiceResponse Response(params TwiML?[] verbs)
    {
        var response = new VoiceResponse();
        foreach (var verb in verbs.OfType<TwiML>())
            response.Append(verb);
        return response;
    }

    public PhoneCall With(string name, string value) => this with { State = State.SetItem(name, value) };

    public Say Say(string english, params object[] values) => Speak(Words.Say(english, values));

    /// <summary>Speaks a text that is already in the caller's language.</summary>
    public Say Speak(string text) => new(text, language: Words.Spanish ? "es-MX" : "en-US");

    /// <summary>Asks for keys, which come back to a step. Silence ends the call.</summary>
    /// <param name="digits">With none, the caller ends with the pound key.</param>
    public VoiceResponse Gather(string step, int? digits, params Say?[] prompts)
    {
        var next = Links.To(
            PhoneLine.Path,
            State.SetItem("step", step).Select(pair => (pair.Key, (string?)pair.Value))
        );
        var gather = new Gather(
            action: new Uri(next, UriKind.Relative),
            method: Twilio.Http.HttpMethod.Post,
            timeout: 10,
            numDigits: digits
        );
        foreach (var prompt in prompts.OfType<Say>())
            gather.Append(prompt);
        return Response(gather, Say("Goodbye."));
    }

    public string Amount(Money money)
    {
        var (dollars, cents) = Math.DivRem(Math.Abs(money.Cents), 100);
        return $"{dollars} {(dollars == 1 ? Words.Say("dollar") : Words.Say("dollars"))}"
            + (cents == 0 ? "" : $" {Words.Say("and")} {cents} {Words.Say("cent")}{(cents == 1 ? "" : "s")}");
    }
}
