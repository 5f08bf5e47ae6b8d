using Rep.Storage.Access;

namespace Rep.Cli.Access;

internal sealed class UserVerb : Verb
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = "What the user signs in as: a name or an e-mail address.",
    };
    private readonly Option<string> password = new("--password")
    {
        Description = "The password, or - to read it from standard input. Default: a random one, printed once.",
        HelpName = "TEXT",
    };

    public override Command Build()
    {
        var groups = new Option<string[]>("--group")
        {
            Description =
                "A group to join; repeat it for more. Default: administrators for the first user, and viewers after that.",
            HelpName = "GROUP",
        };
        return new Command("user", "Staff sign-ins.")
        {
            OnBook(new Command("add", "Add a member of staff.") { name, groups, password }, async (call, book, _) =>
            {
                var joined = call.GetValue(groups) is [_, ..] named
                    ? named
                    : [await book.Database.HasUsers() ? "viewers" : Group.Administrators];
                return await WithPassword(
                    call,
                    secret => book.Get<Staff>().Add(Actor.Operator, call.GetValue(name)!, secret, joined),
                    $"Added {call.GetValue(name)} to {string.Join(", ", joined)}."
                );
            }),
            OnBook(
                new Command("reset", "Give a user a new password, lift a lockout and forget their authenticator.")
                {
                    name,
                    password,
                },
                (call, book, _) =>
                    WithPassword(
                        call,
                        secret => book.Get<Staff>().Reset(Actor.Operator, call.GetValue(name)!, secret),
                        $"Reset {call.GetValue(name)}."
                    )
            ),
        };
    }

    private async Task<int> WithPassword(ParseResult call, Func<string, Task> save, string done)
    {
        var given = call.GetValue(password);
        var secret = given == "-" ? Console.ReadLine() ?? "" : given ?? Staff.NewPassword();
        await save(secret);
        Console.Error.WriteLine(given is null ? $"{done} The password is shown only now:" : done);
        if (given is null)
            Console.WriteLine(secret);
        return Shell.Done;
    }
}
