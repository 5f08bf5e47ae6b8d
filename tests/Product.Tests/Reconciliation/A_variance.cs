using System.Text;
using Rep.Domain.Reconciliation;
using Rep.Operations.Access;
using Rep.Operations.Reconciliation;
using Rep.Operations.Work;
using Rep.Simulator.Books;
using Rep.Simulator.Reconciliation;

namespace Rep.Tests.Reconciliation;

public class A_variance
{
    private const string Point = "10443720000000001";
    private const string Setup =
        """{ "products": [{ "code": "FIXED", "name": "Fixed", "components": [{ "type": "energy", "price": 0.12 }] }] }""";
    private const string Accounts =
        $"account,name,esiid,tdsp,start,end,product\nA1,Customer 1,{Point},1039940674000,2026-01-05,2026-02-15,FIXED";
    private const string Points =
        $"UIDESIID,ESIID,STARTTIME,STOPTIME,ADDTIME\n7,{Point},01/01/2001 00:00:00,,03/01/2026 04:00:00";

    private static readonly Actor Staff = Actor.Operator;

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_found_for_every_planted_difference_and_for_nothing_else(Engine engine)
    {
        await using var test = await TestBook.Start("2026-03-31", engine);
        var options = new BookOptions(80, TestBook.Date("2026-03-31")) { Months = 2 };
        var extracts = new SimulatedExtracts(options, every: 20);
        var report = await test.ImportPaths([
            .. new SimulatedBook(options).WriteAll(test.Place.Folder),
            .. extracts.Write(test.Place.Folder),
        ]);

        await Reconcile(test);
        await Reconcile(test);

        Assert.Equal(0, report.Refused);
        Assert.Equal(7, extracts.Planted.DistinctBy(p => p.Subtype).Count());
        Assert.Equal(
            extracts.Planted.Select(p => $"{p.EsiId} {p.Subtype}").Order(),
            (await test.Rows("variances", "esiid", "subtype")).Order()
        );
        Assert.Equal(
            ["extract-lags", "open-order", "within-tolerance"],
            (await test.Rows("variance-exclusions", "reason")).Distinct().Order()
        );
    }

    [Fact]
    public async Task is_not_raised_while_a_days_extract_is_missing()
    {
        await using var test = await TestBook.Start();
        await test.Import(Setup, Accounts);
        string Daily(int day, string stop) =>
            test.Place.Write($"0123-ESIIDSERVICEHIST-0{day}-MAR-26.csv", Services(stop, day));
        await test.ImportPaths(
            test.Place.Write("0123-ESIID-03-MAR-26.csv", Points),
            Daily(3, ""),
            Daily(5, "02/24/2026 23:59:59"),
            test.Place.Write("0123-ESIIDUSAGE-05-MAR-26.csv", "")
        );

        Assert.Contains("2026-03-04 is missing", (await Assert.ThrowsAsync<Refusal>(() => Reconcile(test))).Message);
        Assert.Empty(await test.Rows("variances", "esiid"));

        var late = await test.ImportPaths(Daily(4, "02/14/2026 23:59:59"));
        await Reconcile(test);

        Assert.Contains("out of order", late.Files.Single().Notes.Single());
        Assert.Equal(
            ["2026-02-14 2026-02-24 400 44.00"],
            await test.Rows("variances", "stop", "ercotStop", "kwh", "amount")
        );
        Assert.Empty(await test.Rows("work-items", "code"));
    }

    [Fact]
    public async Task follows_a_deletion_that_came_before_its_row()
    {
        await using var test = await TestBook.Start();
        await test.Import(
            Setup,
            Accounts,
            Points,
            "UIDESIID,STARTTIME,SRC_ADDTIME\n7,01/05/2026 00:00:00,03/01/2026 04:00:00"
        );
        await test.Import(Services(""));
        await Reconcile(test);
        Assert.Equal(["LSE in MP sys not ERCOT: de-engz"], await test.Rows("variances", "subtype"));

        await test.Import(Services("02/14/2026 23:59:59", day: 2));
        await Reconcile(test);
        Assert.Empty(await test.Rows("variances", "subtype"));
    }

    [Fact]
    public async Task is_filed_followed_and_then_corrected_in_our_book()
    {
        await using var test = await TestBook.Start();
        await test.Import(
            Setup,
            Accounts,
            Points,
            Services(""),
            $"UIDESIID,STARTTIME,STOPTIME,METERTYPE,TOTAL\n7,02/15/2026 00:00:00,02/19/2026 23:59:59,KH,100"
        );
        await Reconcile(test);
        var book = test.Book;
        var id = (await test.Rows("variances", "id"))[0];
        using var file = new MemoryStream();
        Assert.Equal(["found", "waiting"], await test.Rows("variances", "state"));

        await Assert.ThrowsAsync<Refusal>(() => book.Get<Variances>().File(Staff, [id], file));
        await book.Get<Variances>().Tried(Staff, [id], "A backdated move-out was rejected");
        await book.Get<Variances>().File(Staff, [id], file);
        Assert.Contains(
            $"{Point},03/01/2026 04:00:00,01/05/2026 00:00:00,,,02/15/2026 00:00:00,",
            Encoding.UTF8.GetString(file.ToArray())
        );

        await test.Advance("2026-03-21");
        Assert.Equal(["extract-stale", "variance-overdue"], (await test.Rows("work-items", "code")).Order());

        await test.Import($"Issue ID,ESI ID,State\n555,{Point},Pending Approval");
        await book.Get<Variances>()
            .Record(
                Staff,
                id,
                new(VarianceState.PendingApproval, await book.Today(), "test")
                {
                    Proposed = new(new(2026, 1, 5), new(2026, 2, 19)),
                }
            );
        await test.Import($"Issue ID,ESI ID,State\n555,{Point},Pending Complete");
        await book.Get<Variances>().CorrectOurBook(Staff, id);
        await test.Advance("2026-04-04");
        await test.Import(Services("02/19/2026 23:59:59", day: 9));
        await Reconcile(test);

        Assert.Equal(["2026-02-20"], await test.Rows("services", "end"));
        Assert.Equal(
            ["closed 2026-02-14 2026-02-19 2026-04-04", "found 2026-02-19  "],
            await test.Rows("variances", "state", "stop", "agreedStop", "confirmed")
        );
        Assert.Empty(await test.Rows("work-items", "code"));
    }

    [Fact]
    public async Task that_shortens_a_service_takes_back_its_bill_and_one_that_restores_it_bills_again()
    {
        await using var test = await TestBook.Start("2026-03-31");
        var book = new SimulatedBook(new BookOptions(1, TestBook.Date("2026-03-31")) { Months = 2 });
        var customer = book.Customers.Single();
        await test.ImportPaths(book.WriteAll(test.Place.Folder));
        var whole = new ServedSpan(customer.Start, null);
        var shorter = ServedSpan.Until(customer.Start, customer.ReadDate(1));
        var balance = await test.Rows("accounts", "balance");

        await test.Ask(customer.EsiId, new CorrectServiceDates(whole, shorter));
        Assert.Equal(["issued", "cancelled"], await test.Rows("bills", "status"));
        await test.Verify();

        await test.Ask(customer.EsiId, new CorrectServiceDates(shorter, whole));
        Assert.Equal(balance, await test.Rows("accounts", "balance"));
        await test.Verify();
    }

    private static Task<string> Reconcile(TestBook test) => test.Book.Get<BusinessDay>().RunJob(Staff, "reconcile");

    private static string Services(string stop, int day = 1) =>
        $"UIDESIID,STARTTIME,STOPTIME,ADDTIME,STATUS\n7,01/05/2026 00:00:00,{stop},03/0{day}/2026 04:00:00,A";
}
