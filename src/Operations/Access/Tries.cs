namespace Rep.Operations.Access;

/// <summary>Limits guessing. A try is counted before it is judged, so that many sent at once gain nothing.</summary>
public sealed class Tries(Database database, BookClock clock)
{
    /// <summary>False once the name has had its tries within the period.</summary>
    public async Task<bool> Take(string name, int allowed, Duration period) =>
        allowed >= await database.Transact(transaction => transaction.CountTry(name, clock.Now + period, clock.Now));

    public Task Clear(string name) => database.ForgetTries(name);
}
