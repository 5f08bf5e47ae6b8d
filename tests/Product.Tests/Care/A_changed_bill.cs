using Rep.Domain.Care;
using Rep.Formats.Languages;
using Rep.Operations;
using Rep.Operations.Care;
using Rep.Tests.Billing;

namespace Rep.Tests.Care;

public class A_changed_bill
{
    private const string Plan =
        """{"type": "energy", "price": 0.10}, {"type": "monthly", "amount": 5}, {"type": "usage-band", "amount": -50, "from": 1000}""";

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task is_split_into_days_use_a_missed_credit_and_tax_beside_its_weather(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await test.Import(
            Wires.Setup(Plan),
            Wires.Account("start=2026-01-01", "taxArea=city", "loadProfile=RESLOWR_NCENT_NIDR_NWS_NOTOU"),
            Weather("2026-01-31", 32, 41)
        );
        await test.Import(Wires.Read("U1", "2026-01-01", "2026-01-31", 1200));
        await test.Import(Wires.Read("U2", "2026-01-31", "2026-03-04", 960));

        var why = await Why(test);

        // 2 days at 40 kWh, then 32 days at 10 kWh less, all at 10¢. The tax is 8.25% of $141 and of $115.
        Assert.Equal("Days $8.00, DailyUse -$32.00, Credit $50.00, Tax $2.14", Parts(why.LastBill));
        Assert.Equal(why.Bill.Total - why.LastBill.Earlier.Total, why.LastBill.Change.Difference);
        Assert.Null(why.YearAgo);
        Assert.Equal([(40, null), (30, 41m)], why.Periods.Select(period => ((int)period.Daily, period.Fahrenheit)));
        Assert.Equal(
            [
                "No obtuvo un crédito, u obtuvo menos +$50.00",
                "Usó 30 kWh al día, frente a 40 kWh −$32.00",
                "Cubre 32 días, y aquella 30 +$8.00",
                "Impuestos +$2.14",
            ],
            ChangeInWords
                .Parts(why.LastBill.Change, new Wording(Spanish: true))
                .Select(part => $"{part.Reason} {part.Amount}")
        );
    }

    [Fact]
    public async Task goes_by_periods_after_a_rebill_and_by_its_own_meter()
    {
        await using var test = await TestBook.Start();
        await test.Import(Wires.Setup(), Wires.Account("start=2026-01-01"));
        await test.Import(Wires.Account("start=2026-01-01", $"esiid={Wires.OtherPoint}"));
        await test.Import(
            Wires.Read("U1", "2026-01-01", "2026-01-31", 900),
            Wires.Read("V1", "2026-01-01", "2026-01-31", 300, Wires.OtherPoint)
        );
        await test.Import(Wires.Read("U2", "2026-01-31", "2026-03-02", 1000));
        await test.Import(
            Wires.Usage("C1", "2026-01-01", "2026-01-31", 900, cancels: "U1")
                + Wires.Invoice("X1", "U1", "2026-01-01", "2026-01-31", cancels: "IU1"),
            Wires.Read("U3", "2026-01-01", "2026-01-31", 800)
        );
        await test.Advance("2026-03-20");

        var why = await Why(test);

        Assert.Equal(1000, why.Bill.Bill.Sections[^1].Usage.Quantity);
        Assert.Equal("DailyUse $20.00", Parts(why.LastBill));
    }

    [Fact]
    public async Task is_compared_with_the_same_month_a_year_ago_at_its_old_price()
    {
        await using var test = await TestBook.Start("2025-03-06");
        await test.Import(
            Wires.Setup(),
            Wires.Account("start=2025-02-01"),
            Wires.Read("U0", "2025-02-01", "2025-03-03", 1000)
        );
        await test.Ask(
            "A",
            new Domain.Customers.ChangePrice(
                EsiId.Parse(Wires.Point),
                new(TestBook.Date("2025-06-01"), null, 0.125m, null)
            )
        );
        for (var month = 0; month < 12; month++)
        {
            var start = TestBook.Date("2025-03-03").PlusMonths(month);
            await test.Book.Database.Execute(
                $"UPDATE book SET sandbox_date = {start.PlusMonths(1).PlusDays(2)}, catalogue_version = catalogue_version + 1"
            );
            await test.Import(Wires.Read($"U{month + 1}", start.Iso(), start.PlusMonths(1).Iso(), 1000));
        }

        var why = await Why(test);

        // 28 days against 30, for the same 1,000 kWh.
        Assert.Equal("Days -$6.67, DailyUse $6.67, Price $25.00", Parts(why.YearAgo));
    }

    private static async Task<WhyBillChanged> Why(TestBook test) =>
        await test.Book.Get<BillComparisons>().Of(new("A"), null, await test.Book.Get<BookClock>().Today());

    private static string Parts(ComparedBill compared) =>
        string.Join(", ", compared.Change.Parts.Select(part => $"{part.Key} {part.Value}"));

    private static string Weather(string start, int days, int degrees) =>
        "DeliveryDate,HourEnding,Coast,East,FWest,North,NorthCentral,SouthCentral,Southern,West,DSTFlag\n"
        + string.Concat(
            from day in Enumerable.Range(0, days)
            from hour in Enumerable.Range(1, 24)
            select $"{TestBook.Date(start).PlusDays(day):MM/dd/yyyy},{hour}:00,70,70,70,70,{degrees},70,70,70,N\n"
        );
}
