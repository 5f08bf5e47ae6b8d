using Npgsql;
using Rep.Silo;

namespace Rep.Tests.Storage;

/// <summary>
/// A PostgreSQL server that a test may crash. As root it lies on a small disk of its own, which the test may fill.
/// </summary>
internal sealed class OwnPostgres : IAsyncDisposable
{
    private readonly Scratch shell = new();
    private readonly string programs = Needs.PostgresPrograms();
    private readonly int port = BookHost.FreePorts().Item1;

    public string Connection =>
        new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = port,
            Username = "postgres",
            Pooling = false,
        }.ToString();

    public bool HasOwnDisk { get; private set; }

    private string Disk => shell.Folder;

    private string Data => Path.Combine(Disk, "data");

    public static async Task<OwnPostgres> Start()
    {
        var server = new OwnPostgres();
        if (Environment.IsPrivilegedProcess)
        {
            server.HasOwnDisk =
                (await server.shell.Run("mount", "-t", "tmpfs", "-o", "size=300m", "tmpfs", server.Disk)).Status == 0;
            await server.shell.Run("chown", "postgres", server.Disk);
        }

        await server.Run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--wal-segsize=1", server.Data);
        await server.Restart();
        return server;
    }

    /// <summary>Stops it as a crash would, if it is up, and starts it again.</summary>
    public Task Restart() =>
        Run(
            "pg_ctl",
            "-D",
            Data,
            "-m",
            "immediate",
            "-l",
            "/dev/null",
            "-o",
            $"-p {port} -k {Data} -c max_connections=200",
            "restart"
        );

    /// <summary>
    /// Leaves no free byte for a while. A server that cannot write its log gives up, so it is then started again.
    /// </summary>
    public async Task FillDisk(TimeSpan time)
    {
        var filler = Path.Combine(Disk, "filler");
        await shell.Run("dd", "if=/dev/zero", $"of={filler}", "bs=1M", "count=300");
        await Task.Delay(time);
        File.Delete(filler);
        await Restart();
    }

    public async ValueTask DisposeAsync()
    {
        await Run("pg_ctl", "-D", Data, "-m", "immediate", "stop");
        if (HasOwnDisk)
            await shell.Run("umount", "--lazy", Disk);
        shell.Dispose();
    }

    // PostgreSQL will not run as root.
    private async Task Run(string program, params string[] arguments)
    {
        var path = Path.Combine(programs, program);
        var ran = await (
            Environment.IsPrivilegedProcess
                ? shell.Run(Needs.Program("runuser"), ["-u", "postgres", "--", path, .. arguments])
                : shell.Run(path, arguments)
        );
        Assert.True(ran.Status == 0, ran.Output + ran.Errors);
    }
}
