namespace Rep.Storage.Work;

/// <summary>One of some equal parts of the book. An account's last character says which it is in.</summary>
public readonly record struct Slice(int Number, int Count)
{
    private static readonly char[] Endings = [.. "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

    /// <summary>
    /// The first slice also takes every character that is not listed, so each account is in exactly one.
    /// </summary>
    internal Sql Holds(Sql account)
    {
        var (number, count) = this;
        Sql last = $"substr({account}, length({account}))";
        var own = Endings.Where(ending => ending % count == number).Select(char.ToString);
        var others = Endings.Where(ending => ending % count != number).Select(char.ToString);
        return number == 0 ? (Sql)$"NOT ({last} {Sql.In(others)})" : (Sql)$"{last} {Sql.In(own)}";
    }
}

/// <summary>
/// The grains that have asked to be looked at by a date. The cost follows what is due, and not the size of the book.
/// </summary>
public static class DueGrains
{
    public static Task<bool> IsAnyGrainDue(this Reader reader, LocalDate today) =>
        reader.First<bool>($"SELECT TRUE FROM states WHERE due <= {today} LIMIT 1");

    /// <summary>
    /// Tells each of a slice's due grains that the day begins, in one commit. Returns how many they were.
    /// </summary>
    public static Task<int> WakeDue(this Database database, Slice slice, LocalDate today, Instant now)
    {
        Sql grains = $"""
            SELECT kind, key FROM (
                SELECT kind, key, coalesce(CASE kind
                    WHEN 'point' THEN (SELECT account FROM services WHERE esiid = s.key ORDER BY number DESC LIMIT 1)
                    WHEN 'payment' THEN (SELECT account FROM payments WHERE id = s.key)
                    END, key) AS account
                FROM states s WHERE due <= {today}) AS due_grains
            WHERE {slice.Holds($"account")}
            """;
        return database.Transact(transaction => transaction.SendToAll<DayBegins>(grains, "day", Messages.CauseAt(now)));
    }
}
