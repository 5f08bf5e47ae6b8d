namespace Rep.Operations.Access;

/// <summary>Limits guessing. A try is counted before it is judged, so that many sent at once gain nothing.</summary>
internal static class Tries
{
    /// <summary>False once the name has had its tries within the period.</summary>
    public static async Task<bool> Take(Book book, string name, int allowed, Duration period) =>
        allowed >= await book.Database.Transact(transaction => transaction.CountTry(name, book.Now + period, book.Now));

    public static Task Clear(Book book, string name) => book.Database.ForgetTries(name);
}
