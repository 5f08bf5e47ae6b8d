using System.CommandLine;
using System.Xml.Linq;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Rep.Portal;

namespace Rep.Tests.Contracts;

/// <summary>
/// What users' programs rely on, against the snapshots beside this file.
/// A change that is meant is recorded by running these with REP_TEST_SNAPSHOTS=write, and shows in its commit.
/// </summary>
public class The_public_contracts
{
    [Fact]
    public void of_the_command_line_are_unchanged() =>
        AssertUnchanged("commands.txt", string.Join('\n', Usages(Cli.Shell.Root(), "rep")));

    [Fact]
    public async Task of_the_server_are_unchanged()
    {
        await using var book = await TestBook.Start();
        await using var portal = await PortalHost.Start(book.Book, "http://127.0.0.1:0");
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        var address = portal.Urls.First();

        AssertUnchanged("openapi.json", await http.GetStringAsync($"{address}/openapi/v1.json"));
        var wsdl = XDocument.Parse(await http.GetStringAsync($"{address}/soap/v1")).ToString();
        AssertUnchanged("soap.wsdl", wsdl.Replace(address, "http://rep"));
        AssertUnchanged(
            "routes.txt",
            string.Join('\n', Routes(portal.Services.GetRequiredService<EndpointDataSource>()))
        );
    }

    private static IEnumerable<string> Usages(Command command, string path)
    {
        var arguments = command.Arguments.Select(argument => $"{argument.Name} ({argument.Description})");
        var options = command.Options.Select(option => option.Name);
        var usage = string.Join(' ', [path, .. arguments, .. options]);
        return command.Subcommands.SelectMany(verb => Usages(verb, $"{path} {verb.Name}")).Prepend(usage);
    }

    // The framework's own routes and the static files change with its version.
    private static IEnumerable<string> Routes(EndpointDataSource endpoints) =>
        from endpoint in endpoints.Endpoints.OfType<RouteEndpoint>()
        let path = endpoint.RoutePattern.RawText
        where path.StartsWith('/') && !path.StartsWith("/_", StringComparison.Ordinal)
        let methods = endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["ANY"]
        orderby path, methods[0]
        select $"{path} {string.Join(',', methods)}";

    private static void AssertUnchanged(string snapshot, string now) =>
        Snapshot.AssertUnchanged(Path.Combine("tests", "Product.Tests", "Contracts", snapshot), now);
}
