namespace Rep.Tests;

/// <summary>What a test needs from outside the repository. Without it the test skips, but in CI it fails.</summary>
internal static class Needs
{
    public static string Repository { get; } = FindRepository();

    /// <summary>
    /// A public sample file or worked example, from the folder that REP_SHARED names or the one beside the repository.
    /// </summary>
    public static string Shared(string path)
    {
        var root = Environment.GetEnvironmentVariable("REP_SHARED") ?? Path.Combine(Repository, "..", "shared");
        var full = Path.GetFullPath(Path.Combine(root, path));
        Skip.IfNot(Path.Exists(full), $"Needs the outside sample {path}.");
        return full;
    }

    /// <summary>The full path of an installed program.</summary>
    public static string Program(string name) =>
        Require(
            (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Append("/usr/sbin")
                .Select(folder => Path.Combine(folder, name))
                .FirstOrDefault(File.Exists),
            $"Needs {name} on the PATH."
        );

    /// <summary>The folder in which Node.js finds the independent readers.</summary>
    public static string NodePeers()
    {
        Program("node");
        var peers = Path.Combine(Repository, "tests", "peers");
        return Require(
            Directory.Exists(Path.Combine(peers, "node_modules")) ? peers : null,
            "Needs `npm install` in tests/peers."
        );
    }

    /// <summary>A connection to a PostgreSQL server on which tests may create databases.</summary>
    public static string Postgres() =>
        Require(
            Environment.GetEnvironmentVariable("REP_TEST_POSTGRES"),
            "Needs REP_TEST_POSTGRES, a PostgreSQL connection string."
        );

    /// <summary>The folder of PostgreSQL's server programs, where Debian puts it.</summary>
    public static string PostgresPrograms() =>
        Require(
            Directory.Exists("/usr/lib/postgresql")
                ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => Path.Combine(version, "bin")).Max()
                : null,
            "Needs Debian's postgresql package."
        );

    /// <summary>Debian's own Python, which alone sees Debian's packages for it.</summary>
    public static string PythonWithFtpServer() =>
        Require(
            Directory.Exists("/usr/lib/python3/dist-packages/pyftpdlib") ? "/usr/bin/python3" : null,
            "Needs Debian's python3-pyftpdlib and python3-openssl."
        );

    private static string Require(string? found, string reason)
    {
        Assert.False(found is null && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Skip.If(found is null, reason);
        return found;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Rep.Orleans.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
