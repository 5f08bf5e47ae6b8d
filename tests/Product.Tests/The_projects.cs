using System.Xml.Linq;

namespace Rep.Tests;

public class The_projects
{
    [Theory]
    [InlineData("Domain")]
    [InlineData("Formats")]
    [InlineData("Grains.Interfaces", "Domain")]
    [InlineData("Storage", "Domain")]
    [InlineData("Outside", "Formats")]
    [InlineData("Simulator", "Formats")]
    [InlineData("Grains", "Grains.Interfaces", "Storage", "Formats")]
    [InlineData("Operations", "Grains.Interfaces", "Storage", "Formats", "Outside")]
    [InlineData("Portal", "Operations")]
    [InlineData("Silo", "Grains", "Operations")]
    public void refer_only_downwards(string project, params string[] allowed)
    {
        var references = XDocument
            .Load(Path.Combine(Needs.Repository, "src", project, $"{project}.csproj"))
            .Descendants("ProjectReference");

        Assert.Empty(
            references
                .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value))
                .Except(allowed)
        );
    }

    [Fact]
    public void name_a_market_in_one_file_of_the_rules() =>
        Assert.Equal(
            ["MarketRules.cs"],
            Directory
                .GetFiles(Path.Combine(Needs.Repository, "src", "Domain"), "*.cs", SearchOption.AllDirectories)
                .Where(path =>
                    Enum.GetNames<Domain.Market.RetailMarket>()
                        .Any(name => File.ReadAllText(path).Contains($"RetailMarket.{name}"))
                )
                .Select(Path.GetFileName)
        );

    [Fact]
    public void keep_the_rules_free_of_orleans_and_databases() =>
        Assert.DoesNotContain(typeof(Money).Assembly.GetReferencedAssemblies(), a =>
            a.Name != "NodaTime" && (!a.Name.StartsWith("System.", StringComparison.Ordinal) || a.Name.Contains("Data"))
        );
}
