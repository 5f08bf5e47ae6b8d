using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Storage.Usage;

namespace Rep.Storage.Wholesale;

/// <summary>A revision of a day's load at a point that we served.</summary>
/// <param name="Group">The key of its <see cref="ServedGroup"/>.</param>
/// <param name="Factor">Its scale factor, in <see cref="ScaleFactor.One"/>s.</param>
public readonly record struct ServedDay(
    long Slot,
    long Source,
    int Revised,
    bool Exported,
    EsiId Esiid,
    byte[] Packed,
    string Group,
    long Factor
)
{
    public MeterDay Row => new(Slot, Source, Revised, Exported, FromRead: false, Esiid, Packed);
}

public sealed record ServedGroup(
    string Key,
    string Zone,
    string? Profile,
    string Tdsp,
    string? LossCode,
    string? Product,
    long Points,
    double Factors
);

public static class MeteredLoadQueries
{
    private static Sql Traits => $"f.zone, f.profile, f.tdsp, f.loss_code, upper(u.product) AS product";

    /// <summary>The same as one text, which is quicker to read for each meter.</summary>
    private static Sql GroupKey =>
        $"""
            f.zone || '|' || coalesce(f.profile, '') || '|' || f.tdsp || '|' || coalesce(f.loss_code, '') || '|'
                || coalesce(upper(u.product), '')
            """;

    /// <summary>A point that has no factor yet counts as one average premise.</summary>
    internal static Sql Factor => $"coalesce(f.factor, {(long)ScaleFactor.One})";

    private static Sql Served =>
        $"""
            services s
            JOIN scale_factors f ON f.esiid = s.esiid
            LEFT JOIN supplies u ON u.esiid = s.esiid AND u.number = s.number
            """;

    public static Task<bool> HasChangedDays(this Reader reader) =>
        reader.First<bool>($"SELECT TRUE FROM changed_days LIMIT 1");

    public static Task<List<(long Id, LocalDate Start, LocalDate End)>> AllChangedDays(this Reader reader) =>
        reader.Query<(long, LocalDate, LocalDate)>($"SELECT id, start_date, end_date FROM changed_days");

    public static Task<int> ForgetChangedDays(this Writer writer, IEnumerable<long> ids) =>
        writer.Execute($"DELETE FROM changed_days WHERE id {Sql.In(ids)}");

    public static IAsyncEnumerable<ServedDay> ServedDaysOn(this Reader reader, LocalDate day) =>
        reader.Stream<ServedDay>(
            $"""
            SELECT d.slot, d.source, d.revised, d.exported, d.esiid, d.packed, {GroupKey}, {Factor}
            FROM {Served} JOIN meter_days d ON d.esiid = s.esiid
            WHERE {MeterDayQueries.Within(new(day, day.PlusDays(1)))}  AND {MeterDayQueries.Serves(
                day
            )}
            ORDER BY d.slot
            """
        );

    public static Task<List<ServedGroup>> ServedGroupsOn(this Reader reader, LocalDate day) =>
        reader.Query<ServedGroup>(
            $"""
            SELECT {Traits}, min({GroupKey}) AS key, count(*) AS points, sum({Factor}) / 1000000000.0 AS factors
            FROM {Served} WHERE {MeterDayQueries.Serves(day)} GROUP BY 1, 2, 3, 4, 5
            """
        );

    public static Task<bool> HasMeteredLoadOn(this Reader reader, LocalDate day) =>
        reader.First<bool>($"SELECT TRUE FROM metered_load WHERE day = {day} LIMIT 1");

    public static Task<int> ForgetMeteredLoad(this Writer writer, LocalDate day) =>
        writer.Execute($"DELETE FROM metered_load WHERE day = {day}");

    public static Task<List<GroupLoad>> MeteredLoadIn(this Reader reader, DateInterval days) =>
        reader.Query<GroupLoad>($"SELECT * FROM metered_load WHERE day BETWEEN {days.Start} AND {days.End}");

    /// <summary>For each TDSP, the most points that had intervals on one day.</summary>
    public static Task<List<(string Tdsp, long Metered)>> MostMeteredSince(this Reader reader, LocalDate first) =>
        reader.Query<(string, long)>(
            $"""
            SELECT tdsp, max(metered)
            FROM (SELECT tdsp, sum(metered_points) AS metered FROM metered_load WHERE day >= {first} GROUP BY tdsp, day) AS days
            GROUP BY tdsp
            """
        );
}
