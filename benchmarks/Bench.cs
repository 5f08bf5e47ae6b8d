using System.Diagnostics;
using Npgsql;

namespace Rep.Benchmarks;

internal abstract class Benchmark
{
    public abstract string Name { get; }

    public abstract Task Run(Bench bench);
}

/// <summary>One run of a program, from its start to its exit.</summary>
internal sealed record Timed(double Seconds, double CpuSeconds, long PeakBytes, string Output)
{
    public string Rate(long count, string things) =>
        $"{count / Seconds:N0} {things} a second ({Seconds:N1} s, {CpuSeconds:N1} s of CPU, peak {PeakBytes >> 20:N0} MB)";
}

/// <summary>A book's folder, and its PostgreSQL connection if it has one.</summary>
internal sealed record Place(string Data, string? Connection)
{
    public string Engine => Connection is null ? "SQLite" : "PostgreSQL";

    /// <summary>With indexes.</summary>
    public async Task<long> Bytes()
    {
        await using var database = Storage.Database.At(Data, Connection);
        return Connection is null
            ? await database.First<long>($"SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
            : await database.First<long>($"SELECT pg_database_size(current_database())");
    }

    public Task<Timed> Rep(params string[] arguments) =>
        Bench.Time(
            Bench.Rep,
            [.. arguments, "--data", Data, .. Connection is null ? Array.Empty<string>() : ["--db", Connection]]
        );
}

/// <summary>The folders and databases of one benchmark, which go when it ends.</summary>
internal sealed class Bench(double scale, string? onlyEngine) : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("rep-bench-");
    private readonly List<string> databases = [];

    public static string Repository { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public static string Rep { get; } =
        Path.Combine(
            Repository,
            "src",
            "Cli",
            Path.GetRelativePath(Path.Combine(Repository, "benchmarks"), AppContext.BaseDirectory),
            "rep"
        );

    public static string Postgres =>
        Environment.GetEnvironmentVariable("REP_TEST_POSTGRES")
        ?? throw new InvalidOperationException(
            "Set REP_TEST_POSTGRES to a PostgreSQL server on which databases may be made."
        );

    public static void Say(string what, string result) => Console.WriteLine($"  {what, -52} {result}");

    /// <summary>Runs a program, which must succeed. Memory and CPU are sampled twenty times a second.</summary>
    public static async Task<Timed> Time(string program, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["REP_DB"] = null },
            }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var exit = process.WaitForExitAsync();
        var peak = 0L;
        var cpu = TimeSpan.Zero;
        while (await Task.WhenAny(exit, Task.Delay(50)) != exit)
        {
            try
            {
                process.Refresh();
                (peak, cpu) = (Math.Max(peak, process.PeakWorkingSet64), process.TotalProcessorTime);
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between the two lines, and the last sample stands.
            }
        }

        return process.ExitCode == 0
            ? new Timed(watch.Elapsed.TotalSeconds, cpu.TotalSeconds, peak, await output)
            : throw new InvalidOperationException(
                $"{program} {arguments[0]} ended with {process.ExitCode}: {await output}{await errors}"
            );
    }

    /// <summary>For each database to run on, whether it is PostgreSQL.</summary>
    public bool[] Engines => onlyEngine is null ? [true, false] : [onlyEngine == "postgres"];

    public int Size(int full) => Math.Max(1, (int)(full * scale));

    public string Folder() => root.CreateSubdirectory(Guid.NewGuid().ToString("N")).FullName;

    /// <summary>An empty sandbox on that date.</summary>
    public async Task<Place> NewBook(bool postgres, LocalDate today)
    {
        var place = new Place(Folder(), postgres ? NewDatabase() : null);
        await place.Rep("init", "--sandbox", "--today", today.Iso());
        return place;
    }

    /// <summary>A book on PostgreSQL as it now stands, in another database.</summary>
    public Place Copy(Place book) =>
        new(
            Folder(),
            NewDatabase($"TEMPLATE {new NpgsqlConnectionStringBuilder(book.Connection).Database} STRATEGY file_copy")
        );

    public static void Drop(Place book) =>
        Administer($"DROP DATABASE {new NpgsqlConnectionStringBuilder(book.Connection).Database} WITH (FORCE)");

    public void Dispose()
    {
        root.Delete(recursive: true);
        databases.ForEach(name => Administer($"DROP DATABASE IF EXISTS {name} WITH (FORCE)"));
    }

    /// <summary>Runs a statement on the server, outside any book.</summary>
    public static void Administer(string statement)
    {
        using var connection = new NpgsqlConnection(Postgres);
        connection.Open();
        using var command = new NpgsqlCommand(statement, connection) { CommandTimeout = 0 };
        command.ExecuteNonQuery();
    }

    private string NewDatabase(string how = "")
    {
        databases.Add($"rep_bench_{Guid.NewGuid():N}");
        Administer($"CREATE DATABASE {databases[^1]} {how}");
        return new NpgsqlConnectionStringBuilder(Postgres) { Database = databases[^1], CommandTimeout = 0 }.ToString();
    }
}
