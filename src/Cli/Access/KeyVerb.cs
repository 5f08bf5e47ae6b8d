using Rep.Operations.Integrators;
using Rep.Storage.Integrators;

namespace Rep.Cli.Access;

internal sealed class KeyVerb : Verb
{
    private readonly Argument<string> name = new("NAME") { Description = "Who the key is for." };

    public override Command Build() =>
        new("key", "API keys, and their webhooks.")
        {
            Add(),
            OnBook(new Command("revoke", "Stop a key at once.") { name }, async (call, book, _) =>
            {
                await book.Get<ApiKeys>().Revoke(Actor.Operator, call.GetValue(name)!);
                Console.WriteLine($"Revoked {call.GetValue(name)}.");
                return Shell.Done;
            }),
            OnBook(new Command("list", "List the keys."), async (_, book, _) =>
            {
                foreach (var key in await book.Get<ApiKeys>().List(Actor.Operator))
                    Console.WriteLine(
                        $"{key.Name}\t{(key.Revoked is null ? "active" : "revoked")}\t{key.Agent ?? key.Reach.Word()}\t{key.PerMinute}/min\t{string.Join(',', key.Scopes.Select(s => s.Word()))}"
                    );
                return Shell.Done;
            }),
            Webhook(),
        };

    private Command Add()
    {
        var scopes = new Option<string[]>("--scope")
        {
            Description = $"One of {Words.Choices<Scope>()}; repeat it for more. Default: none.",
            HelpName = "SCOPE",
        };
        var reach = WordOption<Reach>(
            "--reach",
            "Whose accounts it sees: those it signed up (the default); those too that no key signed up; or all."
        );
        var agent = new Option<string>("--agent")
        {
            Description = "Keep it to one agent's customers and commissions.",
            HelpName = "AGENT",
        };
        var rate = new Option<int>("--per-minute")
        {
            Description = "Its rate limit.",
            HelpName = "N",
            DefaultValueFactory = _ => ApiKeys.DefaultPerMinute,
        };
        return OnBook(
            new Command("add", "Make a key, and print it once.") { name, scopes, reach, agent, rate },
            async (call, book, _) =>
            {
                var chosen = ApiKeys.ScopesOf(string.Join(',', call.GetValue(scopes) ?? []));
                Console.WriteLine(
                    await book.Get<ApiKeys>()
                        .Add(
                            Actor.Operator,
                            call.GetValue(name)!,
                            chosen,
                            call.GetValue(reach) ?? Reach.Own,
                            call.GetValue(agent),
                            call.GetValue(rate)
                        )
                );
                if (chosen.Length == 0)
                    await Console.Error.WriteLineAsync(
                        "The key has no scope, so it can do nothing. Revoke it, and add it again with --scope."
                    );
                return Shell.Done;
            }
        );
    }

    private Command Webhook()
    {
        var url = new Argument<string>("URL") { Description = "Where its events are posted, or 'off'." };
        return OnBook(
            new Command("webhook", "Set a key's webhook, and print its new signing secret once.") { name, url },
            async (call, book, _) =>
            {
                if (call.GetValue(url) == "off")
                    await book.Get<Webhooks>().Stop(Actor.Operator, call.GetValue(name)!);
                else
                    Console.WriteLine(
                        await book.Get<Webhooks>().Set(Actor.Operator, call.GetValue(name)!, call.GetValue(url)!)
                    );
                return Shell.Done;
            }
        );
    }
}
