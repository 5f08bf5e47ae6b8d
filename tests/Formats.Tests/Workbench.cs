using System.Diagnostics;

namespace Rep.Formats.Tests;

/// <summary>A folder for one test, and a way to run installed programs in it.</summary>
internal sealed class Workbench : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("rep-");

    public string this[string name] => Path.Combine(folder.FullName, name);

    public string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Needs.Program(program), arguments)
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} failed: {errors.Result}");
        return output;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
