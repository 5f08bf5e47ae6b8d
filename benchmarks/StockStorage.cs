using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rep.Silo;
using Rep.Storage;

namespace Rep.Benchmarks;

[Alias("stock")]
internal interface IStockGrain : IGrainWithStringKey
{
    [Alias("keep")]
    Task Keep(string state);
}

/// <summary>
/// What a bill would cost on Orleans' own ADO.NET storage: one write for the usage, one for the invoice and one for the
/// bill, with no parsing, rating or rows.
/// </summary>
internal static class StockStorage
{
    public static async Task<double> Rate(Bench bench, Place billed, int accounts)
    {
        await using var database = Database.At(billed.Data, billed.Connection);
        Task<List<string>> States(string kind) =>
            database.Query<string>($"SELECT state FROM states WHERE kind = {kind} LIMIT {accounts}");
        var states = (await States("point")).Zip(await States("customer")).Index();

        var empty = await bench.NewBook(postgres: true, Month.Today);
        await using var book = await BookHost.Open(empty.Data, $"{empty.Connection};Maximum Pool Size=20");
        var (cluster, builder, (port, gateway)) = (
            await book.Cluster(),
            SiloSetup.NewHost(isServing: () => false),
            BookHost.FreePorts()
        );
        builder.UseOrleans(silo => cluster.Join(silo, new SiloPlace(IPAddress.Loopback, port, gateway)));
        using var host = builder.Build();
        await host.StartAsync();

        var grains = host.Services.GetRequiredService<IGrainFactory>();
        var watch = Stopwatch.StartNew();
        await Parallel.ForEachAsync(states, new ParallelOptions { MaxDegreeOfParallelism = 200 }, async (account, _) =>
        {
            var point = grains.GetGrain<IStockGrain>($"point-{account.Index}");
            await point.Keep(account.Item.First);
            await point.Keep(account.Item.First);
            await grains.GetGrain<IStockGrain>($"customer-{account.Index}").Keep(account.Item.Second);
        });
        var seconds = watch.Elapsed.TotalSeconds;
        await host.StopAsync();
        return accounts / seconds;
    }
}

internal sealed class StockGrain([PersistentState("state")] IPersistentState<List<string>> stored) : Grain, IStockGrain
{
    public Task Keep(string state)
    {
        stored.State = [state];
        return stored.WriteStateAsync();
    }
}
