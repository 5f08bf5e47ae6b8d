using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Formats.X12;
using Rep.Operations.Imports;
using Rep.Storage.Imports;

namespace Rep.Operations.Market;

/// <summary>X12 files, which are parsed one chunk ahead of their <see cref="MarketIntake"/>.</summary>
public sealed class MarketImporter : FileImporter
{
    public override string Name => FileQueries.MarketFiles;

    public override Permission[] Needs => [Permission.ManageMarket];

    public override bool FindsDuplicates => true;

    public override bool Recognises(InputFile file, byte[] head) => X12Reader.Recognises(head);

    public override Task Stage(InputFile file, Staging staging) =>
        staging.Transaction.ByIndexes(async () =>
        {
            await using var stream = file.Open();
            var intake = new MarketIntake(file, staging);
            var markets = await PartnerMarkets.Load(staging.Transaction, staging.Catalogue);
            await foreach (var chunk in ReadAhead(Chunks(MarketFile.Read(stream, markets.Of))))
                await intake.Stage(chunk);
        });

    private static async IAsyncEnumerable<T> ReadAhead<T>(IEnumerable<T> items)
    {
        using var each = items.GetEnumerator();
        var next = Task.Run(each.MoveNext);
        try
        {
            while (await next)
            {
                var item = each.Current;
                next = Task.Run(each.MoveNext);
                yield return item;
            }
        }
        finally
        {
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Bounded by bytes too, since one transaction can hold a month of intervals.
    private static IEnumerable<List<X12Part>> Chunks(IEnumerable<X12Part> parts)
    {
        var chunk = new List<X12Part>();
        var bytes = 0L;
        foreach (var part in parts)
        {
            chunk.Add(part);
            bytes += (part as Received)?.Transaction.Length ?? 0;
            if (chunk.Count < 1000 && bytes < 1 << 22)
                continue;
            yield return chunk;
            (chunk, bytes) = ([], 0);
        }

        yield return chunk;
    }
}
