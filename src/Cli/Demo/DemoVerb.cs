using System.Net;
using System.Net.Sockets;
using Rep.Portal;
using Rep.Silo;
using Rep.Simulator.Books;

namespace Rep.Cli.Demo;

internal sealed class DemoVerb : Verb
{
    public override Command Build()
    {
        var accounts = CountOption(
            "--accounts",
            "How many invented accounts the book has.",
            200,
            BookOptions.MostAccounts
        );
        var urls = ServeVerb.UrlsOption();
        var noServe = new Option<bool>("--no-serve") { Description = "Stop after the summary." };
        var command = new Command("demo", "Make a sandbox with a lived-in book, and serve it.")
        {
            accounts,
            noServe,
            urls,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                var address = call.GetValue(noServe)
                    ? null
                    : OnLoopback(
                        call.GetValue(urls) ?? Environment.GetEnvironmentVariable("ASPNETCORE_URLS") ?? FreeAddress()
                    );
                await BookHost.Create(FolderOf(call), ConnectionOf(call), TodayByTheClock(), sandbox: true);
                await using var host = await Open(call);
                var demo = await DemoBook.Open(host.Book, call.GetValue(accounts));

                // A demo that is being served already keeps its passwords.
                if (demo.IsMade && address is not null)
                    await host.Serve();
                await Console.Error.WriteLineAsync(
                    demo.IsMade
                        ? "The demo book is here already."
                        : $"Making a demo book of {demo.Options.Accounts + demo.Options.NewYorkAccounts:N0} accounts, with {DemoBook.Months} months of history."
                );
                Console.WriteLine(await Progress.Of(host.Book, "Billing", Task.Run(() => demo.Make(cancel))));
                if (address is null)
                    return Shell.Done;

                if (!demo.IsMade)
                    await host.Serve();
                await using var cards = await Payments.StandInCards.Start(host.Book);
                return await ServeVerb.Portal(host, address, cancel);
            }
        );
        return command;
    }

    private static string OnLoopback(string urls) =>
        urls.Split(';', StringSplitOptions.RemoveEmptyEntries)
            .All(url => Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.IsLoopback)
            ? urls
            : throw new WrongCallException(
                $"--urls: the demo listens only on this machine, at an address such as {PortalHost.DefaultUrl}, and not at '{urls}'."
            );

    private static string FreeAddress()
    {
        using var probe = new TcpListener(IPAddress.Loopback, new Uri(PortalHost.DefaultUrl).Port);
        try
        {
            probe.Start();
            return PortalHost.DefaultUrl;
        }
        catch (SocketException)
        {
            return "http://127.0.0.1:0";
        }
    }
}
