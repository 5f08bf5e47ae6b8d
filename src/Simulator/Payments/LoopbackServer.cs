using System.Net;
using System.Net.Sockets;

namespace Rep.Simulator.Payments;

/// <summary>A small HTTP server that only this machine can reach.</summary>
internal sealed class LoopbackServer : IAsyncDisposable
{
    private readonly HttpListener listener;
    private readonly Task serving;

    /// <summary>Port 0 picks a free one.</summary>
    public LoopbackServer(Func<HttpListenerContext, Task> answer, int port = 0)
    {
        (listener, Address) = Listen(port);
        serving = Task.Run(() => Serve(answer));
    }

    public Uri Address { get; }

    public async ValueTask DisposeAsync()
    {
        listener.Close();
        await serving;
    }

    // HttpListener cannot choose a port, and one found free can be taken before it is used.
    private static (HttpListener, Uri) Listen(int port)
    {
        for (var tries = 1; ; tries++)
        {
            var address = new Uri($"http://127.0.0.1:{(port == 0 ? FreePort() : port)}/");
            var listener = new HttpListener { Prefixes = { address.AbsoluteUri } };
            try
            {
                listener.Start();
                return (listener, address);
            }
            catch (HttpListenerException) when (port == 0 && tries < 10)
            {
                listener.Close();
            }
        }
    }

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task Serve(Func<HttpListenerContext, Task> answer)
    {
        while (listener.IsListening)
        {
            try
            {
                _ = Answer(await listener.GetContextAsync(), answer);
            }
            catch (Exception closed)
                when (closed is HttpListenerException or ObjectDisposedException or InvalidOperationException)
            {
                return;
            }
        }
    }

    private static async Task Answer(HttpListenerContext context, Func<HttpListenerContext, Task> answer)
    {
        using var response = context.Response;

        // HttpListener can drop a kept connection just as a client reuses it, which would be a mishap that nobody asked
        // for.
        response.KeepAlive = false;
        try
        {
            await answer(context);
        }
        catch (Exception fault) when (fault is not (HttpListenerException or IOException or ObjectDisposedException))
        {
            response.StatusCode = 500;
            await response.OutputStream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(fault.ToString()));
        }
    }
}
