using Rep.Domain.Catalogue;
using Rep.Domain.Commissions;
using Rep.Operations.Commissions;
using Rep.Storage.Customers;

namespace Rep.Operations.Customers;

public sealed record OutageLine(string Name, string Phone);

/// <summary>Twilio's auth token is not a setting: it comes from REP_TWILIO_AUTH_TOKEN.</summary>
public sealed record PhoneLineSettings : Settings
{
    /// <summary>
    /// Where a caller who asks for a person is put through. With none, they are told the company's e-mail address.
    /// </summary>
    public string? StaffPhone { get; init; }

    /// <summary>At an account number and ZIP code, in one call.</summary>
    public int PhoneTries { get; init; } = 3;

    /// <summary>At one account, or at an agent's code from one number, in a day.</summary>
    public int PhoneTriesADay { get; init; } = 6;

    /// <summary>Up to nine wires companies, in the order of the menu.</summary>
    public ImmutableArray<OutageLine> OutageLines { get; init; } =
    [
        new("Oncor", "888-313-4747"),
        new("CenterPoint", "800-332-7143"),
        new("A E P Texas", "866-223-8508"),
        new("Texas New Mexico Power", "888-866-7456"),
    ];
}

/// <summary>Finds out who is on the phone.</summary>
public sealed class Callers(Database database, CatalogueStore catalogues, Agents agentDesk, Tries tryCounter)
{
    private static readonly string[] Letters = ["", .. Enumerable.Range('A', 26).Select(letter => $"{(char)letter}")];

    /// <summary>
    /// A keypad has no letters, so a caller leaves out the one or two that their account starts with.
    /// </summary>
    private static readonly string[] Prefixes =
    [
        .. Letters
            .SelectMany(_ => Letters, (first, second) => first + second)
            .SelectMany(letters => new[] { letters, $"{letters}-" })
            .Distinct(),
    ];

    /// <summary>Null for no match, for more than one, and after too many tries.</summary>
    public async Task<string?> Account(string digits, string zip)
    {
        if (zip.Length != 5 || !await MayTry($"phone/account/{digits}"))
            return null;
        var found = await database.AccountsInZip(Prefixes.Select(prefix => prefix + digits), zip);
        if (found is not [var account])
            return null;
        await tryCounter.Clear($"phone/account/{digits}");
        return account;
    }

    public async Task<AgentRow?> Agent(string code, string from)
    {
        if (!await MayTry($"phone/agent/{from}") || await agentDesk.WithPhoneCode(code) is not { } agent)
            return null;
        await tryCounter.Clear($"phone/agent/{from}");
        return agent;
    }

    private async Task<bool> MayTry(string name) =>
        await tryCounter.Take(
            name,
            (await catalogues.Current()).Settings<PhoneLineSettings>().PhoneTriesADay,
            Duration.FromDays(1)
        );
}
