using Rep.Domain.Catalogue;

namespace Rep.Storage;

public static class BookQueries
{
    /// <summary>What <see cref="Server"/> gives for a book that a cluster has served.</summary>
    public const string ClusterServer = "cluster";

    public static Task<string?> CatalogueBody(this Reader reader, CatalogueRow row) =>
        reader.First<string>($"SELECT body FROM catalogue WHERE kind = {row.Kind} AND key = {row.Key}");

    public static Task<bool> IsRestored(this Reader reader) => reader.First<bool>($"SELECT restored FROM book");

    public static Task<LocalDate> FinishedDay(this Reader reader) =>
        reader.First<LocalDate>($"SELECT finished_day FROM book");

    public static Task<bool> IsBankKeyExposed(this Reader reader) =>
        reader.First<bool>($"SELECT fingerprint IS NULL AND (SELECT sandbox_date FROM book) IS NULL FROM bank_keys");

    public static Task<Instant?> WentLive(this Reader reader) => reader.First<Instant?>($"SELECT went_live FROM book");

    public static Task<List<CatalogueRow>> WholeCatalogue(this Reader reader) =>
        reader.Query<CatalogueRow>($"SELECT * FROM catalogue ORDER BY kind, key");

    public static Task<int> MarkRestored(this Writer writer) => writer.Execute($"UPDATE book SET restored = TRUE");

    public static Task<int> MarkResumed(this Writer writer) => writer.Execute($"UPDATE book SET restored = FALSE");

    public static Task<int> SetSandboxDate(this Writer writer, LocalDate today) =>
        writer.Execute($"UPDATE book SET sandbox_date = {today}, catalogue_version = catalogue_version + 1");

    public static Task<int> SetFinishedDay(this Writer writer, LocalDate today) =>
        writer.Execute($"UPDATE book SET finished_day = {today}");

    public static Task<LocalDate?> SandboxDate(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT sandbox_date FROM book");

    public static Task<byte[]?> StoredCertificate(this Reader reader) =>
        reader.First<byte[]>($"SELECT pkcs12 FROM orleans_certificate");

    public static Task<int> AddCertificateIfNew(this Writer writer, byte[] pkcs12) =>
        writer.Execute($"INSERT INTO orleans_certificate VALUES (1, {pkcs12}) ON CONFLICT DO NOTHING");

    public static Task<int> SetServer(this Writer writer, string server) =>
        writer.Execute($"UPDATE book SET server = {server}");

    public static Task<int> SetServerIfOther(this Writer writer, string server) =>
        writer.Execute($"UPDATE book SET server = {server} WHERE server IS DISTINCT FROM {server}");

    public static Task<string?> Server(this Reader reader) => reader.First<string>($"SELECT server FROM book");

    public static Task<int> ClearServer(this Writer writer) => writer.Execute($"UPDATE book SET server = NULL");

    public static Task<bool> HasBegunWork(this Reader reader) =>
        reader.First<bool>(
            $"""
            SELECT EXISTS (SELECT 1 FROM transactions)
                OR EXISTS (SELECT 1 FROM bills)
                OR EXISTS (SELECT 1 FROM work_items)
            """
        );
}
