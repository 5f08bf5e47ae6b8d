namespace Rep.Portal.Site;

public partial class RegisterPage
{
    private protected override async Task<string?> Post(string action)
    {
        var opened = new List<SiteUser>();
        foreach (
            var (subject, token) in Http.Request.Query["for"].Zip(Http.Request.Query["token"]).Take(Logins.MaxPerEmail)
        )
        {
            if (await Logins.Register(Role, subject ?? "", token ?? "", Password()) is { } user)
                opened.Add(user);
        }

        if (opened.Count == 0)
            throw Wrong("token", Say("That link has expired or been used. Ask for another on the sign-in page."));
        return await Open(opened);
    }
}
