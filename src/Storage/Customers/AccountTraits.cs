namespace Rep.Storage.Customers;

/// <summary>What reports and a warehouse group accounts by.</summary>
internal static class AccountTraits
{
    /// <summary>How customers <c>c</c> came to us.</summary>
    public static Sql Channel =>
        $"""
            CASE WHEN EXISTS (SELECT 1 FROM deals k WHERE k.account = c.account AND k.broker IS NOT NULL) THEN 'broker'
            WHEN c.agent IS NOT NULL THEN 'agent' ELSE coalesce((
                SELECT CASE
                    WHEN g.client IS NOT NULL THEN 'api'
                    WHEN json(g.consent) ->> 'method' = 'web' THEN 'web'
                    ELSE 'staff'
                END
                FROM sign_ups g WHERE g.account = c.account AND g.opens
            ), 'other') END
            """;

    /// <summary>To follow customers <c>c</c>: the plan and TDSP of each one's last service, as <c>latest</c>.</summary>
    public static Sql LatestService =>
        $"""
            LEFT JOIN (
                SELECT s.account, u.product AS plan, p.tdsp,
                    row_number() OVER (PARTITION BY s.account ORDER BY s.start_date DESC, s.esiid) AS age
                FROM services s JOIN service_points p ON p.esiid = s.esiid
                    LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number
            ) AS latest ON latest.account = c.account AND latest.age = 1
            """;
}
