using System.Text;
using Rep.Domain.Integrators;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Outside.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Operations.Integrators;

internal static class Webhooks
{
    /// <summary>Returns the new signing secret. Only an administrator may, because the server will call whatever address it is given.</summary>
    public static async Task<string> Set(Book book, Actor actor, string client, string url)
    {
        if (!(await ApiKeys.List(book, actor)).Exists(key => key.Name == client && key.Revoked is null))
            throw new Refusal($"There is no key called {client}.");
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var address)
            || !(address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback))
        )
            throw new Refusal($"'{url}' is not an address that starts with https://.");
        var secret = WebhookPost.NewSecret();
        await book.ChangeCatalogue(
            actor,
            Permission.Administer,
            new Webhook(client, address.AbsoluteUri, (await BankVault.Open(book)).Seal(Encoding.ASCII.GetBytes(secret)))
        );
        return secret;
    }

    /// <summary>Makes a key's events that are waiting, or were set aside, due now.</summary>
    public static Task Retry(Book book, Actor actor, string client) =>
        book.Change(actor, Permission.Administer, "RetryWebhook", $"key/{client}", null, transaction =>
            transaction.RestartWebhookCalls(book.Now, client)
        );

    public static async Task Stop(Book book, Actor actor, string client)
    {
        actor.Need(Permission.Administer);
        var hook = (await book.Catalogue()).Find<Webhook>(client)
            ?? throw new Refusal($"The key {client} has no webhook.");
        await book.ChangeCatalogue(actor, Permission.Administer, hook with { Stopped = true });
    }
}

/// <summary>
/// Posts each integrator's events in order, at least once. A failure ends that integrator's round, and the event waits twice
/// as long each time. One that has failed for days is set aside, so that it cannot hold the others back for ever.
/// </summary>
internal sealed class PostWebhooks : Job
{
    private const int MaxAttempts = 16;

    private const int PageSize = 200;

    public override string Name => "webhooks";

    public override bool Sends => true;

    public override Duration? Every => Duration.FromSeconds(15);

    public override async Task<string?> Run(Book book, LocalDate today, CancellationToken cancel)
    {
        var posted = (
            await Task.WhenAll(
                (await book.Catalogue())
                    .All<Webhook>()
                    .Where(hook => !hook.Stopped)
                    .Select(hook => Round(book, hook, cancel))
            )
        ).Sum();
        return posted == 0 ? null : $"{posted} posted";
    }

    private static async Task<int> Round(Book book, Webhook hook, CancellationToken cancel)
    {
        if (!await book.Database.HasWebhookCallsWaiting(hook.Client))
            return 0;
        var key = await book.Database.LiveApiKeyNamed(hook.Client);
        using var post = new WebhookPost(
            new Uri(hook.Url),
            Encoding.ASCII.GetString((await BankVault.Open(book)).Unseal(hook.Secret))
        );
        var posted = 0;
        while (await book.Database.WaitingWebhookCalls(hook.Client, PageSize) is [_, ..] page)
        {
            var done = new List<string>();
            foreach (var call in page.TakeWhile(call => call.Attempts == 0 || call.NextTry <= book.Now))
            {
                var wanted = key is not null && await MayHear(book, key, call);
                if (wanted && await post.Send(call.Id, call.Body, book.Now, cancel) is { } fault)
                {
                    Instant? next =
                        call.Attempts + 1 < MaxAttempts
                            ? book.Now + Duration.FromMinutes(Math.Min(1 << call.Attempts, 720))
                            : null;
                    await book.Database.RecordWebhookFailure(next, fault, call.Id);
                    break;
                }

                posted += wanted ? 1 : 0;
                done.Add(call.Id);
            }

            if (done.Count > 0)
                await book.Database.DeleteWebhookCalls(done);
            if (done.Count < page.Count)
                break;
        }

        return posted;
    }

    // A key is told only what it could have asked for.
    private static async Task<bool> MayHear(Book book, ApiKey key, WebhookCall call) =>
        call.Agent is { } agent
            ? key.Scopes.Contains(Scope.Agents) && key.ReachesAgent(agent)
            : key.Scopes.Contains(
                call.Type.StartsWith("order.", StringComparison.Ordinal) ? Scope.OrderStatus : Scope.Billing
            ) && await key.ReachesAccount(book.Database, call.Account);
}
