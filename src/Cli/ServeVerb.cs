using Rep.Portal;
using Rep.Silo;

namespace Rep.Cli;

internal sealed class ServeVerb : Verb
{
    public static Option<string> UrlsOption() =>
        new("--urls")
        {
            Description = $"Where to listen, as in ASP.NET Core. Default: ASPNETCORE_URLS, or {PortalHost.DefaultUrl}.",
            HelpName = "URLS",
        };

    /// <summary>Serves the portal until the command is stopped.</summary>
    public static async Task<int> Portal(
        BookHost host,
        string? urls,
        CancellationToken cancel,
        params PortalPart[] more
    )
    {
        if (
            urls
                ?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .FirstOrDefault(url =>
                    !url.StartsWith("http", StringComparison.OrdinalIgnoreCase)
                    || !url.Contains("://", StringComparison.Ordinal)
                ) is
            { } wrong
        )
            throw new WrongCallException($"--urls: '{wrong}' is not an address such as {PortalHost.DefaultUrl}.");
        await using var portal = await PortalHost.Start(host.Book, urls, [new ExportedLogs(), .. more]);
        Console.WriteLine($"The portal is at {string.Join(" and ", portal.Urls)}");
        await portal.WaitForShutdownAsync(cancel);
        return Shell.Done;
    }

    public override Command Build()
    {
        var urls = UrlsOption();
        var command = new Command("serve", "Run the book and its portal, with the day's jobs, until stopped.") { urls };
        command.SetAction(
            async (call, cancel) =>
            {
                await using var host = await Open(call);
                await host.Serve();
                return await Portal(host, call.GetValue(urls), cancel);
            }
        );
        return command;
    }

    private sealed class ExportedLogs : PortalPart
    {
        public override void Register(WebApplicationBuilder builder) => Telemetry.AddLogs(builder.Logging);
    }
}
