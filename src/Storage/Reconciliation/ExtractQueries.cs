namespace Rep.Storage.Reconciliation;

public readonly record struct ErcotCutDay(string Id, string Origin, LocalDate Day, string Kwh);

public readonly record struct PointPeriod(string Esiid, LocalDate Start, LocalDate End, decimal Kwh);

public static class ExtractQueries
{
    public static Task<List<(string Esiid, LocalDate? Start)>> FirstErcotDates(
        this Reader reader,
        IEnumerable<string> esiids
    ) =>
        reader.Query<(string Esiid, LocalDate? Start)>(
            $"SELECT esiid, min(start_date) FROM ercot_points WHERE esiid {Sql.In(esiids)} GROUP BY esiid"
        );

    public static Task<List<ErcotOrderRow>> ErcotOrdersAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<ErcotOrderRow>($"SELECT * FROM ercot_orders WHERE esiid {Sql.In(esiids)}");

    public static Task<List<ErcotService>> ErcotServicesAt(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<ErcotService>(
            $"""
            SELECT p.esiid, s.start_date, s.end_date, s.status, s.tdsp_code, s.added
            FROM ercot_points p
            JOIN ercot_services s ON s.uid = p.id
            WHERE p.esiid {Sql.In(esiids)}
            """
        );

    public static Task<List<string>> PointsWithErcotCuts(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<string>($"SELECT DISTINCT esiid FROM ercot_cuts WHERE esiid {Sql.In(esiids)}");

    public static Task<List<ErcotCutDay>> ErcotCutDays(this Reader reader, string esiid) =>
        reader.Query<ErcotCutDay>(
            $"""
            SELECT c.id, c.origin, d.day, d.kwh
            FROM ercot_cuts c
            JOIN ercot_cut_days d ON d.cut = c.id
            WHERE c.esiid = {esiid} AND c.channel = 4
            ORDER BY coalesce(c.added, '')
            """
        );

    public static Task<LocalDate?> FirstErcotUsageDate(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT min(start_date) FROM ercot_usage");

    public static Task<bool> HasErcotCuts(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM ercot_cuts)");

    public static Task<bool> HasErcotOrders(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM ercot_orders)");

    public static Task<long> CountUnnamedErcotServices(this Reader reader) =>
        reader.First<long>(
            $"""
            SELECT count(*)
            FROM ercot_services s
            WHERE s.status = 'A' AND NOT EXISTS (SELECT 1 FROM ercot_points p WHERE p.id = s.uid)
            """
        );

    public static Task<List<LocalDate>> NamedExtractDays(this Reader reader) =>
        reader.Query<LocalDate>($"SELECT DISTINCT day FROM extract_days WHERE named ORDER BY day");

    public static Task<List<ExtractDay>> ExtractDaysBesides(this Reader reader, string kind) =>
        reader.Query<ExtractDay>($"SELECT * FROM extract_days WHERE kind <> {kind} ORDER BY day");

    public static Task<List<(string Id, string? Added, bool Deleted)>> StoredExtractRows(
        this Reader reader,
        string table,
        IEnumerable<string> ids
    ) =>
        reader.Query<(string Id, string? Added, bool Deleted)>(
            $"SELECT id, added, deleted FROM {Sql.Raw(table)} WHERE id {Sql.In(ids)}"
        );

    public static Task<LocalDate?> LastExtractDay(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT max(day) FROM extract_days");

    public static Task<List<PointPeriod>> OurPeriodsNotAtErcot(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<PointPeriod>(
            $"""
            SELECT u.esiid, u.start_date, u.end_date, u.quantity
            FROM usages u
            WHERE u.esiid {Sql.In(esiids)}
                AND u.standing <> 'void'
                AND u.start_date < u.end_date
                AND NOT EXISTS (
                    SELECT 1
                    FROM ercot_points p
                    JOIN ercot_usage e ON e.id = p.id || '/' || u.start_date || '/KH'
                    WHERE p.esiid = u.esiid AND e.end_date = u.end_date AND e.total = u.quantity
                )
            """
        );

    public static Task<List<PointPeriod>> ErcotPeriodsNotInBook(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<PointPeriod>(
            $"""
            SELECT p.esiid, e.start_date, e.end_date, e.total
            FROM ercot_points p
            JOIN ercot_usage e ON e.uid = p.id
            WHERE p.esiid {Sql.In(esiids)}
                AND e.meter_type = 'KH'
                AND NOT EXISTS (
                    SELECT 1
                    FROM usages u
                    WHERE u.esiid = p.esiid
                        AND u.standing <> 'void'
                        AND u.start_date = e.start_date
                        AND u.end_date = e.end_date
                        AND u.quantity = e.total
                )
            """
        );

    public static Task<List<PointPeriod>> PeriodsOnEitherSide(this Reader reader, IEnumerable<string> esiids) =>
        reader.Query<PointPeriod>(
            $"""
            SELECT p.esiid, e.start_date, e.end_date, e.total
            FROM ercot_points p
            JOIN ercot_usage e ON e.uid = p.id
            WHERE p.esiid {Sql.In(esiids)} AND e.meter_type = 'KH'
            UNION ALL
            SELECT esiid, start_date, end_date, quantity
            FROM usages
            WHERE esiid {Sql.In(esiids)} AND standing <> 'void' AND start_date < end_date
            """
        );
}
