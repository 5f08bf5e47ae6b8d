using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Storage.Integrators;

namespace Rep.Operations.Integrators;

internal sealed class KeyReused(string key)
    : Refusal($"The idempotency key '{key}' was already used for a different request.");

public sealed class Idempotency(Database database, BookClock clock, BankVaults bankVaults)
{
    public const int KeptDays = 30;

    /// <summary>The first answer given to a client's key. A refused request uses no key up.</summary>
    /// <param name="work">
    /// Is given a name for the request, and must be harmless to run again under it: a call can be killed, or race its
    /// twin.
    /// </param>
    public async Task<string> Once(string client, string key, string content, Func<string, Task<string>> work)
    {
        var digest = (await bankVaults.Open()).Digest(content);
        var (first, answer) = await database.Transact(async transaction =>
        {
            await transaction.AddApiRequestIfNew(client, key, digest, clock.Now);
            return await transaction.ApiRequestOf(client, key);
        });
        // An upgrade has emptied the digests that had no key.
        // Such a request is answered as before, and never done again.
        if (first != digest && (first != "" || answer is null))
            throw new KeyReused(key);
        if (answer is not null)
            return answer;

        try
        {
            answer = await work(ApiKeys.HashOf($"{client}\n{key}\n{digest}")[..32]);
        }
        catch (Refusal)
        {
            await database.ForgetUnansweredRequest(client, key);
            throw;
        }

        return await database.Transact(transaction => transaction.AnswerApiRequest(answer, client, key)) ?? answer;
    }
}

/// <summary>Forgets old idempotency keys, spent counts of tries and expired links.</summary>
internal sealed class ForgetRequests(Database database, BookClock clock) : Job
{
    public override Duration? Every => Duration.FromHours(6);

    public override Task<string?> Run(LocalDate today, CancellationToken cancel) =>
        database.Transact(async transaction =>
        {
            var count =
                await transaction.ForgetApiRequestsBefore(clock.Now - Duration.FromDays(Idempotency.KeptDays))
                + await transaction.ForgetOldTries(clock.Now);
            return count == 0 ? null : $"{count} forgotten";
        });
}
