using Rep.Domain.Commissions;
using Rep.Domain.Payments;

namespace Rep.Storage.Commissions;

public static class CommissionQueries
{
    public static Task<List<Commission>> CommissionsOf(
        this Reader reader,
        string agent,
        string? month,
        string after,
        int limit
    ) =>
        reader.Query<Commission>(
            $"""
            SELECT *
            FROM commissions
            WHERE agent = {agent} {(month is null ? Sql.Empty : (Sql)$"AND month = {month}")} AND id > {after}
            ORDER BY id LIMIT {limit}
            """
        );

    public static Task<List<AgentTotal>> CommissionTotals(this Reader reader, string period, string agent) =>
        reader.Query<AgentTotal>(
            $"""
            SELECT {Sql.Raw(period)} AS period,
                sum(CASE kind WHEN 'residual' THEN amount ELSE 0 END) AS residuals,
                sum(CASE kind WHEN 'referral' THEN amount ELSE 0 END) AS referrals,
                sum(CASE kind WHEN 'correction' THEN amount ELSE 0 END) AS corrections,
                sum(CASE kind WHEN 'broker' THEN amount ELSE 0 END) AS fees,
                sum(CASE kind WHEN 'advance' THEN amount ELSE 0 END) AS advances
            FROM commissions
            WHERE agent = {agent}
            GROUP BY 1
            ORDER BY 1 DESC
            """
        );

    public static Task<bool> HasAgentSales(this Reader reader) =>
        reader.First<bool>(
            $"SELECT EXISTS (SELECT 1 FROM customers WHERE agent IS NOT NULL) OR EXISTS (SELECT 1 FROM former_agents) OR EXISTS (SELECT 1 FROM brokered_bills) OR EXISTS (SELECT 1 FROM deals)"
        );

    public static IAsyncEnumerable<ChangedBill> BillsChangedForAgents(
        this Reader reader,
        LocalDate since,
        CancellationToken cancel
    ) =>
        reader.Stream<ChangedBill>(
            $"""
            WITH changed AS (
                SELECT debt AS number FROM allocations WHERE date >= {since}
                UNION SELECT number FROM bills WHERE date >= {since}
                UNION SELECT number FROM bills WHERE cancelled >= {since}
            ), earners AS (
                SELECT b.number, CASE WHEN f.until IS NULL THEN c.agent ELSE f.agent END AS agent
                FROM bills b JOIN customers c ON c.account = b.account
                LEFT JOIN former_agents f ON f.account = b.account
                    AND f.until = (SELECT min(until) FROM former_agents WHERE account = b.account AND until > b.date)
                WHERE b.number IN (SELECT number FROM changed)
                UNION SELECT bill, broker FROM brokered_bills WHERE bill IN (SELECT number FROM changed)
            )
            SELECT b.number, b.account, b.date, b.status, b.total, b.bill, e.agent,
                (SELECT coalesce(sum(amount), 0) FROM allocations
                    WHERE debt IN (b.number, b.number || '-own')
                        AND credit_kind IN ({CreditKind.Payment}, {CreditKind.Adjustment})) AS paid,
                (SELECT coalesce(max(date), b.date) FROM allocations WHERE debt = b.number) AS last_paid
            FROM earners e JOIN bills b ON b.number = e.number
            WHERE e.agent IS NOT NULL
            """,
            cancel
        );

    public static IAsyncEnumerable<(string Month, string Agent, AccountNumber Account)> MonthsToRelease(
        this Reader reader,
        string open,
        CancellationToken cancel
    ) =>
        reader.Stream<(string Month, string Agent, AccountNumber Account)>(
            $"""
            SELECT month, agent, account FROM earnings WHERE month = {open}
            UNION
            SELECT month, agent, account FROM earnings WHERE NOT settled AND month < {open} ORDER BY 1, 2, 3
            """,
            cancel
        );

    public static IAsyncEnumerable<Commission> AllCommissions(this Reader reader) =>
        reader.Stream<Commission>($"SELECT * FROM commissions ORDER BY agent, date DESC, id");

    public static Task<List<Earning>> EarningsOfBills(this Reader reader, IEnumerable<string> ids) =>
        reader.Query<Earning>($"SELECT * FROM earnings WHERE bill {Sql.In(ids)} AND fees = '[]'");

    public static Task<List<Commission>> CommissionsInSlots(
        this Reader reader,
        IEnumerable<string> slots,
        IEnumerable<string> ids
    ) =>
        reader.Query<Commission>(
            $"""
            SELECT * FROM commissions WHERE slot {Sql.In(slots)}
            UNION
            SELECT * FROM commissions WHERE id {Sql.In(ids)}
            """
        );
}
