using Rep.Operations.Work;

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
        Sql mine = $"client = {client} AND key = {key}";
        var (first, answer) = await book.Database.Transact(async transaction =>
        {
            await transaction.Execute(
                $"INSERT INTO api_requests (client, key, digest, at) VALUES ({client}, {key}, {digest}, {book.Now}) ON CONFLICT DO NOTHING"
            );
            return await transaction.First<(string, string?)>($"SELECT digest, answer FROM api_requests WHERE {mine}");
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
            await book.Database.Execute($"DELETE FROM api_requests WHERE {mine} AND answer IS NULL");
            throw;
        }

        return await book.Database.Transact(transaction =>
            transaction.First<string>(
                $"UPDATE api_requests SET answer = coalesce(answer, {answer}) WHERE {mine} RETURNING answer"
            )
        ) ?? answer;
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
                await transaction.Execute(
                    $"DELETE FROM api_requests WHERE at < {book.Now - Duration.FromDays(Idempotency.KeptDays)}"
                )
                + await transaction.Execute($"DELETE FROM tries WHERE until < {book.Now}")
                + await transaction.Execute($"DELETE FROM login_links WHERE expires < {book.Now}");
            return count == 0 ? null : $"{count} forgotten";
        });
}
