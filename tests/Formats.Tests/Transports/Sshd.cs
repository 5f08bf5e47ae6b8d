using System.Diagnostics;
using Rep.Outside.Market;
using Rep.Simulator.Payments;

namespace Rep.Formats.Tests.Transports;

/// <summary>
/// OpenSSH on loopback, offering SFTP alone to one new key. It starts on first use, so that a test can skip without it.
/// </summary>
public sealed class Sshd : IDisposable
{
    private readonly Workbench bench = new();
    private readonly int port = LoopbackServer.FreePort();
    private Process process;

    public string KeyFile => bench["user"];

    public void Dispose()
    {
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        bench.Dispose();
    }

    internal SftpServer Serving(string inbound, string outbound)
    {
        process ??= Start();
        return new("127.0.0.1", Environment.UserName, bench.Run("ssh-keygen", "-lf", "host.pub"), inbound, outbound)
        {
            Port = port,
            PrivateKey = File.ReadAllText(bench["user"]),
        };
    }

    private Process Start()
    {
        var program = Needs.Program("sshd");
        bench.Run("ssh-keygen", "-t", "ed25519", "-N", "", "-f", "host");
        bench.Run("ssh-keygen", "-t", "ed25519", "-N", "", "-f", "user");
        File.WriteAllText(
            bench["config"],
            $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {bench["host"]}
            AuthorizedKeysFile {bench["user.pub"]}
            AuthenticationMethods publickey
            PidFile none
            StrictModes no
            DisableForwarding yes
            Subsystem sftp internal-sftp
            ForceCommand internal-sftp

            """
        );

        // Run by root, sshd needs this empty folder, which its service would have made.
        if (Environment.IsPrivilegedProcess)
            Directory.CreateDirectory("/run/sshd");

        var started = Process.Start(
            new ProcessStartInfo(program, ["-D", "-e", "-f", bench["config"]]) { RedirectStandardError = true }
        );
        var said = "";
        while (!said.Contains("Server listening"))
            said += started.StandardError.ReadLine()
                ?? throw new InvalidOperationException($"sshd did not start: {said}");
        started.StandardError.BaseStream.CopyToAsync(Stream.Null);
        return started;
    }
}
