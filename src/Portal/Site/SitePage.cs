using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;

namespace Rep.Portal.Site;

/// <summary>
/// A page that reads in <see cref="Load"/> and takes its forms in <see cref="Post"/>.
/// A refusal shows the page again with what was typed.
/// </summary>
public abstract partial class SitePage : ComponentBase
{
    private const string LanguageCookie = "rep-language";
    private const string ReferralCookie = "rep-referral";

    [CascadingParameter]
    internal HttpContext Http { get; set; } = null!;

    internal Catalog Catalogue { get; private set; } = null!;

    internal Wording Words { get; private set; } = new(false);

    internal Refusal? Refused { get; private set; }

    /// <summary>Whether there is enough to show the page.</summary>
    internal bool Ready { get; private protected set; }

    internal SiteUser? Login => Http.Features.Get<SiteUser>();

    /// <summary>The visitor's other accounts.</summary>
    internal List<SiteUser> Others { get; private set; } = [];

    internal LocalDate Today => Catalogue.DateAt(Clock.Now);

    internal Role Role => Sessions.RoleAt(Http.Request.Path.Value!);

    [Inject]
    private protected Database Database { get; set; } = null!;

    [Inject]
    private protected GrainClient Grains { get; set; } = null!;

    [Inject]
    private protected CatalogueStore Catalogues { get; set; } = null!;

    [Inject]
    private protected BookClock Clock { get; set; } = null!;

    internal Language Language => Words.Spanish ? Language.Spanish : Language.English;

    /// <summary>
    /// Never taken from the request, whose Host header could send a sign-in link's token to a stranger.
    /// </summary>
    private protected string SiteUrl =>
        (
            Catalogue.Settings<ShopSettings>().SiteUrl
            ?? Http.RequestServices.GetRequiredService<IServer>()
                .Features.Get<IServerAddressesFeature>()!
                .Addresses.First()
        ).TrimEnd('/');

    /// <summary>Whose licence the footer gives. Null while the visitor could be of any market.</summary>
    internal virtual MarketRules? Market => null;

    private protected virtual Language UsualLanguage => Language.English;

    /// <summary>The agent whose link brought the visitor, however they have wandered since.</summary>
    private protected string? Referrer => Given("agent") ?? Http.Request.Cookies[ReferralCookie];

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        Catalogue = await Catalogues.Current();
        await Serve();
        if (Http.Response.Headers.Location.Count == 0)
            await base.SetParametersAsync(ParameterView.Empty);
    }

    /// <summary>By the address, or else by an earlier choice. Null if the visitor has made none.</summary>
    internal static Wording? LanguageChosen(HttpContext http) =>
        (
            http.Request.Query["lang"].FirstOrDefault(code => code is "en" or "es")
            ?? http.Request.Cookies[LanguageCookie]
        )
            is { } code
            ? new(code == "es")
            : null;

    private async Task Serve()
    {
        try
        {
            await Begin();
            await Load();
            Ready = true;
            if (!HttpMethods.IsPost(Http.Request.Method))
                return;

            await ThrowIfExpired();
            if (await Post(Text("do")) is { } next)
                Go(next);
        }
        catch (Exception error) when (error is Refusal or InputFault)
        {
            var refusal = error as Refusal ?? new Refusal(error.Message);
            (Refused, Http.Response.StatusCode) = (
                refusal,
                refusal is NotFound ? StatusCodes.Status404NotFound : StatusCodes.Status400BadRequest
            );
        }
    }

    internal string Say(string english, params object?[] values) => Words.Say(english, values);

    /// <summary>Signs in to some accounts, beside those that are open already, and says where to go.</summary>
    private protected async Task<string> Open(IReadOnlyList<SiteUser> opened)
    {
        SiteUser[] earlier = Login is not null && Role == Role.Customer ? [Login, .. Others] : [];
        await Sessions.Begin(
            Http,
            [.. opened.Concat(earlier).DistinctBy(user => user.Subject).Take(Logins.MaxPerEmail)]
        );
        return opened.Count > 1 && Role == Role.Customer ? "/my/accounts" : Sessions.HomeOf(Role);
    }

    /// <summary>Someone who came by an agent's link buys through that agent.</summary>
    internal Buyer Buyer => new(Referrer is null ? SalesChannel.Web : SalesChannel.Agent, Given("promo"));

    private protected void ForgetReferrer() => Http.Response.Cookies.Delete(ReferralCookie);

    private protected void Go(string address)
    {
        Http.Response.StatusCode = StatusCodes.Status303SeeOther;
        Http.Response.Headers.Location = address;
    }

    private protected virtual Task Identify() => Task.CompletedTask;

    private protected virtual Task Load() => Task.CompletedTask;

    /// <returns>Where to go next, or null to stay.</returns>
    private protected virtual Task<string?> Post(string action) => Task.FromResult<string?>(null);

    private async Task Begin()
    {
        await Identify();
        Others = Login is null ? [] : await Sessions.Others(Http, Role);

        var browserWantsSpanish = Http
            .Request.Headers.AcceptLanguage.ToString()
            .StartsWith("es", StringComparison.OrdinalIgnoreCase);
        Words = LanguageChosen(Http) ?? new(UsualLanguage == Language.Spanish || browserWantsSpanish);
        if (Http.Request.Query["lang"].ToString() is "en" or "es")
            Remember(LanguageCookie, Words.Code, days: 365);
        if (Role == Role.Customer && Given("agent") is { Length: <= Agent.MaxIdLength } agent)
            Remember(ReferralCookie, agent, days: 30);
    }

    private void Remember(string cookie, string value, int days) =>
        Http.Response.Cookies.Append(
            cookie,
            value,
            new CookieOptions
            {
                HttpOnly = true,
                MaxAge = TimeSpan.FromDays(days),
                SameSite = SameSiteMode.Lax,
            }
        );
}
