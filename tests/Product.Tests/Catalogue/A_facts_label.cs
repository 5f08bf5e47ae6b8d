using Rep.Operations.Access;
using Rep.Operations.Work;
using Rep.Tests.Billing;
using Rep.Tests.Customers;

namespace Rep.Tests.Catalogue;

public class A_facts_label
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_reissued_by_a_new_tariff_and_the_old_one_stays_at_its_address(Engine engine)
    {
        await using var shop = await Storefront.Open(engine);
        async Task<string[]> Addresses() =>
            [
                .. (await shop.Book.Rows("labels", "product", "class", "english"))
                    .Where(row => row.StartsWith("PLAN residential", StringComparison.Ordinal))
                    .Select(row => row.Split(' ')[^1]),
            ];
        await shop.Book.Import(
            $$"""{"deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "from": "2026-03-09", "monthly": 4, "perKwh": 0.06}]}"""
        );
        await shop.Book.Advance("2026-03-08");
        var old = Assert.Single(await Addresses());
        var before = await shop.Http.GetByteArrayAsync(old);

        await shop.Book.Advance("2026-03-09");
        await shop.Book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "labels");

        var fresh = Assert.Single((await Addresses()).Except([old]));
        Assert.Equal(before, await shop.Http.GetByteArrayAsync(old));
        Assert.NotEqual(before, await shop.Http.GetByteArrayAsync(fresh));
        Assert.Equal(404, (int)(await shop.Http.GetAsync("/labels/NONE/en.pdf")).StatusCode);
    }

    [SkippableFact]
    public async Task is_listed_in_the_columns_of_Power_to_Choose_whose_own_file_can_be_imported()
    {
        var theirs = Needs.Shared("data/plans/power-to-choose-2026-01.csv");
        await using var book = await Storefront.Billed();

        var report = await book.ImportPaths(theirs);

        Assert.Empty(report.Files.SelectMany(file => file.Refusals));
        Assert.Equal(Header(await File.ReadAllTextAsync(theirs)), Header(await book.Text("power-to-choose")));
        Assert.Contains(
            "Steady 12 0.158 0.154 0.152",
            await book.Rows("power-to-choose", "[Product]", "[kwh500]", "[kwh1000]", "[kwh2000]")
        );
    }

    private static string Header(string csv) => csv.Split('\n')[0].Replace("\"", "").Trim().Trim('\uFEFF');
}
