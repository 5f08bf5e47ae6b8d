using Rep.Domain.Commissions;

namespace Rep.Storage.Commissions;

public sealed record ChangedAdvance(
    string Broker,
    AccountNumber Account,
    string Deal,
    EsiId Esiid,
    Money Amount,
    bool IsCarried
)
{
    public AdvanceDue Due => new(Account, Deal, Esiid, Amount, IsCarried);
}

public static class BrokerQueries
{
    /// <summary>The contracts that have started or ended since their broker's grain last heard of them.</summary>
    public static Task<List<ChangedAdvance>> AdvancesChanged(this Reader reader, LocalDate today) =>
        reader.Query<ChangedAdvance>(
            $"""
            WITH running AS (
                SELECT k.* FROM deals k JOIN services s ON s.esiid = k.esiid AND s.number = k.service
                WHERE k.broker IS NOT NULL AND k.advance > 0 AND s.status NOT IN ('PE', 'R', 'C')
                    AND s.start_date <= {today} AND k.start_date <= {today}
                    AND NOT coalesce(k.end_date <= {today}, FALSE)
            )
            SELECT k.broker, k.account, k.id AS deal, k.esiid, k.advance AS amount, k.is_advance_carried AS is_carried
            FROM running k LEFT JOIN advances a ON a.account = k.account AND a.deal = k.id AND a.agent = k.broker
            WHERE coalesce(a.amount, 0) <> k.advance
            UNION ALL
            SELECT a.agent, a.account, a.deal, a.esiid, 0, FALSE
            FROM advances a LEFT JOIN running k ON a.account = k.account AND a.deal = k.id AND a.agent = k.broker
            WHERE a.amount <> 0 AND k.id IS NULL
            ORDER BY 1, 2, 3
            """
        );

    public static Task<List<Advance>> AdvancesOfAccounts(this Reader reader, IEnumerable<string> accounts) =>
        reader.Query<Advance>($"SELECT * FROM advances WHERE account {Sql.In(accounts)}");

    public static Task<Money> AdvancesLeftOf(this Reader reader, string broker) =>
        reader.First<Money>(
            $"SELECT coalesce(sum(amount - earned), 0) FROM advances WHERE agent = {broker} AND amount > 0 AND amount > earned"
        );

    public static async Task<Dictionary<string, AgentKind>> AgentKinds(this Reader reader) =>
        (await reader.Query<(string Agent, AgentKind Kind)>($"SELECT agent, kind FROM agents")).ToDictionary();

    public static Task<List<BrokerLine>> BrokerLinesOf(this Reader reader, string broker, string month) =>
        reader.Query<BrokerLine>(
            $"SELECT * FROM broker_lines WHERE agent = {broker} AND month = {month} ORDER BY account, esiid, date, length(id), id"
        );

    public static IAsyncEnumerable<BrokerLine> AllBrokerLines(this Reader reader) =>
        reader.Stream<BrokerLine>($"SELECT * FROM broker_lines ORDER BY agent, date, length(id), id");
}
