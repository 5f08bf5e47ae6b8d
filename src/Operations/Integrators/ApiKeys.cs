using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Rep.Operations.Integrators;

internal enum Scope
{
    Locations,
    Quotes,
    Orders,
    OrderStatus,
    Billing,
    Payments,
    Agents,
    CashAgent,
    Weather,
}

/// <summary>Whose records a key may see.</summary>
internal enum Reach
{
    /// <summary>The accounts that it signed up.</summary>
    Own,

    /// <summary>Those, and the accounts that no key signed up.</summary>
    House,

    All,
}

/// <param name="Agent">Keeps it to one agent's customers and commissions, whatever its reach.</param>
[Table("api_keys")]
internal sealed record ApiKey(
    string Name,
    string Hash,
    ImmutableArray<Scope> Scopes,
    Reach Reach,
    string? Agent,
    int PerMinute,
    Instant Added,
    Instant? Revoked = null
) : Row
{
    private static readonly HashSet<Permission> Permissions =
    [
        Permission.View,
        Permission.PlaceOrders,
        Permission.TakePayments,
    ];

    public Actor Actor => new($"{Name} (API key)", Permissions);

    /// <summary>A condition on <c>customers c</c>.</summary>
    public Sql Reaches =>
        (Agent, Reach) switch
        {
            ({ } agent, _) => $"c.agent = {agent}",
            (_, Reach.Own) =>
                $"EXISTS (SELECT 1 FROM sign_ups s WHERE s.account = c.account AND s.opens AND s.client = {Name})",
            (_, Reach.House) =>
                $"NOT EXISTS (SELECT 1 FROM sign_ups s WHERE s.account = c.account AND s.opens AND s.client <> {Name})",
            _ => Sql.Raw("TRUE"),
        };

    public bool ReachesAgent(string agent) => Agent is null ? Reach != Reach.Own : Agent == agent;

    public Task<bool> ReachesAccount(Reader reader, string account) =>
        reader.First<bool>($"SELECT TRUE FROM customers c WHERE c.account = {account} AND {Reaches}");
}

internal static class ApiKeys
{
    public const int DefaultPerMinute = 600;

    private const int MaxNameLength = 60;

    /// <summary>Returns the key, which has no right that is not named. Only its hash is kept.</summary>
    public static async Task<string> Add(
        Book book,
        Actor actor,
        string name,
        IReadOnlyList<Scope> scopes,
        Reach reach = Reach.Own,
        string? agent = null,
        int perMinute = DefaultPerMinute
    )
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > MaxNameLength || name.Any(char.IsControl))
            throw new Refusal($"A key needs a name of up to {MaxNameLength} characters.");
        if (perMinute < 1)
            throw new Refusal("A key's rate is at least one request a minute.");

        // An agent sees their customers' status, and not their money.
        if (
            agent is not null
            && scopes.Any(scope => scope is Scope.Billing or Scope.Payments or Scope.CashAgent or Scope.Weather)
        )
            throw new Refusal("An agent's key cannot have the scope billing, payments, cash-agent or weather.");

        var secret = $"rep_{NewSecret()}";
        var key = new ApiKey(name, HashOf(secret), [.. scopes.Distinct()], reach, agent, perMinute, book.Now);
        await book.Change(
            actor,
            Permission.Administer,
            "AddKey",
            $"key/{name}",
            string.Join(", ", key.Scopes.Select(s => s.Word())),
            async transaction =>
            {
                if (
                    agent is not null
                    && !await transaction.First<bool>($"SELECT TRUE FROM agents WHERE agent = {agent}")
                )
                    throw new Refusal($"There is no agent {agent}.");
                if (await transaction.First<bool>($"SELECT TRUE FROM api_keys WHERE name = {name} AND revoked IS NULL"))
                    throw new Refusal(
                        $"There is already a key called {name}. To replace it, revoke it first: the new one keeps its accounts."
                    );
                await transaction.Execute($"DELETE FROM api_keys WHERE name = {name}");
                await transaction.Write(key);
            }
        );
        return secret;
    }

    public static Scope[] ScopesOf(string list) =>
        [
            .. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    Words.Meaning<Scope>(word)
                    ?? throw new Refusal($"The scope '{word}' is none of {Words.Choices<Scope>()}.")
                ),
        ];

    public static Task Revoke(Book book, Actor actor, string name) =>
        book.Change(actor, Permission.Administer, "RevokeKey", $"key/{name}", null, async transaction =>
        {
            if (
                await transaction.Execute(
                    $"UPDATE api_keys SET revoked = coalesce(revoked, {book.Now}) WHERE name = {name}"
                ) == 0
            )
                throw new Refusal($"There is no key called {name}.");
        });

    public static Task<List<ApiKey>> List(Book book, Actor actor)
    {
        actor.Need(Permission.Administer);
        return book.Database.Query<ApiKey>($"SELECT * FROM api_keys ORDER BY name");
    }

    /// <summary>The key, unless it is revoked or its agent is terminated.</summary>
    public static Task<ApiKey?> Find(Book book, string secret) =>
        book.Database.First<ApiKey>(
            Sql.Prepared(
                $"""
                SELECT * FROM api_keys k WHERE hash = {HashOf(
                    secret
                )} AND revoked IS NULL AND NOT EXISTS (SELECT 1 FROM agents a WHERE a.agent = k.agent AND a.status = 'terminated')
                """
            )
        );

    public static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    // The secrets are 256 random bits, so a slow hash would add nothing.
    public static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
