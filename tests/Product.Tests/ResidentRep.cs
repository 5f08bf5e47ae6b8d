using System.Diagnostics;

namespace Rep.Tests;

/// <summary>
/// A stand-in for the <c>rep</c> executable that runs each command, from its arguments to its exit code, in one
/// long-lived process.
/// A short command spends three quarters of its time compiling, and this pays for that once.
/// </summary>
public sealed class ResidentRep : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("rep-resident-").FullName;
    private Process process;

    /// <summary>It takes one command at a time.</summary>
    public string Executable()
    {
        var shell = Needs.Program("bash");
        var script = Path.Combine(folder, "rep");
        if (process is not null)
            return script;

        File.WriteAllText(
            script,
            $"""
            #!{shell}
            : >'{folder}/output' 2>'{folder}/errors'
            printf '%s\0' "$PWD" "$REP_DATA" "$REP_DB" "$@" >'{folder}/command'
            status=$(cat '{folder}/status')
            cat '{folder}/output'
            cat '{folder}/errors' >&2
            exit "$status"
            """
        );
        using (var setup = Process.Start(shell, ["-c", "cd \"$0\" && chmod +x rep && mkfifo command status", folder]))
            setup.WaitForExit();
        process = Process.Start(
            new ProcessStartInfo(
                shell,
                [
                    "-c",
                    "exec dotnet \"$0\" \"$1\" >>\"$1/output\" 2>>\"$1/errors\"",
                    typeof(ResidentRep).Assembly.Location,
                    folder,
                ]
            )
            {
                RedirectStandardInput = true,
            }
        );
        return script;
    }

    public void Dispose()
    {
        process?.Kill();
        process?.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private static async Task Main(string[] args)
    {
        // Its input closes when the tests end, however they end.
        _ = Task.Run(() => Console.In.ReadToEnd()).ContinueWith(_ => Environment.Exit(0), TaskScheduler.Default);
        while (
            File.ReadAllText(Path.Combine(args[0], "command")).Split('\0')
                is [var directory, var data, var database, .. var arguments, ""]
        )
        {
            Environment.CurrentDirectory = directory;
            Environment.SetEnvironmentVariable("REP_DATA", data);
            Environment.SetEnvironmentVariable("REP_DB", database);
            File.AppendAllText(Path.Combine(args[0], "status"), $"{await Cli.Shell.Run(arguments)}");
        }
    }
}
