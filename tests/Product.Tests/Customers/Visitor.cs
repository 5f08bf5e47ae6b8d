using System.Net;
using System.Text.RegularExpressions;
using Rep.Operations.Access;
using Rep.Storage.Access;

namespace Rep.Tests.Customers;

/// <summary>Uses the site's forms as a browser would, with its own cookies. The pages have no script.</summary>
internal sealed partial class Visitor(Storefront shop) : IDisposable
{
    public const string Password = "a long enough password";

    private readonly SocketsHttpHandler handler = new() { UseProxy = false };

    private HttpClient Http => field ??= new(handler) { BaseAddress = new Uri(shop.Url) };

    public string Cookies => handler.CookieContainer.GetCookieHeader(new Uri(shop.Url));

    /// <summary>Where the last request ended, after any redirects.</summary>
    public Uri At { get; private set; }

    public static async Task<Visitor> SignedIn(Storefront shop, string subject, Role role = Role.Customer)
    {
        await shop.Book.Book.Get<Logins>().SetPassword(role, subject, Password);
        var visitor = new Visitor(shop);
        await visitor.Submit(
            role == Role.Agent ? "/agent/sign-in" : "/my/sign-in",
            "sign-in",
            $"name={subject}",
            $"password={Password}"
        );
        Assert.DoesNotContain("sign-in", visitor.At.AbsolutePath);
        return visitor;
    }

    /// <summary>What a reader sees of a page.</summary>
    public static string Words(Answer page) => Spaces().Replace(Tag().Replace(page.Text, " "), " ");

    public async Task<Answer> Get(string path) => await Read(await Http.GetAsync(path));

    public async Task<string> Sees(string path) => Words(await Get(path));

    /// <summary>The hidden fields of a page's form, with <c>name=value</c> pairs over them.</summary>
    public async Task<Dictionary<string, string>> Fill(string path, string action, params string[] pairs) =>
        FormOn(await Get(path), action, pairs);

    /// <summary>Asks to pay, and gives the form on the review that comes back.</summary>
    public async Task<Dictionary<string, string>> Review(string amount, string way = "saved") =>
        FormOn(await Post("/my/pay", await Fill("/my/pay", "review", $"amount={amount}", $"way={way}")), "pay");

    public static Dictionary<string, string> FormOn(Answer page, string action, params string[] pairs)
    {
        var form = page
            .Text.Split("<form")
            .LastOrDefault(part => part.Contains($"name=\"do\" value=\"{action}\"", StringComparison.Ordinal));
        Assert.True(form is not null, $"There is no form to {action}: {Words(page)}");
        var fields = Hidden()
            .Matches(form.Split("</form>")[0])
            .ToDictionary(field => field.Groups[1].Value, field => field.Groups[2].Value);
        // A stored value is sent as it was shown, unless it is changed.
        foreach (
            var (name, shown) in fields
                .Where(field =>
                    field.Key.StartsWith("_shown.", StringComparison.Ordinal)
                    && field.Key is not ("_shown.version" or "_shown.login")
                )
                .ToList()
        )
            fields[name["_shown.".Length..]] = shown;
        foreach (var pair in pairs.Select(pair => pair.Split('=', 2)))
            fields[pair[0]] = pair[1];
        return fields;
    }

    public async Task<Answer> Post(string path, Dictionary<string, string> fields) =>
        await Read(await Http.PostAsync(path, new FormUrlEncodedContent(fields)));

    public async Task<string> Submit(string path, string action, params string[] pairs) =>
        Words(await Post(path, await Fill(path, action, pairs)));

    public void Dispose() => Http.Dispose();

    [GeneratedRegex("<input type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"")]
    private static partial Regex Hidden();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private async Task<Answer> Read(HttpResponseMessage response)
    {
        using (response)
        {
            At = response.RequestMessage.RequestUri;
            var text = await response.Content.ReadAsStringAsync();

            // Angle brackets stay escaped, so that a test can tell text from markup.
            return new(
                response.StatusCode,
                response.Content.Headers.ContentType?.MediaType == "text/html"
                    ? WebUtility.HtmlDecode(text.Replace("&lt;", "&amp;lt;").Replace("&gt;", "&amp;gt;"))
                    : text
            );
        }
    }
}
