using Rep.Domain.Settlement;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;

namespace Rep.Storage.Settlement;

/// <summary>How many points with the same traits we served for the same days.</summary>
public readonly record struct ServedCount(
    string Zone,
    string? Profile,
    string Tdsp,
    string? LossCode,
    LocalDate Start,
    LocalDate? End,
    long Points
);

/// <summary>The reads of one period, counted and added up.</summary>
public readonly record struct ReadCount(LocalDate Start, LocalDate End, long Reads, double Kwh);

/// <summary>A served point that has no intervals for a day.</summary>
public sealed record UnmeteredPoint(string Esiid, AccountNumber Account, string Zone, string? Profile, double Factor);

public static class ServedLoadQueries
{
    public static Task<List<ServedCount>> ServedCounts(this Reader reader, DateInterval days) =>
        reader.Query<ServedCount>(
            $"""
            SELECT f.zone, f.profile, f.tdsp, f.loss_code, s.start_date, s.end_date, count(*)
            FROM services s JOIN scale_factors f ON f.esiid = s.esiid
            WHERE s.status NOT IN ('PE', 'R') AND s.start_date <= {days.End}
                AND (s.end_date IS NULL OR s.end_date > {days.Start})
            GROUP BY 1, 2, 3, 4, 5, 6
            """
        );

    public static Task<List<ReadCount>> ReadCountsSince(this Reader reader, LocalDate first) =>
        reader.Query<ReadCount>(
            $"""
            SELECT start_date, end_date, count(*), sum(CAST(quantity AS double precision))
            FROM usages WHERE end_date > {first} AND standing <> 'void'
            GROUP BY 1, 2
            """
        );

    public static Task<List<UnmeteredLoad>> UnmeteredLoadOn(this Reader reader, LocalDate day) =>
        reader.Query<UnmeteredLoad>(
            $"""
            SELECT f.zone, f.profile, f.tdsp, f.loss_code, u.start_date AS start, u.end_date AS "end",
                count(*) AS points, coalesce(sum(CAST(u.quantity AS double precision)), 0) AS kwh,
                sum({MeteredLoadQueries.Factor}) / 1000000000.0 AS factors
            FROM ({Unmetered(day)}) AS s JOIN scale_factors f ON f.esiid = s.esiid
                LEFT JOIN usages u ON u.esiid = s.esiid AND u.start_date <= {day} AND u.end_date > {day}
                    AND {ScaleFactorQueries.Accepted}
            GROUP BY 1, 2, 3, 4, 5, 6
            ORDER BY 1, 2, 3, 4, 5, 6
            """
        );

    /// <summary>The largest first.</summary>
    public static Task<List<UnmeteredPoint>> UnmeteredPointsOn(this Reader reader, LocalDate day, int limit) =>
        reader.Query<UnmeteredPoint>(
            $"""
            SELECT s.esiid, s.account, f.zone, f.profile, {MeteredLoadQueries.Factor} / 1000000000.0 AS factor
            FROM ({Unmetered(day)}) AS lacking JOIN scale_factors f ON f.esiid = lacking.esiid
                JOIN services s ON s.esiid = lacking.esiid AND {MeterDayQueries.Serves(day)}
            ORDER BY 5 DESC, 1 LIMIT {limit}
            """
        );

    private static Sql Unmetered(LocalDate day) =>
        $"""
            SELECT esiid FROM services s WHERE {MeterDayQueries.Serves(day)}
            EXCEPT
            SELECT esiid FROM meter_days d WHERE {MeterDayQueries.Within(new(day, day.PlusDays(1)))} AND NOT exported
            """;
}
