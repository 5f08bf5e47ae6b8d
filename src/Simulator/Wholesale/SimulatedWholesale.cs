using System.Globalization;
using Rep.Formats.Wholesale;
using Rep.Simulator.Books;
using static System.FormattableString;

namespace Rep.Simulator.Wholesale;

/// <summary>Invented profiles, prices, loss factors and purchases for a book, in ERCOT's layouts.</summary>
public sealed class SimulatedWholesale(BookOptions options)
{
    private static readonly string[] Types = ["RESLOWR", "RESLOPV", "BUSMEDLF"];
    private static readonly string[] Services = ["REGUP", "REGDN", "RRS", "NSPIN", "ECRS"];

    private readonly Dice dice = default(Dice).For(options.Seed).For("wholesale");

    private static IEnumerable<Town> Towns => Town.Shares.Select(share => share.Town);

    /// <summary>
    /// Backcasts for at least the year before today, prices since the book opened, and a week's forecast.
    /// </summary>
    public List<string> Write(string folder)
    {
        var today = options.Today;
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
                Towns
                    .Select(town => town.LoadZone)
                    .Distinct()
                    .SelectMany(zone =>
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
                DeliveryTariff.All.Select(t => $"A,{t.Tdsp.Duns},2002-01-01,5.5%").Append("transmission,,2002-01-01,2%")
            ),
            Save(
                folder,
                "purchases.csv",
                "reference,counterparty,zone,block,firstDay,lastDay,mw,price",
                Purchases(opens, today)
            ),
        ];
    }

    /// <summary>A load zone's real-time prices, by quarter hour.</summary>
    public string WriteRealTime(string folder, string zone, DateInterval days) =>
        Save(
            folder,
            "real-time-prices.csv",
            "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice,DSTFlag",
            days.SelectMany(day =>
                Quarters(day)
                    .Select(
                        (start, index) =>
                            Invariant(
                                $"{Day(day)},{start.Hour + 1},{(start.Minute / 15) + 1},{zone},LZ,{Price(zone, day, start.Hour):0.00},{(index >= 8 && start.Hour == 1 ? "Y" : "N")}"
                            )
                    )
            )
        );

    private static string Save(string folder, string name, string header, IEnumerable<string> rows) =>
        BookTables.Write(folder, name, rows.Prepend(header));

    private static string Day(LocalDate day) => day.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    private static IEnumerable<ZonedDateTime> Quarters(LocalDate day) =>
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

    // About two thirds of each zone's load: a base that ends two months ahead, and a peak block that ends a month
    // sooner.
    private IEnumerable<string> Purchases(LocalDate opens, LocalDate today) =>
        from zone in Town.Shares.GroupBy(share => share.Town.LoadZone, share => share.Share)
        from block in new[]
        {
            (Name: "7x24", Kw: 0.9, Price: 41.5, Months: 2),
            (Name: "5x16", Kw: 0.5, Price: 52.25, Months: 1),
        }
        let last = today.PlusMonths(block.Months).With(DateAdjusters.EndOfMonth)
        let mw = Math.Max(0.001, options.Accounts * zone.Sum() * block.Kw / 1000)
        select Invariant(
            $"{zone.Key[3..]}-{block.Name},Example Generation,{zone.Key},{block.Name},{BookTables.Day(opens)},{BookTables.Day(last)},{mw:0.###},{block.Price}"
        );

    private double Price(string place, LocalDate day, int hour) =>
        (24 + (38 * Bump(hour, 18, 3)) + (10 * Bump(hour, 7, 2))) * dice.For(place).For(Day(day)).Between(0.8, 1.3);

    private string Profiles(string folder, string kind, DateInterval days) =>
        Save(
            folder,
            $"{kind}-profiles-{BookTables.Day(options.Today)}.csv",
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

    private static double Kwh(string type, LocalDate day, double hour) =>
        type == "BUSMEDLF"
            ? 1.1 + (Bump(hour, 13, 4.5) * (day.DayOfWeek >= IsoDayOfWeek.Saturday ? 0.6 : 1.7))
            : 0.22
                + (0.1 * Bump(hour, 7, 1.8))
                + (0.3 * Bump(hour, 18, 3.5))
                - (type == "RESLOPV" ? 0.2 * Bump(hour, 12.5, 3) : 0);
}
