using System.Text;
using Rep.Domain.Integrators;
using Rep.Operations.Catalogue;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Outside.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Operations.Integrators;

public sealed class Webhooks(
    CatalogueStore catalogues,
    CatalogueEditor catalogueEditor,
    BookClock clock,
    Auditor auditor,
    ApiKeys apiKeys,
    BankVaults bankVaults
)
{
    /// <summary>
    /// Returns the new signing secret.
    /// Only an administrator may, because the server will call whatever address it is given.
    /// </summary>
    public async Task<string> Set(Actor actor, string client, string url)
    {
        if (!(await apiKeys.List(actor)).Exists(key => key.Name == client && key.Revoked is null))
            throw new Refusal($"There is no key called {client}.");
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var address)
            || !(address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback))
        )
            throw new Refusal($"'{url}' is not an address that starts with https://.");
        var secret = WebhookPost.NewSecret();
        await catalogueEditor.Change(
            actor,
            Permission.Administer,
            new Webhook(client, address.AbsoluteUri, (await bankVaults.Open()).Seal(Encoding.ASCII.GetBytes(secret)))
        );
        return secret;
    }

    /// <summary>Makes a key's events that are waiting, or were set aside, due now.</summary>
    public Task Retry(Actor actor, string client) =>
        auditor.Change(actor, Permission.Administer, "RetryWebhook", $"key/{client}", null, transaction =>
            transaction.RestartWebhookCalls(clock.Now, client)
        );

    public async Task Stop(Actor actor, string client)
    {
        actor.Need(Permission.Administer);
        var hook = (await catalogues.Current()).Find<Webhook>(client)
            ?? throw new Refusal($"The key {client} has no webhook.");
        await catalogueEditor.Change(actor, Permission.Administer, hook with { Stopped = true });
    }
}

/// <summary>
/// Posts each integrator's events in order, at least once. A failure ends that integrator's round, and the event waits
/// twice as long each time. One that has failed for days is set aside, so that it cannot hold the others back for ever.
/// </summary>
internal sealed class PostWebhooks(Database database, CatalogueStore catalogues, BookClock clock, BankVaults bankVaults)
    : Job
{
    private const int MaxAttempts = 16;

    private const int PageSize = 200;

    public override bool Sends => true;

    public override Duration? Every => Duration.FromSeconds(15);

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var posted = (
            await Task.WhenAll(
                (await catalogues.Current())
                    .All<Webhook>()
                    .Where(hook => !hook.Stopped)
                    .Select(hook => Round(hook, cancel))
            )
        ).Sum();
        return posted == 0 ? null : $"{posted} posted";
    }

    private async Task<int> Round(Webhook hook, CancellationToken cancel)
    {
        if (!await database.HasWebhookCallsWaiting(hook.Client))
            return 0;
        var key = await database.LiveApiKeyNamed(hook.Client);
        using var post = new WebhookPost(
            new Uri(hook.Url),
            Encoding.ASCII.GetString((await bankVaults.Open()).Unseal(hook.Secret))
        );
        var posted = 0;
        while (await database.WaitingWebhookCalls(hook.Client, PageSize) is [_, ..] page)
        {
            var done = new List<string>();
            foreach (var call in page.TakeWhile(call => call.Attempts == 0 || call.NextTry <= clock.Now))
            {
                var wanted = key is not null && await MayBeTold(key, call);
                if (wanted && await post.Send(call.Id, call.Body, clock.Now, cancel) is { } fault)
                {
                    await database.RecordWebhookFailure(NextTry(call.Attempts), fault, call.Id);
                    break;
                }

                posted += wanted ? 1 : 0;
                done.Add(call.Id);
            }

            if (done.Count > 0)
                await database.DeleteWebhookCalls(done);
            if (done.Count < page.Count)
                break;
        }

        return posted;
    }

    /// <summary>The pause doubles, up to twelve hours. Null after the last try.</summary>
    private Instant? NextTry(int earlierAttempts) =>
        earlierAttempts + 1 < MaxAttempts
            ? clock.Now + Duration.FromMinutes(Math.Min(1 << earlierAttempts, 720))
            : null;

    // A key is told only what it could have asked for.
    private async Task<bool> MayBeTold(ApiKey key, WebhookCall call) =>
        call.Agent is { } agent
            ? key.Scopes.Contains(Scope.Agents) && key.ReachesAgent(agent)
            : key.Scopes.Contains(
                call.Type.StartsWith("order.", StringComparison.Ordinal) ? Scope.OrderStatus : Scope.Billing
            ) && await key.ReachesAccount(database, call.Account);
}
