using System.Net.Http.Json;
using System.Text.Json;

namespace Rep.Outside.Customers;

public sealed record Applicant(
    string Name,
    string? Street,
    string? City,
    string? State,
    string? Zip,
    string? Email,
    string? Phone
);

/// <summary>Posts an applicant as JSON, and reads <c>{"score": 700}</c>.</summary>
public static class CreditBureau
{
    /// <summary>Null if the bureau has no score or gives no answer: an order is never lost to its outage.</summary>
    public static async Task<int?> Score(Uri address, string? token, Applicant applicant)
    {
        using var client = Web.ClientFor(address, TimeSpan.FromSeconds(10));
        client.MaxResponseContentBufferSize = 1 << 20;
        client.DefaultRequestHeaders.Authorization = string.IsNullOrWhiteSpace(token)
            ? null
            : new("Bearer", token.Trim());
        try
        {
            using var answer = await client.PostAsJsonAsync(address, applicant);

            // JSON is UTF-8 whatever the header says, and a charset that .NET does not know would throw.
            return JsonSerializer
                .Deserialize<Report>(
                    await answer.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(),
                    JsonSerializerOptions.Web
                )
                ?.Score;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or JsonException)
        {
            return null;
        }
    }

    private sealed record Report(int? Score);
}
