using Rep.Tests.Billing;

namespace Rep.Tests.Payments;

public class A_payments_file
{
    private const string Header = "account,date,amount,reference\n";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task keeps_both_of_two_like_rows_however_often_it_comes(Engine engine)
    {
        await using var book = await Open(engine);
        const string Row = "A,2026-03-06,100,CASH\n";

        await book.Import(Header + Row + Row);
        await book.Import(Header + Row + Row + "\n");

        Assert.Equal(
            [" 100.00", "A 100.00"],
            (await book.Rows("payments", "account", "amount")).Order(StringComparer.Ordinal)
        );
        await book.Verify();
    }

    [Theory, InlineData("NOBODY", "is in suspense, for NOBODY"), InlineData("B", "is on B")]
    public async Task that_comes_again_with_one_account_corrected_shows_a_likely_double(string wrong, string where)
    {
        await using var book = await Open(Engine.Sqlite);
        const string Other = "B,2026-03-06,20,77\n";

        await book.Import($"{Header}{Other}{wrong},2026-03-06,100,1001\n");
        await book.Import($"{Header}{Other}A,2026-03-06,100,1001\n");

        Assert.Contains("A 0.00", await book.Rows("accounts", "account", "balance"));
        Assert.Single(await book.Rows("work-items", "reason"), reason =>
            reason.Contains("may be a double") && reason.Contains(where)
        );
    }

    [Theory, InlineData("2062-03-06"), InlineData("1926-03-06")]
    public async Task has_a_row_refused_whose_year_is_a_slip(string date)
    {
        await using var book = await Open(Engine.Sqlite);

        var report = await book.TryImport($"{Header}A,{date},100,1\nA,2026-03-06,5,2\n");

        Assert.Contains($"is dated {date}. Today is 2026-03-06", Assert.Single(report.Files[0].Refusals));
        Assert.Equal(["5.00"], await book.Rows("payments", "amount"));
    }

    private static async Task<TestBook> Open(Engine engine)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(Wires.Setup(), Wires.Account(), Wires.Account("account=B", $"esiid={Wires.OtherPoint}"));
        return book;
    }
}
