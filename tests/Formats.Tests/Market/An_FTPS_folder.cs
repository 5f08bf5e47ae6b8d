using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rep.Outside.Market;

namespace Rep.Formats.Tests.Market;

public sealed class An_FTPS_folder : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("rep-test-");
    private Process server;

    [SkippableFact]
    public async Task gives_each_file_once_and_takes_ours()
    {
        using var transport = new FtpsTransport(await Start()) { Settle = TimeSpan.Zero };
        await File.WriteAllTextAsync(Path.Combine(root.FullName, "in", "day.lse"), "quarter hours");
        var taken = new List<string>();
        async Task Store(string name, Stream content) =>
            taken.Add($"{name}: {await new StreamReader(content).ReadToEndAsync()}");

        await transport.Collect(Store);
        await transport.Collect(Store);
        await transport.Send("order.x12", "an order"u8.ToArray());
        await transport.Send("order.x12", "an order"u8.ToArray());

        Assert.Equal(["day.lse: quarter hours"], taken);
        Assert.Equal(
            "an order",
            await File.ReadAllTextAsync(Directory.GetFiles(Path.Combine(root.FullName, "out")).Single())
        );
    }

    [SkippableFact]
    public async Task is_refused_clearly_with_a_strange_certificate_a_wrong_password_or_no_such_folder()
    {
        var right = await Start();
        (FtpsServer Wrong, string Cause)[] cases =
        [
            (right with { Fingerprint = null }, right.Fingerprint),
            (right with { Fingerprint = new string('0', 64) }, "not trusted"),
            (right with { Inbound = "/nowhere" }, "has no folder /nowhere"),
            (right with { Password = "wrong" }, "Authentication failed"),
        ];
        foreach (var (wrong, cause) in cases)
        {
            using var transport = new FtpsTransport(wrong);
            var failure = await Assert.ThrowsAsync<TransportFailure>(() =>
                transport.Collect((_, _) => Task.CompletedTask)
            );
            Assert.Contains(cause, failure.Message);
        }
    }

    public void Dispose()
    {
        server?.Kill();
        server?.Dispose();
        root.Delete(recursive: true);
    }

    private async Task<FtpsServer> Start()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        var pem = Path.Combine(root.FullName, "server.pem");
        await File.WriteAllTextAsync(pem, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        root.CreateSubdirectory("in");
        root.CreateSubdirectory("out");

        var script = Path.Combine(Needs.Repository, "tests", "peers", "ftps-server.py");
        server = Process.Start(
            new ProcessStartInfo(Needs.PythonWithFtpServer(), [script, root.FullName, pem])
            {
                RedirectStandardOutput = true,
            }
        );
        var port = int.Parse(await server.StandardOutput.ReadLineAsync(), CultureInfo.InvariantCulture);
        return new("127.0.0.1", port, "rep", "secret", "/in", "/out")
        {
            Fingerprint = certificate.GetCertHashString(HashAlgorithmName.SHA256),
        };
    }
}
