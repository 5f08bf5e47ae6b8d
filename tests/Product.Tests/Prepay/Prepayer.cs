using Rep.Domain.Prepay;
using Rep.Tests.Billing;

namespace Rep.Tests.Prepay;

/// <summary>Account A is prepaid from Monday 1 June 2026. A day of 48 kWh costs $7.30.</summary>
internal static class Prepayer
{
    public const string Plan = """
        "prepaid": {"connectionBalance": 30, "disconnectionBalance": 0}
        """;

    public const string Delivery = $$"""
        "deliveryTariffs": [{"tdsp": "{{Wires.Tdsp}}", "monthly": 3, "perKwh": 0.05}],
        "chargeCodes": [{"code": "DIS001", "label": "Distribution"}], "settings": {"holidays": []}
        """;

    public static async Task<TestBook> Open(decimal credit, Engine engine = Engine.Sqlite, params string[] account)
    {
        var book = await TestBook.Start("2026-06-01", engine);
        await book.Import(
            Wires.Setup(product: Plan, more: Delivery),
            Wires.Account([
                "start=2026-06-01",
                "email=pat@example.com",
                "phone=2145550101",
                "county=Dallas",
                .. account,
            ])
        );
        await book.TopUp(credit);
        return book;
    }

    public static async Task TopUp(this TestBook book, decimal dollars) =>
        await book.Import(
            FormattableString.Invariant(
                $"account,date,amount,reference\nA,{(await book.Book.Today()).Iso()},{dollars},{Guid.NewGuid():N}\n"
            )
        );

    /// <summary>Each morning up to a day of June brings the intervals of the day before.</summary>
    public static async Task LiveUntil(this TestBook book, int day)
    {
        for (var today = await book.Book.Today(); today.Day < day; today = today.PlusDays(1))
        {
            await book.Advance(today.PlusDays(1).Iso());
            await book.Import(Wires.Lse(today.Iso(), 1, _ => 0.5m, today.PlusDays(1).Iso()));
            await book.Advance(today.PlusDays(1).Iso());
        }
    }

    public static async Task<PrepaidStanding> Standing(this TestBook book) =>
        PrepaidStanding.Of(await book.Book.Grains.CustomerOf(new("A")));
}
