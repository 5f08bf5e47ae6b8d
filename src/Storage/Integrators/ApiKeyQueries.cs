namespace Rep.Storage.Integrators;

public static class ApiKeyQueries
{
    public static Task<bool> HasLiveApiKey(this Reader reader, string name) =>
        reader.First<bool>($"SELECT TRUE FROM api_keys WHERE name = {name} AND revoked IS NULL");

    public static Task<int> DeleteApiKey(this Writer writer, string name) =>
        writer.Execute($"DELETE FROM api_keys WHERE name = {name}");

    public static Task<int> RevokeApiKey(this Writer writer, Instant now, string name) =>
        writer.Execute($"UPDATE api_keys SET revoked = coalesce(revoked, {now}) WHERE name = {name}");

    public static Task<List<ApiKey>> AllApiKeys(this Reader reader) =>
        reader.Query<ApiKey>($"SELECT * FROM api_keys ORDER BY name");

    public static Task<ApiKey?> LiveApiKeyByHash(this Reader reader, string hash) =>
        reader.First<ApiKey>(
            Sql.Prepared(
                $"""
                SELECT *
                FROM api_keys k
                WHERE hash = {hash}
                    AND revoked IS NULL
                    AND NOT EXISTS (SELECT 1 FROM agents a WHERE a.agent = k.agent AND a.status = 'terminated')
                """
            )
        );

    public static Task<int> AddApiRequestIfNew(
        this Writer writer,
        string client,
        string key,
        string digest,
        Instant now
    ) =>
        writer.Execute(
            $"""
            INSERT INTO api_requests (client, key, digest, at)
            VALUES ({client}, {key}, {digest}, {now})
            ON CONFLICT DO NOTHING
            """
        );

    public static Task<(string Digest, string? Answer)> ApiRequestOf(this Reader reader, string client, string key) =>
        reader.First<(string Digest, string? Answer)>(
            $"SELECT digest, answer FROM api_requests WHERE client = {client} AND key = {key}"
        );

    public static Task<int> ForgetUnansweredRequest(this Writer writer, string client, string key) =>
        writer.Execute($"DELETE FROM api_requests WHERE client = {client} AND key = {key} AND answer IS NULL");

    public static Task<string?> AnswerApiRequest(this Writer writer, string answer, string client, string key) =>
        writer.First<string>(
            $"""
            UPDATE api_requests
            SET answer = coalesce(answer, {answer})
            WHERE client = {client} AND key = {key}
            RETURNING answer
            """
        );

    public static Task<int> ForgetApiRequestsBefore(this Writer writer, Instant until) =>
        writer.Execute($"DELETE FROM api_requests WHERE at < {until}");

    public static Task<ApiKey?> LiveApiKeyNamed(this Reader reader, string name) =>
        reader.First<ApiKey>($"SELECT * FROM api_keys WHERE name = {name} AND revoked IS NULL");
}
