using Rep.Domain.Commissions;
using Rep.Storage.Integrators;

namespace Rep.Storage.Commissions;

public static class AgentQueries
{
    public static Task<List<Payout>> UnfiledPayouts(this Reader reader, int limit) =>
        reader.Query<Payout>(
            $"SELECT * FROM payouts WHERE bank IS NOT NULL AND file IS NULL ORDER BY id LIMIT {limit}"
        );

    public static Task<AgentRow?> AgentOf(this Reader reader, string agent) =>
        reader.First<AgentRow>($"SELECT * FROM agents WHERE agent = {agent}");

    public static Task<List<AgentCustomer>> CustomersOfAgent(
        this Reader reader,
        string agent,
        string after,
        ApiKey? key,
        int limit
    ) =>
        reader.Query<AgentCustomer>(
            $"""
            SELECT account, name,
                (SELECT min(start_date) FROM services s WHERE s.account = c.account AND status <> 'R') AS start,
                CASE (
                    SELECT min(CASE status WHEN 'PE' THEN 2 WHEN 'C' THEN 3 WHEN 'R' THEN 4 ELSE 1 END)
                    FROM services s
                    WHERE s.account = c.account
                )
                    WHEN 1 THEN 'in-service'
                    WHEN 3 THEN 'ended'
                    WHEN 4 THEN 'rejected'
                    ELSE 'pending' END AS status
            FROM customers c
            WHERE agent = {agent} AND account > {after} AND {key?.Reaches ?? Sql.Raw("TRUE")}
            ORDER BY account LIMIT {limit}
            """
        );

    public static Task<List<Payout>> LatestPayoutsOf(this Reader reader, string agent) =>
        reader.Query<Payout>($"SELECT * FROM payouts WHERE agent = {agent} ORDER BY date DESC LIMIT 24");

    public static Task<string?> PhoneCodeOf(this Reader reader, string agent) =>
        reader.First<string>($"SELECT code FROM agent_phone_codes WHERE agent = {agent}");

    public static Task<int> AddPhoneCodeIfNew(this Writer writer, string agent, string code) =>
        writer.Execute($"INSERT INTO agent_phone_codes (agent, code) VALUES ({agent}, {code}) ON CONFLICT DO NOTHING");

    public static Task<AgentRow?> AgentByPhoneCode(this Reader reader, string code) =>
        reader.First<AgentRow>(
            $"SELECT a.* FROM agents a JOIN agent_phone_codes p ON p.agent = a.agent WHERE p.code = {code}"
        );

    public static Task<List<string>> AgentsToPay(this Reader reader) =>
        reader.Query<string>(
            $"SELECT agent FROM agents WHERE balance > 0 AND (account IS NOT NULL OR bank IS NOT NULL)"
        );

    public static Task<bool> HasAgent(this Reader reader, string agent) =>
        reader.First<bool>($"SELECT TRUE FROM agents WHERE agent = {agent}");

    public static IAsyncEnumerable<AgentRow> AllAgents(this Reader reader) =>
        reader.Stream<AgentRow>($"SELECT * FROM agents ORDER BY agent");

    public static Task<List<(string Agent, Money Balance)>> AgentBalances(this Reader reader) =>
        reader.Query<(string Agent, Money Balance)>($"SELECT agent, balance FROM agents");

    public static Task<List<(string Agent, string Name)>> AgentNames(this Reader reader) =>
        reader.Query<(string Agent, string Name)>($"SELECT agent, name FROM agents");

    public static Task<Money> OwedToAgents(this Reader reader) =>
        reader.First<Money>($"SELECT coalesce(sum(balance), 0) FROM agents");
}
