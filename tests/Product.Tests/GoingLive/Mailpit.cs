using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Rep.Simulator.Payments;

namespace Rep.Tests.GoingLive;

/// <summary>A real mail server on loopback. It has mailboxes only at example.com.</summary>
internal sealed class Mailpit : IDisposable
{
    private readonly int port = LoopbackServer.FreePort();
    private readonly HttpClient api = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new($"http://127.0.0.1:{LoopbackServer.FreePort()}"),
    };
    private Process process;

    public string Settings => $""" "smtpHost": "127.0.0.1", "smtpPort": {port}, "smtpPlainText": true """;

    public async Task<Mailpit> Start()
    {
        string[] arguments =
        [
            "--quiet",
            "--smtp",
            $"127.0.0.1:{port}",
            "--listen",
            api.BaseAddress.Authority,
            "--enable-chaos",
            "--disable-version-check",
            "--smtp-disable-rdns",
            "--smtp-allowed-recipients",
            @"@example\.com$",
        ];
        process = Process.Start(
            new ProcessStartInfo(Needs.Program("mailpit"), arguments) { RedirectStandardOutput = true }
        );
        _ = process.StandardOutput.ReadToEndAsync();
        while (true)
        {
            try
            {
                await api.GetStringAsync("/readyz");
                using var smtp = new System.Net.Sockets.TcpClient("127.0.0.1", port);
                return this;
            }
            catch (Exception error)
                when (error is HttpRequestException or System.Net.Sockets.SocketException && !process.HasExited)
            {
                await Task.Delay(50);
            }
        }
    }

    public async Task Answers451(bool on) =>
        (
            await api.PutAsJsonAsync(
                "/api/v1/chaos",
                new { Recipient = new { ErrorCode = 451, Probability = on ? 100 : 0 } }
            )
        ).EnsureSuccessStatusCode();

    /// <summary>Each message as its recipient and subject.</summary>
    public async Task<string[]> Inbox() =>
        [
            .. (await api.GetFromJsonAsync<JsonNode>("/api/v1/messages?limit=500"))["messages"]
                .AsArray()
                .Select(message => $"{message["To"][0]["Address"]} {message["Subject"]}")
                .Order(StringComparer.Ordinal),
        ];

    public Task<string> Latest() => api.GetStringAsync("/api/v1/message/latest/raw");

    public void Stop()
    {
        if (process is { HasExited: false })
        {
            // Asked to end, so that it removes its temporary database.
            Process.Start("sh", ["-c", $"kill {process.Id}"]).WaitForExit();
            process.WaitForExit();
        }
    }

    public void Dispose()
    {
        Stop();
        api.Dispose();
    }
}
