using System.Globalization;
using System.Xml.Linq;
using System.Xml.Schema;
using Rep.Domain.Work;
using Rep.Operations.Access;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Settlement;
using Rep.Simulator.Wholesale;
using Rep.Tests.Billing;

namespace Rep.Tests.Settlement;

public class ERCOTs_statements
{
    private static readonly BookOptions Options = new(60, TestBook.Date("2026-03-11")) { Misbehaves = true };

    /// <summary>The clocks change on the 8th.</summary>
    private static readonly DateInterval Days = new(TestBook.Date("2026-03-06"), TestBook.Date("2026-03-10"));

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task agree_to_the_cent_but_for_the_planted_errors_which_are_found_and_priced(Engine engine)
    {
        await using var book = await TestBook.Start("2026-03-11", engine);
        var (ercot, _) = await Load(book);
        await Settle(book);

        var differences = (await book.Rows("settlement", "day", "code", "difference"))
            .Select(row => row.Split(' '))
            .ToList();
        Assert.All(differences.Where(row => row[1] == "LARTRNAMT"), row => Assert.Equal("", row[2]));
        Assert.Equal(
            ercot.Planted.Select(error => (error.Day.Iso(), error.Volume + error.Price)),
            differences
                .Where(row => row[2] is not ("" or "0.00"))
                .GroupBy(
                    row => row[0],
                    (day, rows) => (day, rows.Sum(row => decimal.Parse(row[2], CultureInfo.InvariantCulture)))
                )
        );
        var items = await book.Book.Database.Query<HeldItem>(
            $"SELECT * FROM work_items WHERE worklist = 'finance' ORDER BY subject"
        );
        Assert.Equal(2, items.Count);
        Assert.All(items.Zip(ercot.Planted), each =>
            Assert.Matches(
                $@"Volume accounts for \{Money.Round(each.Second.Volume)}[^,]*, and price for \{Money.Round(each.Second.Price)}\.",
                each.First.Reason
            )
        );
        Assert.Contains("begin at 17:00 ($15.00)", items[0].Reason);
        Assert.Equal(TestBook.Date("2026-03-27"), items[0].Deadline);

        // Every day is invoiced, so nothing stays accrued, and a second run changes nothing.
        var ledger = await book.Rows("trial-balance", "account", "closing");
        Assert.Contains("liabilities:ercot-accrued 0.00", ledger);
        await Settle(book);
        Assert.Equal(ledger, await book.Rows("trial-balance", "account", "closing"));
        await book.Verify();
    }

    [Fact]
    public async Task wait_for_prices_name_missing_meters_and_follow_a_corrected_input()
    {
        await using var book = await TestBook.Start("2026-03-11");
        var (_, withheld) = await Load(book, path =>
            path.EndsWith("real-time-prices.csv", StringComparison.Ordinal)
            || path.Contains("IntervalData20260311")
            || path.EndsWith("RTM202603061.xml", StringComparison.Ordinal)
        );
        async Task<string[]> Items() =>
            [
                .. (await book.Rows("work-items", "worklist", "code", "reason")).Where(row =>
                    row.StartsWith("finance", StringComparison.Ordinal)
                ),
            ];

        await Settle(book);
        Assert.Equal(4, (await Items()).Count(item => item.Contains("settlement-unchecked RTEIAMT")));
        Assert.Single(await Items(), item =>
            item.EndsWith(
                "statement RTM202603061 of 2026-03-06, which has not been imported.",
                StringComparison.Ordinal
            )
        );

        await book.ImportPaths(withheld.Where(path => !path.EndsWith(".lse", StringComparison.Ordinal)));
        await Settle(book);
        Assert.Equal(2, (await Items()).Length);
        Assert.Single(await Items(), item =>
            item.Contains("intervals are missing for") && item.Contains("and 57 more")
        );

        await book.ImportPaths(withheld);
        await Settle(book);
        Assert.DoesNotContain(await Items(), item => item.Contains("missing"));
        await book.Verify();
    }

    [Theory]
    [InlineData("</Summary>", "", "cut short")]
    [InlineData("<StatementTotal>", "<StatementTotal>1", "StatementTotal is 1")]
    [InlineData("<NetAmount>", "<NetAmount>1", "NetAmount is 1")]
    [InlineData("<IntervalValue>", "<IntervalValue>1", "the intervals of DAEPAMT come to")]
    [InlineData("<NumberOfIntervals>24", "<NumberOfIntervals>96", "should have 96 intervals")]
    [InlineData("NUM=\"2\"", "NUM=\"1\"", "the same as another")]
    [InlineData("<AccountID>1", "<AccountID>9", "addressed to 9234567890000")]
    [InlineData("<OperatingDay>03", "<OperatingDay>31/31/", "OperatingDay")]
    public async Task are_refused_whole_with_the_cause(string right, string wrong, string cause)
    {
        await using var book = await TestBook.Start("2026-03-11");
        await book.Import(Wires.Setup());
        var statement = File.ReadAllText(
            new SimulatedSettlement(Options, Days)
                .Write(book.Place.Data + "-files")
                .First(path => path.Contains("statement-DAM"))
        );

        var report = await book.TryImport(statement.Replace(right, wrong));

        Assert.Contains(cause, report.Files.Single().Refusals.Single());
        Assert.Empty(await book.Rows("settlement"));
        Assert.Equal(1, (await book.Import(statement)).Files[0].Applied);
        Assert.Equal(1, (await book.Import(statement + "\n")).Files[0].Duplicate);
    }

    [SkippableFact]
    public void and_invoices_of_the_simulator_are_valid_against_ERCOTs_schemas()
    {
        using var place = new Scratch();
        var schemas = new XmlSchemaSet();
        schemas.Add(null, Needs.Shared("data/settlement/Statements.xsd"));
        var invoices = new XmlSchemaSet();
        invoices.Add(null, Needs.Shared("data/settlement/Settlement_Invoice.xsd"));

        var files = new SimulatedSettlement(Options, Days)
            .Write(place.Data)
            .FindAll(path => path.EndsWith(".xml", StringComparison.Ordinal));

        Assert.Equal(18, files.Count);
        foreach (var path in files)
            XDocument
                .Load(path)
                .Validate(path.Contains("invoice-STL") ? invoices : schemas, (_, fault) =>
                    Assert.Fail($"{path}: {fault.Message}")
                );
    }

    [Fact]
    public async Task go_by_the_actual_losses_in_ERCOTs_workbook_whatever_was_forecast()
    {
        await using var book = await TestBook.Start();
        var columns = string.Join(',', Enumerable.Range(1, 100).Select(n => $"INTV{n}"));
        string Day(string recorder, string rate) =>
            $"{recorder},01/05/2026,{string.Join(',', Enumerable.Repeat(rate, 96))},,,,,01/06/2026\n";

        await book.Import(
            $"SAVERECORDER,STARTTIME,{columns},LSTIME\n{Day("ACTLOSSFACT", "0.02")}",
            $"TDSPNAME,LOSSCODE,SAVERECORDER,STARTTIME,{columns},LSTIME\nONCOR ELECTRIC DELIVERY (TDSP),A,{Day("ACTDISTLOSS", "0.05")}A TOWN,A,{Day("ACTDISTLOSS", "0.09")}",
            $"SAVERECORDER,STARTTIME,{columns},LSTIME\n{Day("FORTRANSLOSSFACT", "0.03")}"
        );

        var day = TestBook.Date("2026-01-05");
        var losses = await Forecasts.Losses(book.Book.Database, new(day, day));
        Assert.All(losses.On(Wires.Tdsp, "A", day), factor => Assert.Equal(1.07411, factor, 5));
    }

    private static Task<string> Settle(TestBook book) => book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "settle");

    private static async Task<(SimulatedSettlement Ercot, List<string> Withheld)> Load(
        TestBook book,
        Predicate<string> withhold = null
    )
    {
        var folder = book.Place.Data + "-files";
        var world = new SimulatedBook(Options);
        var ercot = new SimulatedSettlement(Options, Days);
        List<string> files =
        [
            .. world.WriteSetup(folder),
            .. world.WriteIntervals(folder, Days.Start, Days.End),
            .. new SimulatedWholesale(Options).Write(folder),
            .. ercot.Write(folder),
        ];
        var withheld = files.FindAll(withhold ?? (_ => false));
        Assert.Equal(0, (await book.ImportPaths(files.Except(withheld))).Refused);
        return (ercot, withheld);
    }
}
