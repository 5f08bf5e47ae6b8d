namespace Rep.Operations.Access;

/// <summary>Limits guessing. A try is counted before it is judged, so that many sent at once gain nothing.</summary>
internal static class Tries
{
    /// <summary>False once the name has had its tries within the period.</summary>
    public static async Task<bool> Take(Book book, string name, int allowed, Duration period) =>
        allowed
        >= await book.Database.Transact(transaction =>
            transaction.First<int>(
                $"""
                INSERT INTO tries (name, count, until) VALUES ({name}, 1, {book.Now + period})
                ON CONFLICT (name) DO UPDATE SET
                    count = CASE WHEN tries.until <= {book.Now} THEN 1 ELSE tries.count + 1 END,
                    until = CASE WHEN tries.until <= {book.Now} THEN excluded.until ELSE tries.until END
                RETURNING count
                """
            )
        );

    public static Task Clear(Book book, string name) => book.Database.Execute($"DELETE FROM tries WHERE name = {name}");
}
