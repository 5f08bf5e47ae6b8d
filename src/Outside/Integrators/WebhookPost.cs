using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Rep.Outside.Integrators;

/// <summary>
/// Posts events signed as the Standard Webhooks specification has it, so that its libraries can check them.
/// </summary>
public sealed class WebhookPost(Uri address, string secret) : IDisposable
{
    private const string Prefix = "whsec_";

    private readonly HttpClient client = Web.ClientFor(address, TimeSpan.FromSeconds(10));

    public static string NewSecret() => Prefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    /// <returns>Why it failed, or null.</returns>
    public async Task<string?> Send(string id, string body, Instant now, CancellationToken cancel)
    {
        var time = now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(
            Convert.FromBase64String(secret[Prefix.Length..]),
            Encoding.UTF8.GetBytes($"{id}.{time}.{body}")
        );
        using var request = new HttpRequestMessage(HttpMethod.Post, address)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "webhook-id", id },
                { "webhook-timestamp", time },
                { "webhook-signature", $"v1,{Convert.ToBase64String(signature)}" },
            },
        };
        try
        {
            using var answer = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            return answer.IsSuccessStatusCode ? null : $"It answered {(int)answer.StatusCode}.";
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
        {
            return error.Message;
        }
    }

    public void Dispose() => client.Dispose();
}
