using System.Diagnostics;
using System.Net.Sockets;
using Rep.Storage;

namespace Rep.Tests.Storage;

internal enum Mishap
{
    SiloKilled,
    SiloFrozen,
    PostgresCrashed,
    DiskFull,
    RollingRestart,
    AllSilosKilled,
}

/// <summary>
/// Three <c>rep silo</c> processes and a <c>rep portal</c> on one book, with a supervisor that starts again any silo
/// that ends.
/// </summary>
internal sealed class TestCluster(TestBook book, OwnPostgres postgres) : IDisposable
{
    private readonly string kill = Needs.Program("kill");
    private readonly List<Process> silos = [];
    private Process portal;

    public string PortalUrl { get; private set; }

    public async Task Start()
    {
        silos.AddRange(await Task.WhenAll(StartSilo(), StartSilo(), StartSilo()));
        book.Host.OnlyJoins = true;
        (portal, var line) = await Start("portal", "--urls", "http://127.0.0.1:0");
        PortalUrl = line.Split(" at ")[^1];
    }

    /// <summary>Returns once no message waits, with what happened and how long that took.</summary>
    public async Task<string> Suffer(Mishap mishap, Random dice)
    {
        var watch = Stopwatch.StartNew();
        var victim = silos[dice.Next(silos.Count)];
        mishap = mishap == Mishap.DiskFull && !postgres.HasOwnDisk ? Mishap.PostgresCrashed : mishap;
        await (
            mishap switch
            {
                Mishap.SiloKilled => Kill(victim),
                Mishap.SiloFrozen => Freeze(victim, TimeSpan.FromMilliseconds(dice.Next(2000, 20_000))),
                Mishap.PostgresCrashed => postgres.Restart(),
                Mishap.DiskFull => postgres.FillDisk(TimeSpan.FromSeconds(4)),
                Mishap.RollingRestart => RestartInTurn(),
                _ => Task.WhenAll(silos.Select(Kill)),
            }
        );

        var lasted = watch.Elapsed;
        do
        {
            // A silo that the others have given up ends itself.
            await Task.WhenAll(
                silos
                    .Index()
                    .Where(silo => silo.Item.HasExited)
                    .ToArray()
                    .Select(async silo => silos[silo.Index] = await StartSilo())
            );
        } while (!await Settles());
        return $"{mishap} for {lasted.TotalSeconds:N1} s: nothing waited {(watch.Elapsed - lasted).TotalSeconds:N1} s later";
    }

    public void Dispose()
    {
        silos.ForEach(silo => silo.Kill());
        portal?.Kill();
    }

    private static Task Kill(Process silo)
    {
        silo.Kill();
        return silo.WaitForExitAsync();
    }

    private async Task Freeze(Process silo, TimeSpan time)
    {
        await book.Place.Run(kill, "-STOP", $"{silo.Id}");
        await Task.Delay(time);
        await book.Place.Run(kill, "-CONT", $"{silo.Id}");
    }

    private async Task RestartInTurn()
    {
        foreach (var (i, silo) in silos.Index().Where(silo => !silo.Item.HasExited).ToArray())
        {
            await book.Place.Run(kill, "-TERM", $"{silo.Id}");
            await silo.WaitForExitAsync();
            silos[i] = await StartSilo();
            Assert.Equal(0, silo.ExitCode);
        }
    }

    private async Task<Process> StartSilo() => (await Start("silo")).Process;

    private async Task<(Process Process, string Line)> Start(params string[] arguments)
    {
        var process = book.Place.Start(Scratch.Executable, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        return (
            process,
            await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await errors)
        );
    }

    private async Task<bool> Settles()
    {
        try
        {
            await Task.Delay(200);
            return !await book.Book.Database.AnyPending(long.MaxValue);
        }
        catch (Exception error) when (error is System.Data.Common.DbException or SocketException)
        {
            return false;
        }
    }
}
