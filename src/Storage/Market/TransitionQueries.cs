namespace Rep.Storage.Market;

public sealed record UnclaimedPremise(
    string Esiid,
    string? Tdsp,
    string? Street,
    string? City,
    string? Zip,
    string? County
);

public static class TransitionQueries
{
    /// <summary>A row for each ESI ID, with the columns of <see cref="TransitionProgress"/>.</summary>
    internal static Sql Progress =>
        $"""
            SELECT t.esiid, t.role, t.account,
                CASE t.role WHEN 'gaining' THEN s.start_date ELSE s.end_date END AS date,
                CASE
                    WHEN t.role = 'gaining' THEN CASE
                        WHEN s.status = 'PE' THEN 'awaiting the initial read'
                        WHEN s.status = 'R' THEN 'rejected'
                        WHEN s.status = 'C' AND s.end_date IS NULL THEN 'cancelled'
                        ELSE 'served' END
                    WHEN s.status = 'PM' THEN 'awaiting the final read'
                    WHEN s.status <> 'C' THEN 'not scheduled'
                    WHEN EXISTS (
                        SELECT 1
                        FROM usages u
                        JOIN billings g ON g.id = u.id
                        WHERE u.esiid = s.esiid AND u.end_date = s.end_date
                    )
                        THEN 'final bill issued'
                    ELSE 'awaiting the final bill' END AS step,
                CASE t.role WHEN 'gaining' THEN coalesce(c.gaps, 'not in a customer file') ELSE '' END AS gaps
            FROM transitions t
            JOIN services s ON s.esiid = t.esiid AND s.number = t.service
            LEFT JOIN transition_contacts c ON c.esiid = t.esiid
            UNION ALL
            SELECT esiid, 'gaining', NULL, NULL, {Unclaimed}, gaps
            FROM transition_contacts c
            WHERE NOT EXISTS (SELECT 1 FROM transitions t WHERE t.esiid = c.esiid AND t.role = 'gaining')
            """;

    public const string Unclaimed = "in the customer file only";

    public static Task<List<(string Step, long Count, long WithGaps)>> TransitionSteps(this Reader reader) =>
        reader.Query<(string Step, long Count, long WithGaps)>(
            $"""
            SELECT step, count(*), sum(CASE WHEN gaps = '' THEN 0 ELSE 1 END)
            FROM ({TransitionQueries.Progress}) AS progress
            GROUP BY step
            ORDER BY step
            """
        );

    /// <summary>The running services in Texas that have no drop under way.</summary>
    public static Task<List<(string Esiid, AccountNumber Account)>> ServicesToDrop(this Reader reader) =>
        reader.Query<(string, AccountNumber)>(
            $"""
            SELECT s.esiid, s.account
            FROM services s
            JOIN service_points p ON p.esiid = s.esiid
            WHERE s.status IN ('E', 'PD', 'D')
                AND p.market = 'texas'
                AND NOT EXISTS (
                    SELECT 1
                    FROM orders o
                    WHERE o.esiid = s.esiid
                        AND o.kind = 'drop'
                        AND o.status IN ('queued', 'sent', 'acknowledged', 'scheduled')
                )
            """
        );

    /// <summary>The points of the customer files that have not come to us by themselves.</summary>
    public static Task<List<UnclaimedPremise>> UnclaimedPremises(this Reader reader) =>
        reader.Query<UnclaimedPremise>(
            $"""
            SELECT p.esiid, l.tdsp, l.street, l.city, l.zip, l.county
            FROM ({Progress}) AS p
            LEFT JOIN locations l ON l.esiid = p.esiid
            WHERE p.step = {Unclaimed}
            """
        );
}
