using Rep.Domain.Access;

namespace Rep.Storage.Access;

public static class AuditQueries
{
    public static Task<bool> IsRequestDone(this Reader reader, string request) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM audit WHERE id = {request})");

    public static Task<string?> LastAuditedChange(this Reader reader, IEnumerable<string> besidesFiles) =>
        reader.First<string>(
            $"""
            SELECT id FROM audit WHERE action NOT IN ('RunJob', 'Export')
                AND subject NOT IN (SELECT 'file/' || id FROM files WHERE kind {Sql.In(besidesFiles)})
            ORDER BY at DESC LIMIT 1
            """
        );

    public static Task<List<AuditEntry>> AuditOf(this Reader reader, string subject) =>
        reader.Query<AuditEntry>($"SELECT * FROM audit WHERE subject = {subject} ORDER BY at");

    public static Task<bool> HasRecentBackup(this Reader reader, Instant since) =>
        reader.First<bool>(
            $"SELECT EXISTS (SELECT 1 FROM audit WHERE subject = 'book' AND action = 'Backup' AND at > {since})"
        );

    public static Task<AuditEntry?> AuditEntryOf(this Reader reader, string? entry) =>
        reader.First<AuditEntry>($"SELECT * FROM audit WHERE id = {entry}");

    public static Task<string?> DetailOfAuditEntry(this Reader reader, string begun) =>
        reader.First<string>($"SELECT detail FROM audit WHERE id = {begun}");

    public static Task<bool> HasAuditEntry(this Reader reader, string made) =>
        reader.First<bool>($"SELECT TRUE FROM audit WHERE id = {made}");
}
