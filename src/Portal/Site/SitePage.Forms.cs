using Microsoft.AspNetCore.Antiforgery;
using Rep.Domain.Customers;
using Rep.Domain.Turns;
using Rep.Operations.Customers;
using Rep.Operations.Integrators;

namespace Rep.Portal.Site;

public abstract partial class SitePage
{
    /// <summary>Hidden fields whose names begin with this say what a form showed, and not what it asks.</summary>
    internal const string Shown = "_shown.";

    private const int MaxLength = 500;

    /// <summary>The record that the page's forms are checked against.</summary>
    internal virtual ShownVersion? Version => null;

    /// <summary>
    /// False for a form that another site may have sent, whose values are not put before the visitor.
    /// </summary>
    internal bool TrustsForm { get; private set; } = true;

    /// <summary>
    /// The same each time that one form is sent with the same contents, so that a double tap does its work once.
    /// </summary>
    private protected string Request
    {
        get
        {
            var asked = Http
                .Request.Form.Where(each => !each.Key.StartsWith('_') && each.Key != "password")
                .Select(each => $"{each.Key}={each.Value}");
            var place = $"site/{Login?.Subject}{Http.Request.Path}{Http.Request.QueryString}";
            return ApiKeys.HashOf(string.Join('\n', asked.Prepend(place)))[..32];
        }
    }

    /// <summary>The version that the form which was sent had shown.</summary>
    private protected ShownVersion? SentVersion =>
        HttpMethods.IsPost(Http.Request.Method)
        && Version is { } now
        && Http.Request.Form.TryGetValue(Shown + "version", out var text)
            ? ShownVersion.Parse(now.Owner, text.ToString())
            : null;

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

    /// <summary>Whether a field no longer holds the stored value that its form showed.</summary>
    internal bool IsChanged(string name) => Given(name) != Given(Shown + name);

    /// <param name="problem">In the visitor's language.</param>
    private protected static FieldRefusal Wrong(string name, string problem) =>
        new(name, problem) { IsTranslated = true };

    private protected string Text(string name) => Given(name) ?? throw Wrong(name, Say("Fill this in."));

    /// <summary>A field of many lines, or all the boxes of one name that are ticked.</summary>
    private protected string Lines(string name) =>
        HttpMethods.IsPost(Http.Request.Method) && TrustsForm
            ? string.Join('\n', Http.Request.Form[name].OfType<string>()).Trim()
            : "";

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
            form => form.Date(name) is { Year: >= 1990 } date ? date : throw new Refusal(name),
            Say("Give a date, such as 03/25/2026.")
        );

    private protected decimal Quantity(string name) =>
        Typed(
            name,
            form => form.Number(name) is > 0 and < 10_000_000 and var number ? number : throw new Refusal(name),
            Say("Give a number, such as 1000.")
        );

    private protected Money Amount(string name) =>
        Typed(name, form => form.Money(name), Say("Give an amount, such as 80.00."));

    /// <summary>Null if the four fields are empty.</summary>
    private protected Address? TypedAddress()
    {
        try
        {
            return PostalAddress.IfAny(Given("street"), Given("city"), Given("state"), Given("zip"));
        }
        catch (FieldRefusal refusal)
        {
            throw Wrong(
                refusal.Field,
                refusal.Field switch
                {
                    "state" => Say("Give the state's two letters."),
                    "zip" => Say("A ZIP code has five digits."),
                    _ => Say("Fill this in."),
                }
            );
        }
    }

    private async Task ThrowIfExpired()
    {
        if (!await Http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(Http))
        {
            TrustsForm = Http.Request.Headers["Sec-Fetch-Site"] == "same-origin";
            throw Wrong("", Say("That form had expired, so nothing was done. Please send it again."));
        }

        // Another tab has changed to another account, or signed in.
        if (Given(Shown + "login") is { } shownTo && shownTo != Login?.Subject)
        {
            TrustsForm = false;
            throw Wrong("", Say("That form was for another account, so nothing was done."));
        }
    }
}
