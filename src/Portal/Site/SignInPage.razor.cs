namespace Rep.Portal.Site;

public partial class SignInPage
{
    private string Who => Role == Role.Agent ? Say("E-mail or agent id") : Say("E-mail or account number");

    private protected override async Task<string?> Post(string action)
    {
        var home = Sessions.HomeOf(Role);
        if (action == "link")
        {
            await Logins.SendLink(Role, Text("name"), $"{SiteUrl}{home}/register");
            return $"{home}/sign-in?done=link";
        }

        var opened = await Logins.SignIn(Role, Text("name"), Password());
        if (opened.Count == 0)
            throw Wrong("password", Say("That name and password do not match. After several tries, wait 15 minutes."));
        return await Open(opened);
    }
}
