namespace Rep.Storage;

public static class MessageQueries
{
    public static Task<long> CountMessages(this Reader reader) => reader.First<long>($"SELECT count(*) FROM messages");

    public static Task<bool> HasWaitingMessages(this Reader reader) =>
        reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM messages WHERE NOT parked)");

    public static Task<int> RetryParkedMessages(this Writer writer, string key, string kind) =>
        writer.Execute(
            $"UPDATE messages SET parked = FALSE, attempts = 0 WHERE key = {key} AND kind = {kind} AND parked"
        );

    public static Task<string?> DiscardMessage(this Writer writer, long id) =>
        writer.First<string>($"DELETE FROM messages WHERE id = {id} RETURNING body");

    public static Task<int> UnparkMessages(this Writer writer, string key, string kind) =>
        writer.Execute($"UPDATE messages SET parked = FALSE WHERE key = {key} AND kind = {kind} AND parked");

    public static Task<long> CountPendingMessages(this Reader reader) =>
        reader.First<long>($"SELECT count(*) FROM messages WHERE NOT parked");

    /// <summary>A large import leaves the room of all its messages behind, empty.</summary>
    public static Task ShrinkMessages(this Database database) => database.GiveBackSpace("messages");
}
