using System.Xml.Linq;

namespace Rep.Portal.Phone;

public partial class KeypadPage
{
    private readonly List<(bool Ours, string Text)> transcript = [];
    private XElement? gather;
    private string pressed = "";
    private string sid = "";

    private protected override Permission? Needs => Permission.TakePayments;

    private Task Call()
    {
        transcript.Clear();
        (sid, pressed) = ($"CA{UniqueId.New()}", "");
        return Send(PhoneLine.Path, "");
    }

    private Task Press(char key)
    {
        pressed += key == '#' ? "" : key;
        if (gather is null || (key != '#' && pressed.Length != (int?)gather.Attribute("numDigits")))
            return Task.CompletedTask;
        (var digits, pressed) = (pressed, "");
        transcript.Add((true, digits));
        return Send((string)gather.Attribute("action")!, digits);
    }

    private Task Send(string path, string digits) =>
        Run(async () =>
        {
            Actor.Need(Permission.TakePayments);
            if (!Catalogue.IsSandbox)
                throw new Refusal("Only a sandbox has a keypad.");
            var url = Navigation.BaseUri.TrimEnd('/') + path;
            var form = new Dictionary<string, string>
            {
                ["CallSid"] = sid,
                ["From"] = "keypad",
                ["Digits"] = digits,
            };
            var answer = XElement.Parse(await PhoneLine.Answer(url, form));
            gather = answer.Element("Gather");
            transcript.Add(
                (
                    false,
                    string.Join(
                        ' ',
                        (gather ?? answer)
                            .Elements()
                            .Select(verb => verb.Name == "Dial" ? $"(Put through to {verb.Value}.)" : verb.Value)
                    )
                )
            );
        });
}
