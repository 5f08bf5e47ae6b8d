using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Web;

namespace Rep.Simulator.Payments;

/// <summary>
/// Plays Stripe on loopback for the real client: its API, its checkout page and its signed webhooks.
/// It remembers only while it runs.
/// </summary>
public sealed class StripeStandIn : IAsyncDisposable
{
    public const string SecretKey = "sk_test_stand_in",
        WebhookSecret = "whsec_stand_in";

    private static readonly TimeSpan KeyLife = TimeSpan.FromHours(24);

    private readonly Lock gate = new();
    private readonly Dictionary<string, (string Request, Reply Reply, DateTimeOffset At)> answered = [];
    private readonly HttpClient webhooks = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(30),
    };
    private readonly TimeProvider time;
    private readonly StripeObjects objects;
    private readonly StripeAccount account;
    private readonly LoopbackServer server;

    public StripeStandIn(TimeProvider? time = null, int port = 0)
    {
        this.time = time ?? TimeProvider.System;
        objects = new StripeObjects(this.time);
        account = new StripeAccount(objects);
        server = new LoopbackServer(Answer, port);
    }

    public Uri Address => server.Address;

    /// <summary>
    /// Where <see cref="Deliver"/> posts events. A checkout page delivers them before it sends the customer back.
    /// </summary>
    public Uri? Webhook { get; set; }

    /// <summary>What goes wrong with the next POSTs to the API, one for each.</summary>
    public ConcurrentQueue<StripeMishap> Mishaps { get; } = new();

    /// <summary>Dollars charged to cards less dollars refunded: the truth to audit a book against.</summary>
    public decimal Taken =>
        Locked(() =>
            objects
                .All("charge")
                .Where(charge => (bool)charge["paid"]!)
                .Sum(charge => (long)charge["amount"]! - (long)charge["amount_refunded"]!) * 0.01m
        );

    /// <summary>Gives a customer a saved card without a visit to the checkout page.</summary>
    public string SaveCard(string customer, TestCard card) =>
        Locked(() => StripeAccount.Id(account.AddCard(customer, card)));

    public bool CompleteCheckout(string id, TestCard card) =>
        Locked(() => account.CompleteCheckout(objects.Get("checkout.session", id), card));

    /// <summary>Sends the whole balance to the bank. Gives its dollars.</summary>
    public decimal PayOut() => Locked(account.PayOut) * 0.01m;

    public string Dispute(string payment) => Locked(() => StripeAccount.Id(account.Dispute(payment)));

    public void CloseDispute(string id, bool won)
    {
        lock (gate)
            account.CloseDispute(objects.Get("dispute", id), won);
    }

    public void FailRefund(string id)
    {
        lock (gate)
            account.FailRefund(objects.Get("refund", id));
    }

    /// <summary>
    /// Hands over the undelivered events, signed, for the caller to deliver late, twice, backwards or never.
    /// </summary>
    public IReadOnlyList<SignedEvent> TakeEvents() =>
        Locked(() =>
        {
            List<SignedEvent> events = [.. account.Undelivered.Select(item => Sign(item.ToJsonString()))];
            account.Undelivered.Clear();
            return events;
        });

    /// <summary>
    /// Posts each undelivered event to the webhook. One that is not acknowledged waits for the next call.
    /// Returns how many do.
    /// </summary>
    public async Task<int> Deliver()
    {
        foreach (var item in Locked(() => Webhook is null ? [] : account.Undelivered.ToList()))
        {
            if (await Post(Sign(Locked(() => item.ToJsonString()))))
                Locked(() => account.Undelivered.Remove(item));
        }
        return Locked(() => account.Undelivered.Count);
    }

    public SignedEvent Sign(string body)
    {
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        return new(
            body,
            $"t={now},v1={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(WebhookSecret), Encoding.UTF8.GetBytes($"{now}.{body}")))}"
        );
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        webhooks.Dispose();
    }

    private T Locked<T>(Func<T> work)
    {
        lock (gate)
            return work();
    }

    private async Task<bool> Post(SignedEvent signed)
    {
        using var content = new StringContent(signed.Body, Encoding.UTF8, "application/json")
        {
            Headers = { { "Stripe-Signature", signed.Signature } },
        };
        try
        {
            using var response = await webhooks.PostAsync(Webhook, content);
            return response.IsSuccessStatusCode;
        }
        catch (Exception down) when (down is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }

    private async Task Answer(HttpListenerContext context)
    {
        var request = context.Request;
        var response = context.Response;
        using var reader = new StreamReader(request.InputStream);
        var form = request.HttpMethod == "POST" ? await reader.ReadToEndAsync() : request.Url!.Query;
        Reply reply;
        try
        {
            reply = request.Url!.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries) switch
            {
                ["pay", var id] => await Page(
                    id,
                    request.HttpMethod == "POST" ? HttpUtility.ParseQueryString(form)["card"] : null,
                    response
                ),
                ["v1", .. var path] => Locked(() => Api(request, path, form)),
                _ => throw new StripeRefusal(404, "Unrecognized request URL."),
            };
        }
        catch (StripeRefusal refusal)
        {
            reply = new(refusal.Status, refusal.Json());
        }

        var body = Encoding.UTF8.GetBytes(reply.Body);
        (response.StatusCode, response.ContentType, response.ContentLength64) = (
            reply.Status,
            reply.ContentType,
            body.Length
        );
        await response.OutputStream.WriteAsync(body);
    }

    private async Task<Reply> Page(string id, string? last4, HttpListenerResponse response)
    {
        var session = Locked(() => objects.Get("checkout.session", id));
        var card = TestCard.All.FirstOrDefault(card => card.Last4 == last4);
        var complete = card is not null && CompleteCheckout(id, card);
        if (card is not null)
            await Deliver();
        if (!complete)
            return new(
                200,
                Locked(() => CheckoutPage.Html(session, declined: card is not null)),
                "text/html; charset=utf-8"
            );

        response.RedirectLocation = Locked(() => (string)session["success_url"]!).Replace("{CHECKOUT_SESSION_ID}", id);
        return new(303, "");
    }

    private Reply Api(HttpListenerRequest request, string[] path, string form)
    {
        if (request.Headers["Authorization"] != $"Bearer {SecretKey}")
            throw new StripeRefusal(401, "Invalid API Key provided.");
        if (request.HttpMethod != "POST")
            return Call(request.HttpMethod, path, form);

        StripeMishap? mishap = Mishaps.TryDequeue(out var next) ? next : null;
        if (mishap == StripeMishap.Busy)
            throw new StripeRefusal(429, "Too many requests.", "rate_limit");
        var reply =
            mishap == StripeMishap.RequestLost
                ? null
                : Once(request.Headers["Idempotency-Key"] ?? Guid.NewGuid().ToString(), path, form);
        return mishap is null ? reply! : new(504, "Gateway Timeout", "text/plain");
    }

    private Reply Once(string key, string[] path, string form)
    {
        var asked = $"{string.Join('/', path)}?{form}";
        if (answered.TryGetValue(key, out var first) && time.GetUtcNow() - first.At < KeyLife)
        {
            return first.Request == asked
                ? first.Reply
                : throw new StripeRefusal(
                    400,
                    "Keys for idempotent requests can only be used with the same parameters they were first used with.",
                    type: "idempotency_error"
                );
        }

        var reply = Call("POST", path, form);
        if (reply.Status is 200 or 402)
            answered[key] = (asked, reply, time.GetUtcNow());
        return reply;
    }

    private Reply Call(string method, string[] path, string form)
    {
        var fields = HttpUtility.ParseQueryString(form);
        try
        {
            return new(200, objects.Expanded(account.Call(method, path, fields, Address), fields).ToJsonString());
        }
        catch (StripeRefusal refusal)
        {
            return new(refusal.Status, refusal.Json());
        }
    }

    private sealed record Reply(int Status, string Body, string ContentType = "application/json");
}

/// <summary>A webhook's body and its <c>Stripe-Signature</c> header.</summary>
public sealed record SignedEvent(string Body, string Signature);

public enum StripeMishap
{
    /// <summary>Nothing is done, and the caller sees a gateway time-out.</summary>
    RequestLost,

    /// <summary>The work is done, and the caller sees the same time-out.</summary>
    AnswerLost,

    /// <summary>HTTP 429.</summary>
    Busy,
}
