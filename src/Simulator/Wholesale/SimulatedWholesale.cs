using System.Globalization;
using Rep.Formats.Wholesale;
using Rep.Simulator.Books;
using static System.FormattableString;

namespace Rep.Simulator.Wholesale;

/// <summary>Invented profiles, prices, loss factors and purchases for a book, in ERCOT's layouts.</summary>
public sealed class SimulatedWholesale(BookOptions options)
{
    private const decimal DistributionLoss = 0.055m;
    private const decimal TransmissionLoss = 0.02m;

    // About two thirds of the load: a base that ends two months ahead, and a peak block that ends a month sooner.
    private static readonly (string Name, double Kw, double Price, int Months)[] Blocks =
    [
        ("7x24", 0.9, 41.5, 2),
        ("5x16", 0.5, 52.25, 1),
    ];

    private static readonly string[] Types = ["RESLOWR", "RESLOPV", "BUSLOLF", "BUSMEDLF", "BUSHILF"];
    private static readonly string[] Services = ["REGUP", "REGDN", "RRS", "NSPIN", "ECRS"];

    private readonly Dice dice = default(Dice).For(options.Seed).For("wholesale");

    public static IEnumerable<string> LoadZones => Towns.Select(town => town.LoadZone).Distinct();

    /// <summary>The day up to which it writes, if that is after the book's own.</summary>
    public LocalDate Today { get; init; } = options.Today;

    private static IEnumerable<Town> Towns => Town.Shares.Select(share => share.Town);

    /// <summary>
    /// Backcasts for at least the year before today, prices since the book opened, and a week's forecast.
    /// </summary>
    public List<string> Write(string folder)
    {
        var today = Today;
        var opens = new SimulatedBook(options).Opens;
        var hours = new DateInterval(opens, today.PlusDays(1)).SelectMany(Hours).ToList();
        return
        [
            Profiles(folder, "backcast", new(LocalDate.Min(opens, today.PlusYears(-1)), today.PlusDays(-1))),
            Profiles(folder, "forecast", new(today, today.PlusDays(6))),
            Save(
                folder,
                "day-ahead-prices.csv",
                "DeliveryDate,HourEnding,DSTFlag,SettlementPoint,SettlementPointPrice",
                LoadZones.SelectMany(zone =>
                    hours.Select(h => Invariant($"{h.Label},{zone},{Price(zone, h.Day, h.Hour):0.00}"))
                )
            ),
            Save(
                folder,
                "ancillary-prices.csv",
                "DeliveryDate,HourEnding,DSTFlag,AncillaryType,MCPC",
                Services.SelectMany(service =>
                    hours.Select(h => Invariant($"{h.Label},{service},{Price(service, h.Day, h.Hour) / 12:0.00}"))
                )
            ),
            Save(
                folder,
                "loss-factors.csv",
                "lossCode,tdsp,from,rate",
                DeliveryTariff
                    .All.Select(t => Invariant($"A,{t.Tdsp.Duns},2002-01-01,{DistributionLoss}"))
                    .Append(Invariant($"transmission,,2002-01-01,{TransmissionLoss}"))
            ),
            Save(
                folder,
                "purchases.csv",
                "reference,counterparty,zone,block,firstDay,lastDay,mw,price",
                Purchases(opens)
            ),
        ];
    }

    /// <summary>Some load zones' real-time prices by quarter hour, plain and weighted by energy.</summary>
    public string WriteRealTime(string folder, DateInterval days, params string[] zones) =>
        Save(
            folder,
            "real-time-prices.csv",
            "DeliveryDate,DeliveryHour,DeliveryInterval,DSTFlag,SettlementPointName,SettlementPointType,SettlementPointPrice",
            from day in days
            from quarter in Quarters(day).Index()
            let hour = quarter.Item.Hour
            let label = $"{Day(day)},{hour + 1},{(quarter.Item.Minute / 15) + 1},{(quarter.Index >= 8 && hour == 1 ? "Y" : "N")}"
            from zone in zones
            from price in new[]
            {
                (Type: "LZ", Dollars: Price(zone, day, hour)),
                (Type: "LZEW", Dollars: WeightedPrice(zone, day, hour)),
            }
            select Invariant($"{label},{zone},{price.Type},{price.Dollars}")
        );

    internal static decimal WithLosses(decimal metered) => metered / (1 - DistributionLoss) / (1 - TransmissionLoss);

    internal decimal Price(string place, LocalDate day, int hour) =>
        Plan.Cents(
            (decimal)(
                (24 + (38 * Bump(hour, 18, 3)) + (10 * Bump(hour, 7, 2)))
                * dice.For(place).For(Day(day)).Between(0.8, 1.3)
            )
        );

    internal decimal WeightedPrice(string zone, LocalDate day, int hour) => Plan.Cents(Price(zone, day, hour) * 1.004m);

    internal decimal BoughtMw(string zone, LocalDate day, int hour)
    {
        var isPeak = hour is >= 6 and < 22 && day.DayOfWeek < IsoDayOfWeek.Saturday && !IsHoliday(day);
        return Blocks.Where(block => block.Name == "7x24" || isPeak).Sum(block => MwOf(zone, block.Kw));
    }

    /// <summary>NERC's six. One on a Sunday is kept on the Monday.</summary>
    private static bool IsHoliday(LocalDate day) =>
        (day.Month, day.Day, day.DayOfWeek)
            is
                (1, 1, _)
                or
                (7, 4, _)
                or
                (12, 25, _)
                or
                (1, 2, IsoDayOfWeek.Monday)
                or
                (7, 5, IsoDayOfWeek.Monday)
                or
                (12, 26, IsoDayOfWeek.Monday)
                or
                (5, > 24, IsoDayOfWeek.Monday)
                or
                (9, <= 7, IsoDayOfWeek.Monday)
                or
                (11, >= 22 and <= 28, IsoDayOfWeek.Thursday);

    private static string Save(string folder, string name, string header, IEnumerable<string> rows) =>
        BookTables.Write(folder, name, rows.Prepend(header));

    private static string Day(LocalDate day) => day.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    internal static IEnumerable<ZonedDateTime> Quarters(LocalDate day) =>
        Enumerable
            .Range(0, CentralTime.QuarterHoursIn(day))
            .Select(quarter =>
                (CentralTime.StartOf(day) + Duration.FromMinutes(15 * quarter)).InZone(CentralTime.Zone)
            );

    private static IEnumerable<(LocalDate Day, int Hour, string Label)> Hours(LocalDate day) =>
        Quarters(day)
            .Where(start => start.Minute == 0)
            .Select(
                (start, index) =>
                    (
                        day,
                        start.Hour,
                        $"{Day(day)},{start.Hour + 1:00}:00,{(index == 2 && start.Hour == 1 ? "Y" : "N")}"
                    )
            );

    private static double Bump(double hour, double at, double width) => Math.Exp(-Math.Pow((hour - at) / width, 2));

    private IEnumerable<string> Purchases(LocalDate opens) =>
        from zone in LoadZones
        from block in Blocks
        let days = $"{BookTables.Day(opens)},{BookTables.Day(Today.PlusMonths(block.Months).With(DateAdjusters.EndOfMonth))}"
        select Invariant(
            $"{zone[3..]}-{block.Name},Example Generation,{zone},{block.Name},{days},{MwOf(zone, block.Kw)},{block.Price}"
        );

    private decimal MwOf(string zone, double kwEach)
    {
        var share = Town.Shares.Where(each => each.Town.LoadZone == zone).Sum(each => each.Share);
        return Math.Max(0.001m, Math.Round((decimal)(options.Accounts * share * kwEach / 1000), 3));
    }

    private string Profiles(string folder, string kind, DateInterval days) =>
        Save(
            folder,
            $"{kind}-profiles-{BookTables.Day(Today)}.csv",
            $"PType_WZ,Date,{string.Join(',', Enumerable.Range(1, 100).Select(n => $"int_kWh{n}"))}",
            from day in days
            let hours = Quarters(day).Select(start => start.Hour + (start.Minute / 60.0)).ToList()
            from zone in Towns.Select(town => town.WeatherZone).Distinct()
            let weather = (1 + (0.3 * Bump(day.DayOfYear, 210, 55)))
                * dice.For(zone).For(Day(day)).Between(0.88, 1.12)
                * dice.For(kind).For(Day(day)).Between(0.97, 1.03)
            from type in Types
            select $"{type}_{zone},{Day(day)},{string.Join(',', hours.Select(hour => Invariant($"{weather * Kwh(type, day, hour):0.000}")))}{new string(',', 100 - hours.Count)}"
        );

    private static double BaseOf(string business) =>
        business switch
        {
            "BUSLOLF" => 0.35,
            "BUSHILF" => 3.5,
            _ => 1.1,
        };

    private static double Kwh(string type, LocalDate day, double hour) =>
        type.StartsWith("BUS", StringComparison.Ordinal)
            ? BaseOf(type) + (Bump(hour, 13, 4.5) * (day.DayOfWeek >= IsoDayOfWeek.Saturday ? 0.6 : 1.7))
            : 0.22
                + (0.1 * Bump(hour, 7, 1.8))
                + (0.3 * Bump(hour, 18, 3.5))
                - (type == "RESLOPV" ? 0.2 * Bump(hour, 12.5, 3) : 0);
}
