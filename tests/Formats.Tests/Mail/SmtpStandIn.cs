using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Rep.Outside.Mail;

namespace Rep.Formats.Tests.Mail;

/// <summary>
/// A mail server on loopback, with no TLS. It has no mailbox named nobody, and the one named busy is full.
/// </summary>
internal sealed class SmtpStandIn : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public SmtpStandIn()
    {
        listener.Start();
        Server = new("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port) { PlainText = true };
        _ = Task.Run(Serve);
    }

    public SmtpServer Server { get; }

    public ConcurrentQueue<string> Commands { get; } = new();

    public ConcurrentQueue<string> Messages { get; } = new();

    public bool HangsUpAfterEachMessage { get; init; }

    public void Dispose() => listener.Dispose();

    private async Task Serve()
    {
        while (true)
            _ = Converse(await listener.AcceptTcpClientAsync());
    }

    private async Task Converse(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { NewLine = "\r\n", AutoFlush = true };
        await writer.WriteLineAsync("220 stand-in");
        while (await reader.ReadLineAsync() is { } command)
        {
            Commands.Enqueue(command);
            if (command == "DATA")
            {
                await writer.WriteLineAsync("354 go on");
                var message = new StringBuilder();
                while (await reader.ReadLineAsync() is { } line and not ".")
                    message.Append(line.StartsWith('.') ? line[1..] : line).Append("\r\n");
                Messages.Enqueue(message.ToString());
            }
            await writer.WriteLineAsync(
                command.Contains("<nobody@") ? "550 no such user"
                : command.Contains("<busy@") ? "452 mailbox full"
                : "250 ok"
            );
            if (command == "DATA" && HangsUpAfterEachMessage)
                return;
        }
    }
}
