using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Rep.Storage.Commissions;
using Rep.Storage.Integrators;

namespace Rep.Operations.Integrators;

public sealed class ApiKeys(Database database, BookClock clock, Auditor auditor)
{
    public const int DefaultPerMinute = 600;

    private const int MaxNameLength = 60;

    /// <summary>Returns the key, which has no right that is not named. Only its hash is kept.</summary>
    public async Task<string> Add(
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
        var key = new ApiKey(name, HashOf(secret), [.. scopes.Distinct()], reach, agent, perMinute, clock.Now);
        await auditor.Change(
            actor,
            Permission.Administer,
            "AddKey",
            $"key/{name}",
            string.Join(", ", key.Scopes.Select(s => s.Word())),
            async transaction =>
            {
                if (agent is not null && !await transaction.HasAgent(agent))
                    throw new Refusal($"There is no agent {agent}.");
                if (await transaction.HasLiveApiKey(name))
                    throw new Refusal(
                        $"There is already a key called {name}. To replace it, revoke it first: the new one keeps its accounts."
                    );
                await transaction.DeleteApiKey(name);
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

    public Task Revoke(Actor actor, string name) =>
        auditor.Change(actor, Permission.Administer, "RevokeKey", $"key/{name}", null, async transaction =>
        {
            if (await transaction.RevokeApiKey(clock.Now, name) == 0)
                throw new Refusal($"There is no key called {name}.");
        });

    public Task<List<ApiKey>> List(Actor actor)
    {
        actor.Need(Permission.Administer);
        return database.AllApiKeys();
    }

    /// <summary>The key, unless it is revoked or its agent is terminated.</summary>
    public Task<ApiKey?> Find(string secret) => database.LiveApiKeyByHash(HashOf(secret));

    public static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    // The secrets are 256 random bits, so a slow hash would add nothing.
    public static string HashOf(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    /// <summary>A key's scopes and reach limit it further.</summary>
    public static Actor ActorOf(ApiKey key) =>
        new(
            $"{key.Name} (API key)",
            new HashSet<Permission> { Permission.View, Permission.PlaceOrders, Permission.TakePayments }
        );
}
