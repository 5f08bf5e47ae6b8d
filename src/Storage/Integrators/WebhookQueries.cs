using Rep.Domain.Integrators;

namespace Rep.Storage.Integrators;

public readonly record struct WebhookBacklog(string Client, long Waiting, long Failed, string? Fault);

public static class WebhookQueries
{
    public static Task<int> RestartWebhookCalls(this Writer writer, Instant now, string client) =>
        writer.Execute(
            $"UPDATE webhook_calls SET attempts = 0, next_try = {now} WHERE client = {client} AND attempts > 0"
        );

    public static Task<bool> HasWebhookCallsWaiting(this Reader reader, string client) =>
        reader.First<bool>($"SELECT TRUE FROM webhook_calls WHERE client = {client} AND next_try IS NOT NULL LIMIT 1");

    public static Task<List<WebhookCall>> WaitingWebhookCalls(this Reader reader, string client, int limit) =>
        reader.Query<WebhookCall>(
            $"SELECT * FROM webhook_calls WHERE client = {client} AND next_try IS NOT NULL ORDER BY place LIMIT {limit}"
        );

    public static Task<int> RecordWebhookFailure(this Writer writer, Instant? next, string fault, string id) =>
        writer.Execute(
            $"UPDATE webhook_calls SET attempts = attempts + 1, next_try = {next}, fault = {fault} WHERE id = {id}"
        );

    public static Task<int> DeleteWebhookCalls(this Writer writer, IEnumerable<string> done) =>
        writer.Execute($"DELETE FROM webhook_calls WHERE id {Sql.In(done)}");

    public static Task<List<WebhookBacklog>> WebhookBacklogs(this Reader reader) =>
        reader.Query<WebhookBacklog>(
            $"SELECT client, count(*), count(fault), max(fault) FROM webhook_calls GROUP BY client"
        );
}
