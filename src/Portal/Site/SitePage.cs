using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Formats.Languages;
using Rep.Formats.Pdf;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;

namespace Rep.Portal.Site;

/// <summary>
/// A page that reads in <see cref="Load"/> and takes its forms in <see cref="Post"/>.
/// A refusal shows the page again with what was typed.
/// </summary>
public abstract class SitePage : ComponentBase
{
    private const string LanguageCookie = "rep-language";
    private const int MaxLength = 500;

    [CascadingParameter]
    internal HttpContext Http { get; set; } = null!;

    internal Catalog Catalogue { get; private set; } = null!;

    internal Wording Words { get; private set; } = new(false);

    internal Refusal? Refused { get; private set; }

    /// <summary>Whether there is enough to show the page.</summary>
    internal bool Ready { get; private protected set; }

    internal SiteUser? Login => Http.Features.Get<SiteUser>();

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

    private protected Language Language => Words.Spanish ? Language.Spanish : Language.English;

    /// <summary>
    /// The same each time that one form is sent with the same contents, so that a double tap does its work once.
    /// </summary>
    private protected string Request =>
        ApiKeys.HashOf(
            string.Join(
                '\n',
                Http.Request.Form.Where(f => !f.Key.StartsWith('_') && f.Key != "password")
                    .Select(f => $"{f.Key}={f.Value}")
                    .Prepend($"site/{Login?.Subject}{Http.Request.Path}{Http.Request.QueryString}")
            )
        )[..32];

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

    private protected virtual Language UsualLanguage => Language.English;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        Catalogue = await Catalogues.Current();
        try
        {
            await Begin();
            await Load();
            Ready = true;
            if (HttpMethods.IsPost(Http.Request.Method) && await Post(Text("do")) is { } next)
                Go(next);
        }
        catch (Refusal refusal)
        {
            (Refused, Http.Response.StatusCode) = (
                refusal,
                refusal is NotFound ? StatusCodes.Status404NotFound : StatusCodes.Status400BadRequest
            );
        }

        if (Http.Response.Headers.Location.Count == 0)
            await base.SetParametersAsync(ParameterView.Empty);
    }

    internal string Say(string english, params object?[] values) => Words.Say(english, values);

    /// <summary>A value from the form, or else from the address.</summary>
    internal string? Given(string name)
    {
        var sent =
            HttpMethods.IsPost(Http.Request.Method) && Http.Request.Form.TryGetValue(name, out var posted)
                ? posted
                : Http.Request.Query[name];
        return sent.FirstOrDefault()?.Trim() is { Length: > 0 } text
            ? string.Concat(text.Take(MaxLength).Where(c => !char.IsControl(c)))
            : null;
    }

    private protected string Text(string name) => Given(name) ?? throw Wrong(name, Say("Fill this in."));

    private protected string Password() => Http.Request.Form["password"].ToString();

    private protected T Typed<T>(string name, Func<Form, T> read, string problem)
    {
        var form = new Form(new Question(name, Text(name)));
        try
        {
            return read(form);
        }
        catch (Refusal)
        {
            throw Wrong(name, problem);
        }
    }

    private protected LocalDate Date(string name) =>
        Typed(
            name,
            form => form.Date(name) is { Year: >= 1990 and <= 2200 } date ? date : throw new Refusal(name),
            Say("Give a date, such as 03/25/2026.")
        );

    private protected Money Amount(string name) =>
        Typed(name, form => form.Money(name), Say("Give an amount, such as 80.00."));

    /// <param name="problem">In the visitor's language.</param>
    private protected static FieldRefusal Wrong(string name, string problem) =>
        new(name, problem) { IsTranslated = true };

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
        var chosen = Http.Request.Query["lang"].ToString() is "en" or "es"
            ? Http.Request.Query["lang"].ToString()
            : null;
        if (chosen is not null)
            Http.Response.Cookies.Append(
                LanguageCookie,
                chosen,
                new CookieOptions
                {
                    HttpOnly = true,
                    MaxAge = TimeSpan.FromDays(365),
                    SameSite = SameSiteMode.Lax,
                }
            );
        chosen ??= Http.Request.Cookies[LanguageCookie];
        Words = new(
            chosen is null
                ? UsualLanguage == Language.Spanish
                    || Http.Request.Headers.AcceptLanguage.ToString()
                        .StartsWith("es", StringComparison.OrdinalIgnoreCase)
                : chosen == "es"
        );
    }
}
