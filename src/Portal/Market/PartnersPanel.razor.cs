using Rep.Domain.Market;
using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Portal.Market;

public partial class PartnersPanel
{
    private List<string> partners = [];
    private Dictionary<string, PartnerRow> states = [];
    private Dictionary<string, long> queued = [];

    private protected override async Task Load()
    {
        states = (await Database.AllPartners()).ToDictionary(row => row.Duns);
        queued = (await Database.QueuedByPartner()).ToDictionary();
        partners = await MarketControl.Known();
    }

    private static string InWords(string paused) =>
        paused == PauseSending.Everything ? "everything" : paused.Replace('-', ' ');

    private string TransportOf(string duns) =>
        Partners.Of(duns, Catalogue) switch
        {
            { Sftp: not null } => "SFTP",
            { Ftps: not null } => "FTPS",
            { Edm: not null } => "NAESB EDM",
            _ => "Folder",
        };

    private Task Pause(string duns)
    {
        var families = OutboundRow
            .Families.Prepend(PauseSending.Everything)
            .Select(what => (what, Show.Capital(InWords(what))));
        Question[] questions =
        [
            Question.OneOf("What", families),
            new("Only this kind") { Hint = "Such as 814_16. It may be empty." },
        ];
        return Prompt(
            $"Pause sending to {Partners.NameOf(duns, Catalogue)}",
            "Pause",
            questions,
            form =>
                MarketControl
                    .Pause(Actor, duns, form.Optional("Only this kind") ?? form.Text("What"), pause: true)
                    .Says("Paused."),
            "Only a pause of everything holds a reconnect."
        );
    }

    private Task Resume(PartnerRow partner) =>
        Prompt(
            "Resume sending",
            "Resume",
            [Question.OneOf("What", partner.Paused.Split(' ').Select(what => (what, Show.Capital(InWords(what)))))],
            form =>
                MarketControl
                    .Pause(Actor, partner.Duns, form.Text("What"), pause: false)
                    .Says("Resumed. What waits goes with the next batch.")
        );
}
