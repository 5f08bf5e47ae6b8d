using System.Text.Json.Nodes;
using System.Threading.RateLimiting;
using Rep.Operations.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Portal.Integrators;

/// <summary>A call that is turned away before it reaches an operation.</summary>
internal sealed class TurnedAway(int status, string reason) : Refusal(reason)
{
    public int Status => status;

    public static int StatusOf(Exception error) =>
        error switch
        {
            TurnedAway away => away.Status,
            NotFound => StatusCodes.Status404NotFound,
            FieldRefusal => StatusCodes.Status400BadRequest,
            NotPermittedException => StatusCodes.Status403Forbidden,
            _ => StatusCodes.Status422UnprocessableEntity,
        };
}

/// <summary>What HTTP and SOAP share: the key, its rate and scopes, the size of a request, and idempotency.</summary>
internal sealed class Gateway(Database database, ApiKeys apiKeys, Idempotency idempotency) : IDisposable
{
    public const int MaxBytes = 64 * 1024;
    public const int MaxDepth = 16;
    public const string IdempotencyHeader = "Idempotency-Key";

    private const int MaxKeyLength = 200;

    private readonly PartitionedRateLimiter<ApiKey> rates = PartitionedRateLimiter.Create<ApiKey, string>(key =>
        RateLimitPartition.GetFixedWindowLimiter(key.Hash, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = key.PerMinute,
            Window = TimeSpan.FromMinutes(1),
        })
    );

    public static async Task<byte[]> Body(HttpRequest request)
    {
        var tooLarge = new TurnedAway(
            StatusCodes.Status413PayloadTooLarge,
            $"A request has at most {MaxBytes:N0} bytes."
        );
        if (request.ContentLength > MaxBytes)
            throw tooLarge;
        var buffer = new byte[(request.ContentLength ?? MaxBytes) + 1];
        var length = await request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
        return length > MaxBytes ? throw tooLarge : buffer[..length];
    }

    public async Task<ApiKey> Admit(HttpContext http)
    {
        http.Response.Headers.CacheControl = "no-store";
        var secret =
            http.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
                is [var scheme, var token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
                ? token
                : null;
        if (secret is null || await apiKeys.Find(secret) is not { } key)
        {
            http.Response.Headers.WWWAuthenticate = "Bearer";
            throw new TurnedAway(
                StatusCodes.Status401Unauthorized,
                "Send a key that is not revoked, as 'Authorization: Bearer KEY'. 'rep key add' makes one."
            );
        }

        using var lease = rates.AttemptAcquire(key);
        if (lease.IsAcquired)
            return key;
        http.Response.Headers.RetryAfter = "60";
        throw new TurnedAway(
            StatusCodes.Status429TooManyRequests,
            $"This key may make {key.PerMinute:N0} requests a minute."
        );
    }

    /// <returns>The answer's record, or for a call that changes something the JSON that was kept of it.</returns>
    public async Task<object> Answer(ApiKey key, ApiCall call, JsonObject sent, string? idempotencyKey)
    {
        if (!key.Scopes.Contains(call.Scope))
            throw new NotPermittedException($"This key does not have the scope '{call.Scope.Word()}'.");
        if (
            call.Changes
            && (idempotencyKey is not { Length: > 0 and <= MaxKeyLength } || idempotencyKey.Any(char.IsControl))
        )
            throw new FieldRefusal(
                IdempotencyHeader,
                $"A call that changes something needs an idempotency key of up to {MaxKeyLength} characters."
            );
        var request = RequestReader.Read(call.Request, sent);
        return call.Changes
            ? await idempotency.Once(key.Name, idempotencyKey!, call.Name + StoredJson.Write(request), async name =>
                StoredJson.Write(await call.Run(new Caller(database, key, name), request))
            )
            : await call.Run(new Caller(database, key, ""), request);
    }

    public static string Json(object answer) => answer as string ?? StoredJson.Write(answer);

    public void Dispose() => rates.Dispose();
}
