using Rep.Operations.Work;
using Rep.Storage.Integrators;

namespace Rep.Operations.Integrators;

internal sealed class KeyReused(string key)
    : Refusal($"The idempotency key '{key}' was already used for a different request.");

internal static class Idempotency
{
    public const int KeptDays = 30;

    /// <summary>The first answer given to a client's key. A refused request uses no key up.</summary>
    /// <param name="work">Is given a name for the request, and must be harmless to run again under it: a call can be killed, or race its twin.</param>
    public static async Task<string> Once(
        Book book,
        string client,
        string key,
        string content,
        Func<string, Task<string>> work
    )
    {
        var digest = (await Payments.BankVault.Open(book)).Digest(content);
        var (first, answer) = await book.Database.Transact(async transaction =>
        {
            await transaction.AddApiRequestIfNew(client, key, digest, book.Now);
            return await transaction.ApiRequestOf(client, key);
        });
        // An upgrade has emptied the digests that had no key. Such a request is answered as before, and never done again.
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
            await book.Database.ForgetUnansweredRequest(client, key);
            throw;
        }

        return await book.Database.Transact(transaction => transaction.AnswerApiRequest(answer, client, key)) ?? answer;
    }
}

/// <summary>Forgets old idempotency keys, spent counts of tries and expired links.</summary>
internal sealed class ForgetRequests : Job
{
    public override string Name => "forget-requests";

    public override Duration? Every => Duration.FromHours(6);

    public override Task<string?> Run(Book book, LocalDate today, CancellationToken cancel) =>
        book.Database.Transact(async transaction =>
        {
            var count =
                await transaction.ForgetApiRequestsBefore(book.Now - Duration.FromDays(Idempotency.KeptDays))
                + await transaction.ForgetOldTries(book.Now)
                + await transaction.ForgetExpiredLinks(book.Now);
            return count == 0 ? null : $"{count} forgotten";
        });
}
