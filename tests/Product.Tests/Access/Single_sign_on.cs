using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Rep.Operations.Access;
using Rep.Portal;
using Rep.Simulator.Payments;
using Rep.Storage.Access;

namespace Rep.Tests.Access;

public class Single_sign_on
{
    [Fact]
    public async Task lets_in_only_the_user_whom_an_administrator_has_linked_and_only_on_the_providers_signature()
    {
        using RSA published = RSA.Create(),
            other = RSA.Create();
        var signer = published;
        await using var provider = new LoopbackServer(call => Provide(call, published, signer));
        await using var book = await TestBook.Start();
        await book.Book.Get<Staff>().Add(Actor.Operator, "ana", TestPortal.Password, Group.Administrators);
        await using var portal = await PortalHost.Start(
            book.Book,
            "http://127.0.0.1:0",
            new Configured(provider.Address)
        );
        async Task<(HttpStatusCode Status, string Text)> SignIn()
        {
            using var browser = new HttpClient(new HttpClientHandler { UseProxy = false });
            using var answer = await browser.GetAsync(
                $"{portal.Urls.First()}/sign-in/provider?ReturnUrl=/lists/user-list.csv"
            );
            return (answer.StatusCode, await answer.Content.ReadAsStringAsync());
        }

        Assert.Equal(
            (
                HttpStatusCode.Forbidden,
                "No user here has your single sign-on. Ask an administrator to give yours the subject 42"
            ),
            await SignIn()
        );

        await book
            .Book.Get<Staff>()
            .Edit(Actor.Operator, "ana", [Group.Administrators], disabled: false, providerSubject: "42");
        Assert.Contains("ana,administrators", (await SignIn()).Text);

        signer = other;
        Assert.Equal(HttpStatusCode.Forbidden, (await SignIn()).Status);

        signer = published;
        await book
            .Book.Get<Staff>()
            .Edit(Actor.Operator, "ana", [Group.Administrators], disabled: true, providerSubject: "42");
        Assert.Equal(HttpStatusCode.Forbidden, (await SignIn()).Status);
    }

    /// <summary>A provider at which subject 42 is always signed in. Its code is the request's nonce.</summary>
    private static async Task Provide(HttpListenerContext call, RSA published, RSA signer)
    {
        var issuer = call.Request.Url.GetLeftPart(UriPartial.Authority);
        var query = call.Request.QueryString;
        var key = published.ExportParameters(false);
        if (call.Request.Url.AbsolutePath == "/authorize")
        {
            call.Response.Redirect($"{query["redirect_uri"]}?code={query["nonce"]}&state={query["state"]}");
            return;
        }

        var form = System.Web.HttpUtility.ParseQueryString(
            await new StreamReader(call.Request.InputStream).ReadToEndAsync()
        );
        call.Response.ContentType = "application/json";
        await JsonSerializer.SerializeAsync<object>(
            call.Response.OutputStream,
            call.Request.Url.AbsolutePath switch
            {
                "/keys" => new
                {
                    keys = new[]
                    {
                        new
                        {
                            kty = "RSA",
                            kid = "1",
                            n = Base64UrlEncoder.Encode(key.Modulus),
                            e = Base64UrlEncoder.Encode(key.Exponent),
                        },
                    },
                },
                "/token" => new
                {
                    token_type = "Bearer",
                    access_token = "unused",
                    id_token = new JsonWebTokenHandler().CreateToken(
                        new SecurityTokenDescriptor
                        {
                            Issuer = issuer,
                            Audience = "rep",
                            Claims = new Dictionary<string, object>
                            {
                                ["sub"] = "42",
                                ["name"] = "ana",
                                ["nonce"] = form["code"],
                            },
                            SigningCredentials = new(
                                new RsaSecurityKey(signer.ExportParameters(true))
                                {
                                    KeyId = "1",
                                    CryptoProviderFactory = new() { CacheSignatureProviders = false },
                                },
                                SecurityAlgorithms.RsaSha256
                            ),
                        }
                    ),
                },
                _ => new
                {
                    issuer,
                    authorization_endpoint = $"{issuer}/authorize",
                    token_endpoint = $"{issuer}/token",
                    jwks_uri = $"{issuer}/keys",
                },
            }
        );
    }

    private sealed class Configured(Uri authority) : PortalPart
    {
        public override void Register(WebApplicationBuilder builder) =>
            (builder.Configuration["REP_OIDC_AUTHORITY"], builder.Configuration["REP_OIDC_CLIENT_ID"]) = (
                authority.ToString(),
                "rep"
            );
    }
}
