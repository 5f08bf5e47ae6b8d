using Rep.Domain.Integrators;
using Rep.Operations.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

public partial class KeysPage
{
    private static readonly Dictionary<Reach, string> Reaches = new()
    {
        [Reach.Own] = "Its own sign-ups",
        [Reach.House] = "Its own sign-ups, and those that no key made",
        [Reach.All] = "All",
    };

    private List<ApiKey> keys = [];
    private List<WebhookBacklog> backlog = [];
    private (string What, string Secret)? shown;

    private protected override Permission? Needs => Permission.Administer;

    private protected override async Task Load()
    {
        keys = await ApiKeys.List(Actor);
        backlog = await Database.WebhookBacklogs();
    }

    private static string StatusOf(ApiKey key) =>
        key.Revoked is { } revoked
            ? $"Revoked {Show.Value(revoked)}"
            : $"Active since {Show.Value(key.Added)}, {key.PerMinute:N0} requests a minute";

    private static string BoxFor(Scope scope) => $"May use: {scope.Phrase()}";

    private Task SendAgain(ApiKey key) => Act(() => Webhooks.Retry(Actor, key.Name).Says("They will be sent again."));

    private Task Add()
    {
        Question[] questions =
        [
            Question.Required("Name"),
            Question.OneOf("Accounts", Reaches.Select(reach => (reach.Key.Word(), reach.Value))),
            new("Agent id") { Hint = "Keeps it to one agent's customers and commissions." },
            Question.Number("Requests a minute", ApiKeys.DefaultPerMinute),
            .. Enum.GetValues<Scope>().Select(scope => new Question(BoxFor(scope), false)),
        ];
        return Prompt("Add a key", "Add", questions, async form =>
        {
            var ticked = Enum.GetValues<Scope>().Where(scope => form.Has(BoxFor(scope)));
            var scopes = ApiKeys.ScopesOf(string.Join(',', ticked.Select(scope => scope.Word())));
            var secret = await ApiKeys.Add(
                Actor,
                form.Text("Name"),
                scopes,
                form.Word<Reach>("Accounts"),
                form.Optional("Agent id"),
                form.Whole("Requests a minute")
            );
            shown = ($"The key for {form.Text("Name")}", secret);
            return "Added.";
        });
    }

    private Task SetWebhook(ApiKey key, Webhook? hook) =>
        Prompt(
            $"Webhook for {key.Name}",
            "Save",
            [new("Address", hook?.Url) { Hint = "Leave it empty to stop it." }],
            async form =>
            {
                if (form.Optional("Address") is { } url)
                    shown = ($"The signing secret for {key.Name}", await Webhooks.Set(Actor, key.Name, url));
                else
                    await Webhooks.Stop(Actor, key.Name);
                return "Saved.";
            },
            "Saving an address makes a new signing secret."
        );

    private Task Revoke(ApiKey key) =>
        Prompt(
            $"Revoke {key.Name}",
            "Revoke the key",
            [],
            async _ =>
            {
                await ApiKeys.Revoke(Actor, key.Name);
                return "Revoked.";
            },
            "It stops at once. A new key of the same name keeps its accounts."
        );
}
