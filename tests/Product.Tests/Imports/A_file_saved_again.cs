using Rep.Domain.Usage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Imports;

public class A_file_saved_again
{
    [Theory]
    [InlineData("Pe\u00F1itas", "Pen\u0303itas")]
    [InlineData("Pen\u0303itas", "Pe\u00F1itas")]
    public async Task on_a_Mac_names_the_same_tax_area(string inSetup, string inAccounts)
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(),
            $$"""{"taxes": [{"area": "{{inSetup}}", "code": "CITY", "label": "City tax", "rate": 0.01, "on": ["charges"]}]}"""
        );

        var report = await book.Import(Account($"taxArea={inAccounts}"));

        Assert.Empty(report.Files.Single().Notes);
    }

    [Fact]
    public async Task by_Smart_Meter_Texas_gives_each_interval_its_latest_revision()
    {
        await using var book = await TestBook.Start();
        var day = Intervals("2026-01-15", 1, _ => 1).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        await book.Import(
            $"""
            REVISION_DATE,{day[0]}
            01/18/2026 06:00:00,{Point},01/15/2026,12:00,12:15,.5,Consumption
            {string.Join('\n', day[1..].Select(row => $"01/16/2026 06:00:00,{row}"))}
            01/16/2026 06:00:00,{Point},01/15/2026,12:00,12:15,.2,Surplus Generation
            """
        );

        Assert.Equal(["95.5 0.2"], await book.Rows("interval-days", "kwh", "exportedKwh"));
    }

    [Fact]
    public async Task under_the_name_of_one_of_ERCOTs_code_tables_is_still_read()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup());

        await book.ImportPaths(book.Place.Write("REP.csv", Account()));

        Assert.Equal(["A"], await book.Rows("accounts", "account"));
    }
}
