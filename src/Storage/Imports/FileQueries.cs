namespace Rep.Storage.Imports;

public static class FileQueries
{
    /// <summary>The kind under which the market's files are stored.</summary>
    public const string MarketFiles = "X12 market files";

    public static Task<LocalDate?> FirstFileDate(this Reader reader) =>
        reader.First<LocalDate?>($"SELECT min(received) FROM files");

    public static Task<long?> FileIdOf(this Reader reader, string hash, string kind) =>
        reader.First<long?>($"SELECT id FROM files WHERE hash = {hash} AND kind = {kind}");

    public static Task<long> AddFile(
        this Writer writer,
        string hash,
        string name,
        string kind,
        long size,
        LocalDate today,
        Instant now,
        string receivedBy
    ) =>
        writer.First<long>(
            $"""
            INSERT INTO files (hash, name, kind, size, received, received_at, received_by)
            VALUES ({hash}, {name}, {kind}, {size}, {today}, {now}, {receivedBy}) RETURNING id
            """
        );

    public static Task<(bool IsSealed, long Taken)> FileStanding(this Reader reader, long id) =>
        reader.First<(bool IsSealed, long Taken)>($"SELECT sealed, applied + duplicate FROM files WHERE id = {id}");

    public static Task<List<long>> RefusedPlaces(this Reader reader, long id) =>
        reader.Query<long>($"SELECT place FROM refusals WHERE file_id = {id}");

    public static IAsyncEnumerable<string> RefusalsOf(this Reader reader, long id) =>
        reader.Stream<string>($"SELECT reason FROM refusals WHERE file_id = {id} ORDER BY place");

    public static Task<int> ForgetRefusals(this Writer writer, long id) =>
        writer.Execute($"DELETE FROM refusals WHERE file_id = {id}");

    public static Task<int> SealFile(this Writer writer, long applied, long duplicate, long refused, long id) =>
        writer.Execute(
            $"""
            UPDATE files
            SET applied = applied + {applied}, duplicate = duplicate + {duplicate}, refused = {refused}, sealed = TRUE
            WHERE id = {id}
            """
        );

    public static Task<int> SetRefusedCount(this Writer writer, long refused, long id) =>
        writer.Execute($"UPDATE files SET refused = {refused} WHERE id = {id}");

    public static Task<int> AddWholeFileRefusal(this Writer writer, long id, string reason) =>
        writer.Execute(
            $"INSERT INTO refusals (file_id, place, reason) VALUES ({id}, 0, {reason}) ON CONFLICT DO NOTHING"
        );

    public static Task<bool> HasFile(this Reader reader, string hash) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM files WHERE hash = {hash})");

    public static Task<int> AddUnknownFile(
        this Writer writer,
        string hash,
        string name,
        long size,
        LocalDate today,
        Instant now,
        string receivedBy
    ) =>
        writer.Execute(
            $"""
            INSERT INTO files (hash, name, kind, size, received, received_at, received_by, refused)
            VALUES ({hash}, {name}, 'unknown', {size}, {today}, {now}, {receivedBy}, 1)
            """
        );

    public static Task<(string Name, string Hash)> NameAndHashOfFile(this Reader reader, long id) =>
        reader.First<(string Name, string Hash)>($"SELECT name, hash FROM files WHERE id = {id}");

    public static Task<string?> HashOfFile(this Reader reader, long id) =>
        reader.First<string>($"SELECT hash FROM files WHERE id = {id}");
}
