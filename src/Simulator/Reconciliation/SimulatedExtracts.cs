using System.Globalization;
using Rep.Simulator.Books;

namespace Rep.Simulator.Reconciliation;

/// <summary>What ERCOT's record of an account differs by. The last four look like variances and are not.</summary>
internal enum Plant
{
    None,
    UnknownToErcot,
    StartsLater,
    Stopped,
    StartsEarlierAndStopped,
    OtherUsage,
    TwoDaysOff,
    TraitChanged,
    JustStopped,
    OrderScheduled,
}

/// <summary>ERCOT's SCR 727 and Siebel extracts for an invented book, with differences planted in them.</summary>
/// <param name="every">Each kind of difference is planted once in this many accounts.</param>
public sealed class SimulatedExtracts(BookOptions options, int every = 200)
{
    private readonly SimulatedBook book = new(options);

    /// <summary>
    /// The ESI ID and subtype of each variance that a comparison must find, once the book and these files are imported.
    /// </summary>
    public IEnumerable<(string EsiId, string Subtype)> Planted =>
        book
            .Customers.SelectMany(
                IEnumerable<(string, string)> (customer) =>
                    PlantOf(customer) switch
                    {
                        Plant.UnknownToErcot => [(customer.EsiId, "LSE in MP sys not ERCOT: active")],
                        Plant.StartsLater => [(customer.EsiId, "LSE date change: StartTime")],
                        Plant.Stopped => [(customer.EsiId, "LSE date change: StopTime")],
                        Plant.StartsEarlierAndStopped => [(customer.EsiId, "LSE date change: Start and Stop")],
                        Plant.OtherUsage => [(customer.EsiId, "Usage with kWh issues")],
                        _ => [],
                    }
            )
            .Concat(Strangers.Select(c => (c.EsiId, "LSE in ERCOT system not MP")))
            .Concat(Former.Select(c => (c.EsiId, "LSE in MP sys not ERCOT: de-engz")));

    private IEnumerable<Customer> Strangers => Beyond(0);

    private IEnumerable<Customer> Former => Beyond(1);

    private string Added => $"{Day(options.Today.PlusDays(-1))} 04:00:00";

    /// <summary>The extracts, and an accounts file of former customers whom ERCOT never had as ours.</summary>
    public List<string> Write(string folder)
    {
        var day = options.Today.PlusDays(-1).ToString("dd-MMM-yy", CultureInfo.InvariantCulture).ToUpperInvariant();
        string Save(string name, string header, IEnumerable<string> rows) =>
            BookTables.Write(folder, name, rows.Prepend(header));

        return
        [
            Save(
                "former-accounts.csv",
                "account,name,esiid,tdsp,start,end,product,taxArea,loadZone",
                Former.Select(c =>
                    $"{c.Account},{Names.Person(c.Dice, isHispanic: false)},{c.EsiId},{c.Town.Tariff.Tdsp.Duns},{BookTables.Day(c.Start)},{BookTables.Day(c.Start.PlusDays(14))},{Plan.Fixed.Code},{c.Town.TaxArea},{c.Town.LoadZone}"
                )
            ),
            Save(
                $"ESIID-{day}.csv",
                "UIDESIID,ESIID,STARTTIME,STOPTIME,ADDTIME",
                book.Customers.Concat(Strangers).Select(c => $"{c.Number},{c.EsiId},01/01/2001 00:00:00,,{Added}")
            ),
            Save(
                $"ESIIDSERVICEHIST-{day}.csv",
                "UIDESIID,STARTTIME,STOPTIME,PROFILECODE,LOSSCODE,ADDTIME,STATUS",
                book.Customers.Concat(Strangers).SelectMany(ServiceRows)
            ),
            Save(
                $"ESIIDUSAGE-{day}.csv",
                "UIDESIID,STARTTIME,STOPTIME,METERTYPE,TOTAL,ADDTIME",
                book.Customers.SelectMany(UsageRows)
            ),
            Save(
                $"siebel-orders-{day}.csv",
                "NAME,WAREHOUSE_CD,STAT_CD,X_ORIG_TRANS_NUM,DUE_DT,LAST_UPD",
                book.Customers.Where(c => PlantOf(c) == Plant.OrderScheduled)
                    .Select(c => $"{c.EsiId},Move In,Scheduled,MVI{c.Number},{Day(c.Start)} 00:00:00,{Added}")
            ),
        ];
    }

    private static string Day(LocalDate day) => day.ToString("MM/dd/yyyy", CultureInfo.InvariantCulture);

    private static string Span(LocalDate first, LocalDate? last) =>
        $"{Day(first)} 00:00:00,{(last is { } stop ? $"{Day(stop)} 23:59:59" : "")}";

    private IEnumerable<Customer> Beyond(int parity) =>
        Enumerable
            .Range(0, 1 + (options.Accounts / every))
            .Select(n => new Customer(options, options.Accounts + 1 + (2 * n) + parity));

    private Plant PlantOf(Customer customer) =>
        (Plant)(customer.Number % every) switch
        {
            _ when customer.Number > options.Accounts => Plant.None,

            // The extract's lag would excuse a difference in so recent a read.
            Plant.OtherUsage when customer.ReadDate(1) > options.Today.PlusDays(-5) => Plant.None,
            var plant => Enum.IsDefined(plant) ? plant : Plant.None,
        };

    private IEnumerable<string> ServiceRows(Customer customer)
    {
        var start = customer.Start;
        var stop = options.Today.PlusDays(-12);
        (LocalDate First, LocalDate? Last)[] rows = PlantOf(customer) switch
        {
            Plant.UnknownToErcot or Plant.OrderScheduled => [],
            Plant.StartsLater => [(start.PlusDays(customer.Dice.For("late").Whole(3, 12)), null)],
            Plant.Stopped => [(start, stop)],
            Plant.StartsEarlierAndStopped => [(start.PlusDays(-9), stop)],
            Plant.TwoDaysOff => [(start.PlusDays(2), null)],
            Plant.TraitChanged => [(start, start.PlusDays(9)), (start.PlusDays(10), null)],
            Plant.JustStopped => [(start, options.Today.PlusDays(-3))],
            _ => [(start, null)],
        };
        return rows.Select(row =>
            $"{customer.Number},{Span(row.First, row.Last)},{customer.Profile}_IDR_WS_NOTOU,A,{Added},A"
        );
    }

    private IEnumerable<string> UsageRows(Customer customer) =>
        Enumerable
            .Range(0, options.Months)
            .Select(period =>
            {
                var read = Reading.Totals(customer, period);
                var kwh = read.Kwh + (period == 0 && PlantOf(customer) == Plant.OtherUsage ? 250 : 0);
                return string.Create(
                    CultureInfo.InvariantCulture,
                    $"{customer.Number},{Span(read.Start, read.End.PlusDays(-1))},KH,{kwh},{Added}"
                );
            });
}
