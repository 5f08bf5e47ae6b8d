using System.Globalization;

namespace Rep.Simulator.Books;

public sealed record Household(string Account, Customer Customer, string Product);

/// <summary>
/// A household on each kind of plan that the simulator cannot price. Their accounts are not the book's own, so the
/// market reads their meters and pays nothing for them.
/// </summary>
public sealed class Showcase
{
    private const int PeriodsOfHistory = 2;
    private const string Car = "CAR";
    private const string AddOn = "GREEN";

    private const string Products = """
        {"products": [
          {"code": "SOLAR-BANK", "name": "Solar Bank", "termMonths": 12, "earlyTerminationFeePerMonth": 15, "components": [
            {"type": "monthly", "amount": 9.95}, {"type": "energy", "price": 0.049},
            {"type": "export", "price": 0.16, "offsets": "energy", "bankExpiresMonths": 12}]},
          {"code": "SOLAR-LIVE", "name": "Real-Time Solar", "components": [
            {"type": "energy", "price": 0.119}, {"type": "export", "market": "real-time", "floor": 0, "cap": 0.25}]},
          {"code": "FREE-DAYS", "name": "Seven Free Days", "termMonths": 12, "components": [
            {"type": "energy", "price": 0.169}, {"type": "free-days", "count": 7, "share": 0.28}]},
          {"code": "CAR", "name": "Drive Electric", "termMonths": 12, "components": [
            {"type": "energy", "price": 0.124}, {"type": "device", "price": 0.03, "assumedKwh": 250}]},
          {"code": "WELCOME", "name": "Welcome Home", "termMonths": 12, "components": [
            {"type": "energy", "price": 0.112}, {"type": "daily", "amount": 0.3},
            {"type": "credit", "amount": 50, "onBill": 2}, {"type": "monthly", "amount": 5, "when": "no-autopay"}]},
          {"code": "PREPAID", "name": "Pay As You Go", "components": [{"type": "energy", "price": 0.115}],
            "prepaid": {"connectionBalance": 30, "disconnectionBalance": 0}},
          {"code": "GREEN", "name": "Green Power", "addOn": true, "renewablePercent": 100,
            "components": [{"type": "energy", "price": 0.01}]}
        ]}
        """;

    private static readonly string[] Plans =
    [
        "SOLAR-BANK",
        "SOLAR-LIVE",
        "FREE-DAYS",
        Car,
        "WELCOME",
        "PREPAID",
        "PREPAID",
    ];

    private readonly BookOptions options;

    public Showcase(BookOptions options)
    {
        this.options = options;
        Households =
        [
            .. Plans.Select(
                (plan, place) =>
                    new Household(
                        $"P{place + 1:0000000}",
                        Suitable(plan, BookOptions.MostAccounts + (100_000 * (place + 1))),
                        plan
                    )
            ),
        ];
    }

    public IReadOnlyList<Household> Households { get; }

    public LocalDate Opens => Households.Min(each => Start(each.Customer));

    public IEnumerable<BillingCycle> AllCycles => Households.SelectMany(each => Cycles(each.Customer));

    private int FirstPeriod => options.Months - PeriodsOfHistory;

    /// <summary>
    /// The products and the accounts, an add-on, and the car's kWh for every period until a month on.
    /// </summary>
    public List<string> WriteSetup(string folder)
    {
        var car = Households.First(each => each.Product == Car);
        return
        [
            BookTables.Write(folder, "showcase.json", [Products]),
            BookTables.Write(
                folder,
                "showcase-accounts.csv",
                Households
                    .Select(each =>
                        BookTables.AccountRow(each.Customer, each.Account, Start(each.Customer), each.Product)
                    )
                    .Prepend(BookTables.AccountColumns)
            ),
            BookTables.Write(
                folder,
                "add-ons.csv",
                ["account,product,from", $"{car.Account},{AddOn},{BookTables.Day(Start(car.Customer))}"]
            ),
            BookTables.Write(
                folder,
                "device-usage.csv",
                Cycles(car.Customer).Select(cycle => CarRow(car.Customer, cycle.Totals)).Prepend("esiid,start,end,kwh")
            ),
        ];
    }

    /// <summary>The intervals, usage and invoices that arrive from the first day to the last, both included.</summary>
    public List<string> WriteMarket(string folder, LocalDate first, LocalDate last) =>
        WriteMarket(Path.Combine(folder, "showcase"), new(first, last), [.. AllCycles], firstControl: 50_000);

    internal static List<string> WriteMarket(
        string folder,
        DateInterval days,
        List<BillingCycle> cycles,
        int firstControl
    )
    {
        Directory.CreateDirectory(folder);
        using var drop = new MarketDrop(folder, days.End, firstControl: firstControl);
        foreach (var cycle in cycles)
        {
            foreach (var body in CycleMessages.Arriving(cycle, days))
                drop.Add(body, cycle.Customer);
        }

        return
        [
            .. LseDrop.Write(folder, new(days.Start.PlusDays(-1), days.End.PlusDays(-1)), cycles),
            .. drop.Finish(),
        ];
    }

    private static string CarRow(Customer car, Reading read) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{car.EsiId},{BookTables.Day(read.Start)},{BookTables.Day(read.End)},{decimal.Floor(read.Kwh / 4)}"
        );

    /// <summary>
    /// The first from a number on who has panels if the plan needs them, an e-mail address, and no mishap.
    /// </summary>
    private Customer Suitable(string product, int from) =>
        Enumerable
            .Range(from, 100_000)
            .Select(number => new Customer(options, number))
            .First(customer =>
                customer.Plan == (product.StartsWith("SOLAR", StringComparison.Ordinal) ? Plan.Solar : Plan.Fixed)
                && customer.HasEmail
                && Cycles(customer).All(cycle => cycle.Mishap == Mishap.None)
            );

    private LocalDate Start(Customer customer) => customer.ReadDate(FirstPeriod);

    private IEnumerable<BillingCycle> Cycles(Customer customer) =>
        Enumerable.Range(FirstPeriod, PeriodsOfHistory + 2).Select(period => new BillingCycle(customer, period));
}
