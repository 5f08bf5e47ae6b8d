using System.Diagnostics;
using Npgsql;

namespace Rep.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

internal sealed record Ran(int Status, string Output, string Errors);

/// <summary>An empty folder, and on PostgreSQL an empty database, in which to run the real <c>rep</c>.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string server;

    public string Database { get; } = $"rep_test_{Guid.NewGuid():N}";

    /// <param name="server">A PostgreSQL server other than the usual one.</param>
    public Scratch(Engine engine = Engine.Sqlite, string server = null)
    {
        if (engine == Engine.Postgres)
        {
            Administer($"CREATE DATABASE {Database}", this.server = server);
            Connection = new NpgsqlConnectionStringBuilder(server ?? Needs.Postgres())
            {
                Database = Database,
                Pooling = true,
            }.ToString();
        }

        Folder = Directory.CreateTempSubdirectory("rep-test-").FullName;
    }

    public static string Executable { get; } =
        Path.Combine(
            Needs.Repository,
            "src",
            "Cli",
            Path.GetRelativePath(Path.Combine(Needs.Repository, "tests", "Product.Tests"), AppContext.BaseDirectory),
            OperatingSystem.IsWindows() ? "rep.exe" : "rep"
        );

    /// <summary>What <see cref="Rep"/> runs.</summary>
    public string Program { get; init; } = Executable;

    public string Folder { get; }

    public string Data => Path.Combine(Folder, "data");

    public string Connection { get; }

    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return Path.Combine(Folder, name);
    }

    public Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["REP_DATA"] = Data, ["REP_DB"] = Connection },
            }
        );

    public async Task<Ran> Run(string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new Ran(process.ExitCode, await output, await errors);
    }

    /// <summary>Runs <c>rep</c>, which must succeed, and gives its output.</summary>
    public async Task<string> Rep(params string[] arguments)
    {
        var ran = await Run(Program, arguments);
        Assert.True(
            ran.Status == 0,
            $"rep {string.Join(' ', arguments)} ended with {ran.Status}: {ran.Output}{ran.Errors}"
        );
        return ran.Output;
    }

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        if (Connection is not null)
            Administer($"DROP DATABASE {Database} WITH (FORCE)", server);
    }

    public static void Administer(string statement, string server = null)
    {
        using var connection = new NpgsqlConnection(server ?? Needs.Postgres());
        connection.Open();
        using var command = new NpgsqlCommand(statement, connection) { CommandTimeout = 300 };
        command.ExecuteNonQuery();
    }
}
