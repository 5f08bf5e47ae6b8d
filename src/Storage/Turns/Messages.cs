namespace Rep.Storage;

/// <param name="Sender">Messages from one sender to one grain are applied in order.</param>
/// <param name="Cause">
/// When the import, command or business day that led to it began. See <see cref="Messages.CauseAt"/>.
/// </param>
/// <param name="Rank">The dispatcher takes the lowest first.</param>
/// <param name="FileId">The imported file that it comes from.</param>
[Table("messages")]
public sealed record MessageRow(
    string Kind,
    string Key,
    string Type,
    JsonText Body,
    string Sender,
    long Cause,
    int Rank,
    long? FileId = null
) : Row
{
    public static MessageRow Of(Envelope envelope, string sender, long cause) =>
        new(
            envelope.To.Kind,
            envelope.To.Key,
            StoredJson.NameOf(envelope.Message),
            JsonText.Of(envelope.Message),
            sender,
            cause,
            envelope.Message.Urgent ? 0 : Messages.RankOf(envelope.To.Kind)
        );
}

public sealed record PendingMessage(
    long Id,
    string Key,
    string Type,
    JsonText Body,
    string Sender,
    long Cause,
    int Attempts,
    bool Parked
)
{
    public Message Read() => (Message)Body.Read(StoredJson.MessageTypes[Type]);
}

[Table("messages", Write.Update)]
public sealed record MessageFailed(long Id, int Attempts, bool Parked) : Row;

public static class Messages
{
    /// <summary>A condition on a message: it is not from a file that is still being staged.</summary>
    internal static Sql IsSealed => $"(file_id IS NULL OR file_id NOT IN (SELECT file_id FROM unsealed_files))";

    /// <summary>
    /// Causes rise with time, and what a turn sends carries the earliest cause that it heard. So a piece of work is
    /// done when no message has its cause or an earlier one, which also finishes whatever a killed command left.
    /// </summary>
    public static long CauseAt(Instant now) => now.ToUnixTimeTicks();

    public static int RankOf(string kind) => Recipient.Kinds.IndexOf(kind) + 1;

    // It is asked five times a second. A planner that last saw the table empty would read and sort all of it each time.
    public static async Task<bool> AnyPending(this Database database, long cause, bool urgentOnly = false)
    {
        await using var moment = await database.KeySnapshot();
        return await moment.First<bool>(
            $"""
            SELECT TRUE
            FROM messages
            WHERE NOT parked AND {IsSealed} AND cause <= {cause} {(urgentOnly ? (Sql)$"AND rank = 0" : Sql.Empty)}
            ORDER BY rank DESC, key DESC LIMIT 1
            """
        );
    }

    /// <summary>
    /// Sends a message with no fields to every grain that a query names, as columns <c>kind</c> and <c>key</c>.
    /// </summary>
    internal static Task<int> SendToAll<TMessage>(this Transaction transaction, Sql grains, string sender, long cause)
        where TMessage : Message
    {
        var ranks = Sql.Join(" ", Recipient.Kinds.Select(Sql (kind) => $"WHEN {kind} THEN {RankOf(kind)}"));
        return transaction.Execute(
            $"""
            INSERT INTO messages (kind, key, type, body, sender, cause, rank)
            SELECT kind, key, {StoredJson.NameOf<TMessage>()}, {"{}"}, {sender}, {cause}, CASE kind {ranks} END
            FROM ({grains}) AS grains WHERE kind {Sql.In(Recipient.Kinds)} ORDER BY key
            """
        );
    }
}
