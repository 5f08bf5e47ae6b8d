namespace Rep.Storage.Payments;

public static class BankQueries
{
    public static Task<long> LastBankSequence(this Reader reader) =>
        reader.First<long>($"SELECT coalesce(max(sequence), 0) FROM bank_entries");

    public static Task<int> CountBankFilesOn(this Reader reader, LocalDate today) =>
        reader.First<int>($"SELECT count(*) FROM bank_files WHERE date = {today}");

    public static Task<List<BankFile>> UnwrittenBankFiles(this Reader reader) =>
        reader.Query<BankFile>($"SELECT * FROM bank_files WHERE NOT written ORDER BY name");

    public static Task<int> MarkBankFileWritten(this Writer writer, string name) =>
        writer.Execute($"UPDATE bank_files SET written = TRUE WHERE name = {name}");

    public static Task<string?> BodyOfBankFile(this Reader reader, string name) =>
        reader.First<string>($"SELECT body FROM bank_files WHERE name = {name}");

    public static Task<int> AddBankKeyIfNew(this Writer writer, byte[] secret) =>
        writer.Execute($"INSERT INTO bank_keys (id, secret) VALUES (1, {secret}) ON CONFLICT DO NOTHING");

    public static Task<BankKeyRow?> StoredBankKey(this Reader reader) =>
        reader.First<BankKeyRow>($"SELECT secret, fingerprint FROM bank_keys");

    public static Task<bool> IsBankKeyInFile(this Reader reader) =>
        reader.First<bool>($"SELECT fingerprint IS NOT NULL FROM bank_keys");

    public static Task<byte[]?> LockExposedBankKey(this Writer writer) =>
        writer.First<byte[]>($"UPDATE bank_keys SET id = id WHERE fingerprint IS NULL RETURNING secret");

    public static Task<int> BlankBankKey(this Writer writer, byte[] blank, string fingerprint) =>
        writer.Execute($"UPDATE bank_keys SET secret = {blank}, fingerprint = {fingerprint}");

    public static Task<List<BankFile>> UnsentBankFiles(this Reader reader) =>
        reader.Query<BankFile>($"SELECT * FROM bank_files WHERE sent IS NULL ORDER BY name");

    public static Task<BankFile?> BankFileNamed(this Reader reader, string name) =>
        reader.First<BankFile>($"SELECT * FROM bank_files WHERE name = {name}");

    public static Task<int> MarkBankFileSent(this Writer writer, LocalDate sent, string by, string name) =>
        writer.Execute($"UPDATE bank_files SET sent = {sent}, sent_by = {by} WHERE name = {name} AND sent IS NULL");

    public static Task<List<(string Payment, string Trace)>> DebitsInBankFile(
        this Reader reader,
        string file,
        TransferPurpose purpose
    ) =>
        reader.Query<(string Payment, string Trace)>(
            $"SELECT subject, trace FROM bank_entries WHERE file = {file} AND purpose = {purpose}"
        );

    public static Task<int> MarkBankFileOffered(this Writer writer, Instant now, string name) =>
        writer.Execute($"UPDATE bank_files SET offered = {now} WHERE name = {name}");

    public static Task<List<BankEntry>> BankEntriesTraced(this Reader reader, IEnumerable<string> traces) =>
        reader.Query<BankEntry>($"SELECT * FROM bank_entries WHERE trace {Sql.In(traces)} ORDER BY sequence DESC");

    public static Task<List<(string Subject, LocalDate? Sent)>> PrenotesOf(
        this Reader reader,
        IEnumerable<string> subjects
    ) =>
        reader.Query<(string Subject, LocalDate? Sent)>(
            $"""
            SELECT e.subject, f.sent FROM bank_entries e JOIN bank_files f ON f.name = e.file
            WHERE e.subject {Sql.In(subjects)}
            """
        );

    public static Task<bool> IsBankFileNewerThanBackup(this Reader reader, string name) =>
        reader.First<bool>($"SELECT restored AND NOT EXISTS (SELECT 1 FROM bank_files WHERE name = {name}) FROM book");

    public static Task<List<(TransferPurpose Purpose, string Party)>> TransferParties(
        this Reader reader,
        TransferPurpose debit,
        TransferPurpose refund,
        TransferPurpose payout,
        TransferPurpose remittance
    ) =>
        reader.Query<(TransferPurpose Purpose, string Party)>(
            $"""
            SELECT {debit}, account FROM customers UNION ALL SELECT {refund}, account FROM customers
            UNION ALL SELECT {payout}, agent FROM agents UNION ALL SELECT DISTINCT {remittance}, tdsp FROM invoices
            """
        );
}
