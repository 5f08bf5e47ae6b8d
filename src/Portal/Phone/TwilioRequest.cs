using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Rep.Domain.Catalogue;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;
using Rep.Portal.Integrators;
using Twilio.Security;

namespace Rep.Portal.Phone;

/// <summary>A request that Twilio has signed. The signature covers the address and the form.</summary>
internal sealed record TwilioRequest(string Url, IReadOnlyDictionary<string, string> Form)
{
    private static readonly string SandboxToken = ApiKeys.NewSecret();

    /// <summary>Null where Twilio is not set up.</summary>
    public static string? Token(Catalog catalogue) =>
        Environment.GetEnvironmentVariable("REP_TWILIO_AUTH_TOKEN") is { Length: > 0 } token ? token
        : catalogue.IsSandbox ? SandboxToken
        : null;

    public static async Task<TwilioRequest> Read(HttpRequest request, Catalog catalogue)
    {
        var site = catalogue.Settings<ShopSettings>().SiteUrl?.TrimEnd('/') ?? $"{request.Scheme}://{request.Host}";
        var form = QueryHelpers
            .ParseQuery(Encoding.UTF8.GetString(await Gateway.Body(request)))
            .ToDictionary(field => field.Key, field => field.Value.ToString());
        var url = site + request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var signature = request.Headers["X-Twilio-Signature"].ToString();
        return
            Token(catalogue) is { } token
            && signature.Length > 0
            && new RequestValidator(token).Validate(url, form, signature)
            ? new(url, form)
            : throw new NotPermittedException(
                "The request is not signed by Twilio. Check REP_TWILIO_AUTH_TOKEN, and the setting siteUrl."
            );
    }

    public string Field(string name) => Form.GetValueOrDefault(name, "");
}
