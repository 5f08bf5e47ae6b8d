using Rep.Domain.Care;
using Rep.Domain.Customers;
using Rep.Operations.Collections;
using Rep.Operations.Customers;
using Rep.Storage.Collections;
using Rep.Storage.Customers;
using Rep.Tests.Billing;

namespace Rep.Tests.Care;

public class News_of_usage
{
    private static readonly string Setup = Wires.Setup(
        more: $$""" "deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 3, "perKwh": 0.05}] """
    );

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task comes_weekly_by_e_mail_and_text_and_warns_once_past_the_limit(Engine engine)
    {
        await using var test = await TestBook.Start("2026-02-10", engine);
        await test.Import(
            Setup,
            Wires.Account(
                "start=2026-02-01",
                "taxArea=city",
                "email=pat@example.com",
                "paperless=no",
                "phone=2145550101"
            ),
            Wires.Lse("2026-02-01", 10, _ => 0.25m)
        );
        await test.Ask("A", new ConsentToTexts("2145550101", "By phone"));
        await test.Ask("A", new ChooseUsageNews(Weekly: true, Money.Round(150)));

        await test.Advance("2026-02-13");

        // 24 kWh a day at 15¢, with $3 a month and 8.25% tax: for 10 days, and for 30.
        var weekly = Assert.Single(await Letters(test));
        Assert.Contains("Feb 4: 24, Feb 5: 24", weekly);
        Assert.Contains("cost about $40.05. At this pace your next bill will be about $120.16", weekly);

        await test.Import(Wires.Lse("2026-02-11", 3, _ => 1m, revised: "2026-02-13"));
        await test.Advance("2026-02-17");
        Assert.Contains("heading past $150.00", Assert.Single((await Letters(test)).Except([weekly])));

        await test.Advance("2026-02-18");
        Assert.Equal(3, (await Letters(test)).Count);
        var texts = await test.Book.Database.LatestTextsOf(new("A"));
        Assert.Equal(
            [TextKind.WeeklyUsage, TextKind.WeeklyUsage, TextKind.UsageAlert],
            texts.Select(text => text.Kind).Order()
        );
        Assert.Contains(texts, text =>
            TextWording.Of(text, new()).Contains("About $40.05 so far", StringComparison.Ordinal)
        );
        Assert.Equal(["email"], await test.Book.Database.Query<string>($"SELECT DISTINCT channel FROM deliveries"));
        Assert.Contains("usage-alert 150.00", await test.Rows("texts", "kind", "amount"));
        await test.Verify();
    }

    [Fact]
    public async Task is_not_sent_from_a_meter_that_has_gone_quiet_and_needs_a_way_to_arrive()
    {
        await using var test = await TestBook.Start("2026-02-20");
        await test.Import(Setup, Wires.Account("start=2026-02-01"), Wires.Lse("2026-02-01", 4, _ => 0.25m));
        await Assert.ThrowsAnyAsync<Refusal>(() => test.Ask("A", new ChooseUsageNews(true, null)));
        await test.Import(Wires.Account("start=2026-02-01", "email=pat@example.com"));
        await test.Ask("A", new ChooseUsageNews(true, Money.Round(1)));

        await test.Advance("2026-02-22");

        Assert.Empty(await Letters(test));
    }

    private static async Task<List<string>> Letters(TestBook test) =>
        (await test.Book.Database.StandingLettersOf(new("A"))).ConvertAll(letter => LetterPaper.Of(letter).Body);
}
