namespace Rep.Storage.Work;

public static class AlertQueries
{
    public static Task<int> RaiseAlert(this Writer writer, string id, string cause, string message, Instant now) =>
        writer.Execute(
            $"""
            INSERT INTO alerts (id, cause, message, first_seen, last_seen, repeats, mailed, posted)
            VALUES ({id}, {cause}, {message}, {now}, {now}, 1, FALSE, FALSE)
            ON CONFLICT (cause)
            WHERE cleared IS NULL DO UPDATE SET message = excluded.message,
                last_seen = excluded.last_seen, repeats = alerts.repeats + 1
            """
        );

    public static Task<int> AcknowledgeAlert(
        this Writer writer,
        string by,
        string watchedPattern,
        Instant now,
        string id
    ) =>
        writer.Execute(
            $"""
            UPDATE alerts
            SET acknowledged_by = {by}, cleared = CASE WHEN cause LIKE {watchedPattern} THEN cleared ELSE {now} END
            WHERE id = {id} AND acknowledged_by IS NULL
            """
        );

    public static Task<int> ClearAlertsBesides(
        this Writer writer,
        Instant now,
        string watchedPattern,
        IEnumerable<string> causes
    ) =>
        writer.Execute(
            $"""
            UPDATE alerts
            SET cleared = {now}
            WHERE cleared IS NULL AND cause LIKE {watchedPattern} AND NOT (cause {Sql.In(causes)})
            """
        );

    public static Task<List<Alert>> UnsentAlerts(this Reader reader) =>
        reader.Query<Alert>($"SELECT * FROM alerts WHERE cleared IS NULL AND NOT (mailed AND posted)");

    public static Task<int> MarkAlertMailed(this Writer writer, string id) =>
        writer.Execute($"UPDATE alerts SET mailed = TRUE WHERE id = {id}");

    public static Task<int> MarkAlertPosted(this Writer writer, string id) =>
        writer.Execute($"UPDATE alerts SET posted = TRUE WHERE id = {id}");

    public static Task<List<string>> UnacknowledgedAlerts(this Reader reader) =>
        reader.Query<string>(
            $"""
            SELECT message
            FROM alerts
            WHERE cleared IS NULL AND acknowledged_by IS NULL
            ORDER BY first_seen DESC LIMIT 3
            """
        );
}
