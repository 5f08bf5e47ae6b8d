using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Extensions.DependencyInjection;
using Rep.Operations;
using Rep.Operations.Billing;
using Rep.Operations.Catalogue;
using Rep.Operations.Imports;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Portal;
using Rep.Portal.Customers;
using Rep.Portal.Integrators;
using Rep.Portal.Lists;
using Rep.Storage;

namespace Rep.Tests;

public class The_projects
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly string Source = Path.Combine(Needs.Repository, "src");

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
    public void never_ask_in_the_rules_which_market_it_is() =>
        Assert.DoesNotContain(SourcesWith(@"(RetailMarket|MarketRules)\.(Texas|NewYork)"), path =>
            path.StartsWith("Domain/", StringComparison.Ordinal)
        );

    [Fact]
    public void keep_each_markets_codes_and_time_zone_in_its_own_folder() =>
        Assert.All(
            SourcesWith(@"""(814|650|810|867)\w+""|""America/")
                .Where(path => path.StartsWith("Domain/", StringComparison.Ordinal)),
            path => Assert.Matches("^Domain/Market/(Texas|NewYork)/", path)
        );

    [Fact]
    public void keep_the_rules_free_of_orleans_and_databases() =>
        Assert.DoesNotContain(typeof(Money).Assembly.GetReferencedAssemblies(), a =>
            a.Name is not ("NodaTime" or "AnyAscii")
            && (!a.Name.StartsWith("System.", StringComparison.Ordinal) || a.Name.Contains("Data"))
        );

    // A query that named the table itself would miss the archived months. The proof is of lines that have no bill.
    [Fact]
    public void read_bill_lines_only_where_the_archive_is_known() =>
        Assert.Equal(
            ["Storage/Billing/BillLines.cs", "Storage/Billing/LineArchive.cs", "Storage/Billing/RecordProofs.cs"],
            SourcesWith(@"(FROM|JOIN) bill_lines").Order()
        );

    [Fact]
    public void keep_all_SQL_in_Storage() =>
        Assert.All(SourcesWith(@"\b(SELECT .+ FROM|INSERT INTO|DELETE FROM|UPDATE \w+ SET)\b|\bSql\."), path =>
            Assert.StartsWith("Storage/", path)
        );

    [Fact]
    public void show_what_is_internal_only_to_tests() =>
        Assert.All(
            typeof(Money).Assembly.GetCustomAttributes<System.Runtime.CompilerServices.InternalsVisibleToAttribute>(),
            friend => Assert.Matches(@"\.(Tests|Benchmarks)$", friend.AssemblyName)
        );

    [Fact]
    public void let_only_storage_write_a_query() => Assert.False(typeof(Sql).IsPublic);

    [Fact]
    public void give_the_whole_book_only_to_hosts_and_commands()
    {
        Assembly[] rooms = [typeof(Book).Assembly, typeof(PortalHost).Assembly];
        var takers =
            from type in rooms.SelectMany(room => room.GetTypes())
            where !type.Name.Contains('<')
            from member in type.GetMembers(Declared).OfType<MethodBase>()
            where member.GetParameters().Any(parameter => parameter.ParameterType == typeof(Book))
            select type.Name;

        Assert.Equal([nameof(PortalHost), nameof(PortalServices)], takers.Distinct().Order());
    }

    /// <summary>What is left names stored messages, and finds pages by their attributes.</summary>
    [Fact]
    public void find_no_parts_by_reflection() =>
        Assert.Equal(
            ["Domain/Turns/StoredJson.cs", "Portal/Frame/NavAttribute.cs"],
            SourcesWith(@"\.GetTypes\(\)").Order()
        );

    [Theory]
    [InlineData(typeof(Job), "Operations/Work/Jobs.cs")]
    [InlineData(typeof(Remedy), "Operations/Work/Remedies.cs")]
    [InlineData(typeof(Watch), "Operations/BookServices.cs")]
    [InlineData(typeof(Operations.Accounting.Report), "Operations/BookServices.cs")]
    [InlineData(typeof(Operations.Exports.Export), "Operations/Exports/ExportList.cs")]
    [InlineData(typeof(Importer), "Operations/Imports/Importers.cs")]
    [InlineData(typeof(Operations.Usage.IntervalImporter), "Operations/Imports/Importers.cs")]
    [InlineData(typeof(SetupSection), "Operations/Catalogue/SetupShape.cs")]
    [InlineData(typeof(Domain.Catalogue.Settings), "Operations/Catalogue/SetupShape.cs")]
    [InlineData(typeof(PaperKind), "Operations/Billing/Paper.cs")]
    [InlineData(typeof(MarketInbox), "Operations/Market/MarketInbox.cs")]
    [InlineData(typeof(OutgoingWriter), "Operations/Market/OutgoingWriter.cs")]
    [InlineData(typeof(Proofs), "Storage/Databases/Proofs.cs")]
    [InlineData(typeof(PortalPart), "Portal/PortalServices.cs")]
    [InlineData(typeof(ApiService), "Portal/Integrators/ApiCalls.cs")]
    [InlineData(typeof(Listing), "Portal/Lists/Listing.cs")]
    [InlineData(typeof(TimelineSource), "Portal/Customers/TimelineSource.cs")]
    [InlineData(typeof(Cli.Verb), "Cli/Shell.cs")]
    public void list_every_part_of_a_kind_in_one_file(Type kind, string list)
    {
        var text = File.ReadAllText(Path.Combine(Source, list));
        var parts = new[] { kind.Assembly, typeof(Book).Assembly }
            .Distinct()
            .SelectMany(room => room.GetTypes())
            .Where(type => type.IsSubclassOf(kind) && !type.IsAbstract && !type.IsNested)
            .ToList();

        Assert.NotEmpty(parts);
        Assert.All(parts, part => Assert.Matches($@"\b{part.Name.Split('`')[0]}\b", text));
    }

    [Fact]
    public async Task can_make_every_operation_and_name_only_real_jobs_in_the_night()
    {
        await using var book = await TestBook.Start();
        var services = book.Book.AddTo(new ServiceCollection()).BuildServiceProvider();

        Assert.All(BookServices.Operations, operation => services.GetRequiredService(operation));
        Assert.Empty(Night.Steps.Select(step => step.Job).Except(Jobs.Names));
        Assert.All(Night.Steps.Index().Where(step => step.Item.Needs is not null), step =>
            Assert.Contains(Night.Steps[..step.Index], earlier => earlier.Job == step.Item.Needs)
        );
    }

    private static IEnumerable<string> SourcesWith(string pattern) =>
        from path in Directory.EnumerateFiles(Source, "*", SearchOption.AllDirectories)
        let name = Path.GetRelativePath(Source, path).Replace('\\', '/')
        where
            Regex.IsMatch(name, @"^(?!.*/(obj|bin)/).*\.(cs|razor)$") && Regex.IsMatch(File.ReadAllText(path), pattern)
        select name;
}
