namespace Rep.Storage.Integrators;

/// <param name="Agent">Keeps it to one agent's customers and commissions, whatever its reach.</param>
[Table("api_keys")]
public sealed record ApiKey(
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
    /// <summary>A condition on <c>customers c</c>.</summary>
    internal Sql Reaches =>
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

    public Task<bool> ReachesAccount(Reader reader, AccountNumber account) =>
        reader.First<bool>($"SELECT TRUE FROM customers c WHERE c.account = {account} AND {Reaches}");
}

/// <summary>Whose records a key may see.</summary>
public enum Reach
{
    /// <summary>The accounts that it signed up.</summary>
    Own,

    /// <summary>Those, and the accounts that no key signed up.</summary>
    House,

    All,
}

public enum Scope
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
    Devices,
}
