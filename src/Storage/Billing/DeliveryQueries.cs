using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Storage.Billing;

public readonly record struct QueueLengths(long Pending, long Parked, long Undelivered, long Alerts);

public static class DeliveryQueries
{
    public static Task<DeliveryRow?> MailedDelivery(this Reader reader, string document) =>
        reader.First<DeliveryRow>(
            $"""
            SELECT *
            FROM deliveries
            WHERE document = {document} AND channel = 'email' AND sent IS NOT NULL AND batch IS NULL
            """
        );

    public static Task<List<DeliveryRow>> FirstUnsentDeliveries(this Reader reader) =>
        reader.Query<DeliveryRow>($"SELECT * FROM deliveries WHERE sent IS NULL ORDER BY document LIMIT 5000");

    public static Task<List<DeliveryRow>> WaitingDeliveries(
        this Reader reader,
        DeliveryChannel channel,
        string after,
        int limit
    ) =>
        reader.Query<DeliveryRow>(
            $"""
            SELECT * FROM deliveries WHERE sent IS NULL AND batch IS NULL AND channel = {channel} AND document > {after}
            ORDER BY document LIMIT {limit}
            """
        );

    public static Task<(long Count, string? LastNote)> FailingDeliveries(this Reader reader) =>
        reader.First<(long Count, string? LastNote)>(
            $"SELECT count(*), max(note) FROM deliveries WHERE sent IS NULL AND failing_since IS NOT NULL"
        );

    public static Task<List<PrintBatchRow>> UnpostedBatches(this Reader reader) =>
        reader.Query<PrintBatchRow>($"SELECT * FROM print_batches WHERE posted IS NULL ORDER BY name");

    public static Task<PrintBatchRow?> PrintBatchOfFile(this Reader reader, string file) =>
        reader.First<PrintBatchRow>($"SELECT * FROM print_batches WHERE substr(name, 11) = {file} ORDER BY name DESC");

    public static Task<List<DeliveryRow>> UnsentInBatch(this Reader reader, string batch) =>
        reader.Query<DeliveryRow>($"SELECT * FROM deliveries WHERE sent IS NULL AND batch = {batch}");

    public static Task<long> CountUnsentBills(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM deliveries WHERE sent IS NULL AND kind = 'bill'");

    public static Task<long> CountUnsentNotices(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM deliveries WHERE sent IS NULL AND kind = {Letters.NoticePaper}");

    public static Task<QueueLengths> QueueLengths(this Reader reader) =>
        reader.First<QueueLengths>(
            $"""
            SELECT count(CASE WHEN NOT parked THEN 1 END), count(CASE WHEN parked THEN 1 END),
                (SELECT count(*) FROM deliveries WHERE sent IS NULL),
                (SELECT count(*) FROM alerts WHERE cleared IS NULL)
            FROM messages
            """
        );

    private static Sql IsNeverPrinted => $"kind IN ({Letters.CopyPaper}, {Letters.NewsPaper})";

    private static Sql UnsentMail => $"sent IS NULL AND batch IS NULL AND channel = 'email'";

    public static Task<bool> HasUnsentMail(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM deliveries WHERE {UnsentMail})");

    public static Task<int> PrintInsteadOfMail(this Writer writer, string document, string note, LocalDate today) =>
        writer.Execute(PrintInstead($"document = {document}", note, today));

    public static Task<int> PrintAllUnsentMail(this Writer writer, string note, LocalDate today) =>
        writer.Execute(PrintInstead(UnsentMail, note, today));

    public static Task<int> PrintMailFailingSince(this Writer writer, Instant since, LocalDate today) =>
        writer.Execute(PrintInstead($"{UnsentMail} AND failing_since <= {since}", note: null, today));

    public static Task<int> DeferMail(this Writer writer, string document, string note, Instant now) =>
        writer.Execute(Defer($"document = {document}", note, now));

    public static Task<int> DeferAllUnsentMail(this Writer writer, string note, Instant now) =>
        writer.Execute(Defer(UnsentMail, note, now));

    /// <summary>Changes nothing if the batch was confirmed before.</summary>
    public static Task<int> MarkBatchPosted(this Writer writer, string batch, LocalDate posted, string by) =>
        writer.Execute(
            $"UPDATE print_batches SET posted = {posted}, posted_by = {by} WHERE name = {batch} AND posted IS NULL"
        );

    /// <summary>
    /// Gives up e-mail for some deliveries. They are printed, but for the copy of a notice that is posted anyway.
    /// </summary>
    /// <param name="note">Null keeps the one that each has.</param>
    private static Sql PrintInstead(Sql which, string? note, LocalDate today) =>
        $"""
            UPDATE deliveries SET channel = 'print', note = coalesce({note}, note), failing_since = NULL,
                sent = CASE WHEN {IsNeverPrinted} THEN {today} END,
                batch = CASE WHEN {IsNeverPrinted} THEN 'withdrawn' END
            WHERE {which}
            """;

    private static Sql Defer(Sql which, string note, Instant now) =>
        $"UPDATE deliveries SET failing_since = coalesce(failing_since, {now}), note = {note} WHERE {which}";
}
