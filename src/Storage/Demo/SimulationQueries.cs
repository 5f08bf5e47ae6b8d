using Rep.Domain.Market;

namespace Rep.Storage.Demo;

public readonly record struct SimulatedPoint(
    string Esiid,
    string Tdsp,
    AccountNumber Account,
    LocalDate Start,
    LocalDate? ReadThrough
);

public readonly record struct BilledPeriod(
    string Esiid,
    LocalDate Start,
    LocalDate End,
    decimal Quantity,
    Money? Total
);

public static class SimulationQueries
{
    public static Task<List<ServiceRow>> ServicesToAudit(this Reader reader, LocalDate today, bool playsUtilities) =>
        reader.Query<ServiceRow>(
            $"""
            SELECT *
            FROM services
            WHERE (status IN ('E', 'PD', 'D', 'PM') OR end_date > {today}) {Played(playsUtilities)}
            """
        );

    public static Task<List<BilledPeriod>> BilledPeriodsToAudit(this Reader reader, bool playsUtilities) =>
        reader.Query<BilledPeriod>(
            $"""
            SELECT esiid, u.start_date, u.end_date, u.quantity,
                (SELECT total FROM bills WHERE number = b.bill AND u.esiid IN (SELECT esiid FROM utility_accounts))
            FROM usages u
            JOIN billings b ON b.id = u.id
            WHERE TRUE {Played(playsUtilities)}
            """
        );

    public static Task<List<string>> PointsWithHolds(this Reader reader) =>
        reader.Query<string>(
            $"SELECT DISTINCT esiid FROM work_items WHERE closed IS NULL AND held AND esiid IS NOT NULL"
        );

    public static Task<(Money Lockbox, Money Debits, Money Returned)> SimulatedCash(
        this Reader reader,
        IEnumerable<string> answered
    ) =>
        reader.First<(Money Lockbox, Money Debits, Money Returned)>(
            $"""
            SELECT (
                SELECT coalesce(sum(p.amount), 0)
                FROM payments p
                JOIN files f ON f.id = p.file_id
                WHERE f.name LIKE '%-simulated-lockbox.bai'
            ),
                (
                    SELECT coalesce(sum(p.amount), 0)
                    FROM payments p
                    JOIN bank_entries e ON e.subject = p.id
                    WHERE e.file {Sql.In(answered)} AND p.status <> 'returned'
                ),
                (
                    SELECT coalesce(sum(amount), 0)
                    FROM payments
                    WHERE source = {RemittanceReceived.Source} AND reference LIKE 'NR%'
                )
            """
        );

    public static Task<List<SimulatedPoint>> PointsToSimulate(this Reader reader) =>
        reader.Query<SimulatedPoint>(
            $"""
            SELECT s.esiid, p.tdsp, s.account, s.start_date,
                (SELECT max(end_date) FROM usages u WHERE u.esiid = s.esiid AND u.standing <> 'void')
            FROM services s
            JOIN service_points p ON p.esiid = s.esiid
            WHERE s.status IN ('E', 'PD', 'D', 'PM') AND p.market = 'texas'
            ORDER BY s.esiid
            """
        );

    private static Sql Played(bool playsUtilities) =>
        playsUtilities ? Sql.Empty : (Sql)$"AND esiid NOT IN (SELECT esiid FROM utility_accounts)";
}
