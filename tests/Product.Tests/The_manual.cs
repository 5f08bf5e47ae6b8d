using System.Text.RegularExpressions;

namespace Rep.Tests;

public class The_manual
{
    [Fact]
    public void links_only_to_files_that_exist()
    {
        var pages = Directory
            .GetFiles(Path.Combine(Needs.Repository, "docs"), "*.md")
            .Append(Path.Combine(Needs.Repository, "README.md"));
        var targets =
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:|#)([^)#]+)")
            select Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page));

        Assert.Contains(targets, path => path.EndsWith("Pricing.cs", StringComparison.Ordinal));
        Assert.All(targets, path => Assert.True(Path.Exists(path), path));
    }
}
