using Rep.Simulator.Wholesale;

namespace Rep.Simulator.Books;

/// <summary>
/// A broker's chain of shops and plant, and an apartment owner. Like <see cref="Showcase"/>, their accounts are not
/// the book's own.
/// </summary>
public sealed class Businesses(BookOptions options)
{
    public const string Broker = "BR1";
    public const string Chain = "P0000021";
    public const string Plant = "P0000022";
    public const string Owner = "P0000023";
    public const string Product = "BUSINESS";

    private const int PeriodsOfHistory = 2;
    private const int VacantUnits = 3;

    private const string Products = """
        {"settings": {"mostAdvanceShare": 0.5},
         "products": [
          {"code": "BUSINESS", "name": "Business Fixed", "termMonths": 24, "markToMarket": true, "channels": ["broker"],
           "components": [{"type": "energy", "price": 0.085}]},
          {"code": "BLOCK", "name": "Block and Index", "termMonths": 12, "channels": ["staff"], "classes": ["commercial"],
           "components": [{"type": "index", "adder": 0.011, "blocks": [{"block": "7x24", "kw": 50, "price": 0.044}]}]}
        ]}
        """;

    private List<Customer> Shops => field ??= Like(Plan.Shop, BookOptions.MostAccounts + 800_000, 8);

    private Customer Works => field ??= Like(Plan.Shop, Customer.FirstPlant, 1)[0];

    private List<Customer> Units => field ??= Like(Plan.Fixed, BookOptions.MostAccounts + 880_000, 10);

    private int FirstPeriod => options.Months - PeriodsOfHistory;

    public LocalDate Opens => Served.Min(Start);

    public IEnumerable<BillingCycle> AllCycles => Served.SelectMany(Cycles);

    /// <summary>The owner's list of every unit, let or not.</summary>
    public string UnitList =>
        string.Join(
            '\n',
            Units
                .Select(
                    (unit, place) =>
                        $"{unit.EsiId},{unit.Town.FirstZip},{UnitAt(place)},{unit.Town.Name},{unit.Town.TaxArea}"
                )
                .Prepend("esiid,zip,street,city,taxArea")
        );

    private IEnumerable<Customer> Served => [.. Shops, Works, .. Units.Take(VacantUnits)];

    /// <summary>A curve for three years, which peaks each summer.</summary>
    public static string WriteCurve(string folder, LocalDate date)
    {
        (string Name, double Price)[] blocks = [("5x16", 54), ("2x16", 45), ("7x8", 33)];
        var rows =
            from zone in SimulatedWholesale.LoadZones
            from month in Enumerable.Range(0, 44).Select(date.PlusMonths)
            from block in blocks
            let summer = 1 + (0.6 * Math.Exp(-Math.Pow((month.Month - 7.6) / 1.4, 2)))
            select FormattableString.Invariant(
                $"{BookTables.Day(date)},{zone},{block.Name},{month:uuuu-MM},{block.Price * summer * (1 + (zone.Length / 200.0)):0.00}"
            );
        return BookTables.Write(folder, "forward-curve.csv", rows.Prepend("date,zone,block,month,price"));
    }

    public List<string> WriteSetup(string folder)
    {
        string[] accounts =
        [
            "account,name,class,product,oneBill,dueDays,email,paperless,street,esiid,tdsp,start,taxArea,city,state,zip,county,loadProfile,loadZone,lossCode",
            .. Shops.Select(shop =>
                Row(
                    $"{Chain},Example Grocers,commercial,{Product},yes,30,payables@example.com,yes",
                    Names.Street(shop.Dice),
                    shop
                )
            ),
            Row(
                $"{Plant},Example Plastics,commercial,BLOCK,no,20,plant@example.com,yes",
                Names.Street(Works.Dice),
                Works
            ),
            .. Units
                .Take(VacantUnits)
                .Select(
                    (unit, place) =>
                        Row(
                            $"{Owner},Example Apartments,residential,{Plan.AllIn.Code},yes,,owner@example.com,yes",
                            UnitAt(place),
                            unit
                        )
                ),
        ];
        string[] contracts =
        [
            "account,esiid,product,start,price,broker,mils,advanceShare,expectedKwh,bandwidth,soldMargin",
            .. Shops.Select(shop =>
                $"{Chain},{shop.EsiId},{Product},{BookTables.Day(Start(shop))},0.0615,{Broker},3,,{YearlyKwh(shop)},0.25,7"
            ),
            $"{Plant},{Works.EsiId},BLOCK,{BookTables.Day(Start(Works))},,{Broker},1.5,0.5,{YearlyKwh(Works)},,4",
        ];
        return
        [
            BookTables.Write(folder, "businesses.json", [Products]),
            BookTables.Write(
                folder,
                "brokers.csv",
                [
                    "agent,name,email,kind,registration",
                    $"{Broker},Example Energy Advisers,broker@example.com,broker,BR000001",
                ]
            ),
            BookTables.Write(folder, "business-accounts.csv", accounts),
            BookTables.Write(folder, "business-contracts.csv", contracts),
            BookTables.Write(
                folder,
                "tax-certificates.csv",
                ["esiid,taxes,from,number", $"{Works.EsiId},STATE CITY,{BookTables.Day(Start(Works))},01-339"]
            ),
        ];
    }

    /// <inheritdoc cref="Showcase.WriteMarket(string, LocalDate, LocalDate)"/>
    public List<string> WriteMarket(string folder, LocalDate first, LocalDate last) =>
        Showcase.WriteMarket(
            Path.Combine(folder, "businesses"),
            new(first, last),
            [.. AllCycles],
            firstControl: 60_000
        );

    private static string UnitAt(int place) => $"400 Example Ct Apt {101 + place}";

    private static decimal YearlyKwh(Customer customer) =>
        Math.Round(Enumerable.Range(0, 12).Sum(period => Reading.Totals(customer, period).Kwh) / 1000) * 1000;

    private string Row(string account, string street, Customer meter)
    {
        var town = meter.Town;
        return $"{account},{street},{meter.EsiId},{town.Tariff.Tdsp.Duns},{BookTables.Day(Start(meter))},{town.TaxArea},{town.Name},TX,{town.FirstZip},{town.County},{meter.Profile}_IDR_WS_NOTOU,{town.LoadZone},A";
    }

    /// <summary>Meters with no mishap that are read on one day. Homes are in one town too.</summary>
    private List<Customer> Like(Plan plan, int after, int count)
    {
        var sound = Enumerable
            .Range(after, 50_000)
            .Select(number => new Customer(options, number))
            .Where(each => each.Plan == plan && Cycles(each).All(cycle => cycle.Mishap == Mishap.None));
        var first = sound.First();
        return
        [
            .. sound
                .Where(each => each.CycleDay == first.CycleDay && (plan.IsBusiness || each.Town == first.Town))
                .Take(count),
        ];
    }

    private LocalDate Start(Customer customer) => customer.ReadDate(FirstPeriod);

    private IEnumerable<BillingCycle> Cycles(Customer customer) =>
        Enumerable.Range(FirstPeriod, PeriodsOfHistory + 2).Select(period => new BillingCycle(customer, period));
}
