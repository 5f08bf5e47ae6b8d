using Rep.Formats.Wholesale;
using Rep.Simulator.Books;
using Rep.Simulator.Wholesale;

namespace Rep.Simulator.Settlement;

/// <summary>An error that a real-time statement has on purpose, with what it adds in dollars.</summary>
public sealed record PlantedError(LocalDate Day, decimal Volume, decimal Price);

/// <summary>
/// Plays ERCOT's settlement of an invented book, from the simulator's own truth about its meters. It shares no code
/// with the product's working.
/// </summary>
/// <param name="others">The periods of meters that we serve besides the book's own.</param>
public sealed class SimulatedSettlement(
    BookOptions options,
    DateInterval days,
    IEnumerable<BillingCycle>? others = null
)
{
    private const decimal Fee = 0.61m;
    private const decimal DayAheadMw = 0.1m;
    private const string Zone = "LZ_NORTH";

    /// <summary>In each quarter hour, of meters that are not ours.</summary>
    private const decimal StrayMwh = 0.04m;

    /// <summary>Dollars that the quarter hours from 17:00 to 18:00 are each overpriced by.</summary>
    private const decimal Overpriced = 15;

    private const int DaysToDayAheadStatement = 2;
    private const int DaysToInitialStatement = 5;

    private readonly SimulatedWholesale market = new(options);

    /// <summary>Known once the files are written. A market that behaves plants none.</summary>
    public List<PlantedError> Planted { get; } = [];

    private LocalDate? DayOfStrayLoad => options.Misbehaves ? days.End : null;

    private LocalDate? DayOfWrongPrice => options.Misbehaves ? days.End.PlusDays(-1) : null;

    /// <summary>Real-time prices, a day-ahead purchase, two statements for each day, and their invoices.</summary>
    public List<string> Write(string folder)
    {
        var loads = Loads();
        var statements = days.SelectMany(day => new[] { DayAhead(day), Initial(day, loads[day]) }).ToList();
        var purchase = FormattableString.Invariant(
            $"NORTH-DAM,ERCOT,{Zone},7x24,{BookTables.Day(days.Start)},{BookTables.Day(days.End)},{DayAheadMw},,day-ahead"
        );
        return
        [
            market.WriteRealTime(folder, days, [.. SimulatedWholesale.LoadZones]),
            BookTables.Write(
                folder,
                "day-ahead-purchases.csv",
                ["reference,counterparty,zone,block,firstDay,lastDay,mw,price,market", purchase]
            ),
            .. statements.Select(statement => ErcotDocuments.WriteStatement(folder, statement)),
            .. statements
                .GroupBy(statement => statement.Issued)
                .Select(issued => ErcotDocuments.WriteInvoice(folder, issued.Key, [.. issued])),
        ];
    }

    /// <summary>Each day's MWh with losses, by zone and quarter hour.</summary>
    private Dictionary<LocalDate, Dictionary<string, decimal[]>> Loads()
    {
        var wattHours = new Dictionary<(LocalDate Day, string Zone, string Profile, string Tdsp), long[]>();
        foreach (
            var cycle in new SimulatedBook(options)
                .CyclesAround(new(days.Start, days.End.PlusMonths(1)))
                .Concat(others ?? [])
        )
        {
            var customer = cycle.Customer;
            var totals = cycle.Totals;
            foreach (var day in days.Where(day => totals.Start <= day && day < totals.End))
            {
                var key = (day, customer.Town.LoadZone, customer.Profile, customer.Town.Tariff.Tdsp.Duns);
                var sums = wattHours.GetValueOrDefault(key)
                    ?? (wattHours[key] = new long[CentralTime.QuarterHoursIn(day)]);
                var load = DailyIntervals.Load(customer.Dice, totals, day);
                var exported = totals.ExportedKwh > 0 ? DailyIntervals.Export(totals, day) : new int[load.Length];
                for (var i = 0; i < sums.Length; i++)
                    sums[i] += load[i] - exported[i];
            }
        }

        var loads = days.ToDictionary(
            day => day,
            day =>
                SimulatedWholesale.LoadZones.ToDictionary(
                    zone => zone,
                    _ => new decimal[CentralTime.QuarterHoursIn(day)]
                )
        );
        foreach (var (group, sums) in wattHours)
        {
            for (var i = 0; i < sums.Length; i++)
                loads[group.Day][group.Zone][i] +=
                    (sums[i] > 0 ? SimulatedWholesale.WithLosses(sums[i]) : sums[i]) / 1_000_000m;
        }

        return loads;
    }

    private Statement DayAhead(LocalDate day)
    {
        var hours = SimulatedWholesale.Quarters(day).Where(start => start.Minute == 0).ToList();
        return new(
            day,
            IsDayAhead: true,
            day.PlusDays(DaysToDayAheadStatement),
            new()
            {
                ["DAEPAMT"] = hours.ConvertAll(hour => Plan.Cents(DayAheadMw * market.Price(Zone, day, hour.Hour))),
            }
        );
    }

    private Statement Initial(LocalDate day, Dictionary<string, decimal[]> loads)
    {
        var right = Charges(day, loads);
        if (day == DayOfStrayLoad)
            loads[Zone] = Array.ConvertAll(loads[Zone], mwh => mwh + StrayMwh);

        var charges = Charges(day, loads);
        var volume = charges.Values.Sum(amounts => amounts.Sum()) - right.Values.Sum(amounts => amounts.Sum());
        var overpriced = SimulatedWholesale
            .Quarters(day)
            .Select(start => day == DayOfWrongPrice && start.Hour == 17 ? Overpriced : 0)
            .ToList();
        charges["RTEIAMT"] = [.. charges["RTEIAMT"].Zip(overpriced, decimal.Add)];
        if (volume + overpriced.Sum() != 0)
            Planted.Add(new(day, volume, overpriced.Sum()));

        // Revenue neutrality, which nobody can work out without all of ERCOT's figures.
        charges["LARTRNAMT"] = charges["ESACAMT"].ConvertAll(fee => Plan.Cents(fee * 0.4m));
        return new(day, IsDayAhead: false, day.PlusDays(DaysToInitialStatement), charges);
    }

    private Dictionary<string, List<decimal>> Charges(LocalDate day, Dictionary<string, decimal[]> loads)
    {
        var quarters = SimulatedWholesale.Quarters(day).Index().ToList();
        decimal Imbalance(string zone, int quarter, int hour)
        {
            var boughtMw = market.BoughtMw(zone, day, hour) + (zone == Zone ? DayAheadMw : 0);
            return Plan.Cents(
                (loads[zone][quarter] * market.WeightedPrice(zone, day, hour))
                    - (boughtMw / 4 * market.Price(zone, day, hour))
            );
        }

        return new()
        {
            ["RTEIAMT"] = quarters.ConvertAll(quarter =>
                loads.Keys.Sum(zone => Imbalance(zone, quarter.Index, quarter.Item.Hour))
            ),
            ["ESACAMT"] = quarters.ConvertAll(quarter =>
                loads.Values.Sum(mwh => Plan.Cents(Math.Max(0, mwh[quarter.Index]) * Fee))
            ),
        };
    }
}
