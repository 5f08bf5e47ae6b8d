using System.Text.RegularExpressions;
using Rep.Portal;

namespace Rep.Tests.Integrators;

public partial class The_integrators_guide
{
    [SkippableFact]
    public async Task has_examples_that_print_what_it_says()
    {
        var bash = Needs.Program("bash");
        Needs.Program("curl");
        Needs.Program("jq");
        var blocks = Block()
            .Matches(await File.ReadAllTextAsync(Path.Combine(Needs.Repository, "docs", "integrators.md")))
            .ToLookup(block => block.Groups[1].Value, block => block.Groups[2].Value);
        using var place = new Scratch();
        Directory.CreateSymbolicLink(Path.Combine(place.Folder, "samples"), Path.Combine(Needs.Repository, "samples"));

        // The guide's own server, but on a free port, and waited for.
        var script = string.Concat(blocks["sh"])
            .Replace(
                "rep serve &",
                "exec 3< <(exec rep serve --urls http://127.0.0.1:0); trap \"kill $!; wait\" EXIT; read -r -u 3 _ _ _ _ served"
            )
            .Replace(PortalHost.DefaultUrl, "$served");
        var ran = await place.Run(
            bash,
            "-euo",
            "pipefail",
            "-c",
            $"export no_proxy=127.0.0.1 PATH=\"{Path.GetDirectoryName(Scratch.Executable)}:$PATH\"\n{script}"
        );

        Assert.True(ran.Status == 0, ran.Output + ran.Errors);
        Assert.True(blocks["text"].Count() >= 8);
        Assert.EndsWith(string.Concat(blocks["text"]), ran.Output);
    }

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
