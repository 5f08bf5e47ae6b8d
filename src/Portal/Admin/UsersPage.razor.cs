namespace Rep.Portal.Admin;

public partial class UsersPage
{
    private List<Group> groups = [];
    private (string Name, string Password)? issued;

    private protected override Permission? Needs => Permission.Administer;

    private protected override async Task Load() => groups = await Staff.Groups(Database);

    private static string BoxFor(string group) => $"In {group.Replace('-', ' ')}";

    private IEnumerable<Question> Boxes(IEnumerable<string> joined) =>
        groups.Select(group => new Question(BoxFor(group.Name), joined.Contains(group.Name)));

    private string[] Ticked(Form form) => [.. groups.Select(group => group.Name).Where(name => form.Has(BoxFor(name)))];

    private Task Add() =>
        Prompt(
            "Add a user",
            "Add",
            [
                Question.Required("Name", hint: "What they sign in as."),
                new("Password") { IsSecret = true, Hint = "Leave it empty for a random one." },
                .. Boxes(["viewers"]),
            ],
            async form =>
            {
                var password = form.Optional("Password") ?? Staff.NewPassword();
                await Staff.Add(Actor, form.Text("Name"), password, Ticked(form));
                issued = form.Has("Password") ? null : (form.Text("Name"), password);
                return "Added.";
            }
        );

    private async Task<Member?> Read(string name) =>
        await Staff.Find(Database, name) is { } user
            ? new(user, [.. (await Staff.GroupsOf(Database, name)).Select(group => group.Name)])
            : null;

    private async Task Change(string name) =>
        await Edit(
            name,
            (await Read(name))!,
            () => Read(name),
            member =>
                [
                    .. Boxes(member.Groups),
                    new("Single sign-on subject", member.User.ProviderSubject),
                    new("Disabled", member.User.Disabled),
                ],
            (form, _) =>
                Staff
                    .Edit(Actor, name, Ticked(form), form.Has("Disabled"), form.Optional("Single sign-on subject"))
                    .Says("Saved.")
        );

    private Task Reset(string name) =>
        Prompt(
            $"Reset {name}?",
            "Reset",
            [],
            async _ =>
            {
                // Their own session would end before they had seen the new password.
                var password =
                    name == Actor.Name
                        ? throw new Refusal("Change your own password under your name, at the foot of the menu.")
                        : Staff.NewPassword();
                await Staff.Reset(Actor, name, password);
                issued = (name, password);
                return null;
            },
            "It gives a new password, lifts a lockout, forgets the authenticator app and ends their sessions."
        );

    private sealed record Member(User User, string[] Groups);
}
