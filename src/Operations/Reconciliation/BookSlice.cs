using System.Globalization;
using Rep.Domain.Reconciliation;
using Rep.Domain.Usage;
using Rep.Storage.Customers;
using Rep.Storage.Market;
using Rep.Storage.Reconciliation;
using Rep.Storage.Usage;

namespace Rep.Operations.Reconciliation;

/// <summary>What both sides hold for some ESI IDs.</summary>
internal sealed class BookSlice(Reader reader, IReadOnlyCollection<string> esiids)
{
    public ILookup<string, ErcotService> ErcotServices { get; private set; } = null!;

    /// <summary>Both sides' spans for each ESI ID.</summary>
    public async Task<Func<string, BothRecords>> Sides()
    {
        var ours = (await reader.ServedDatesAt(esiids)).ToLookup(s => s.Esiid, s => ServedSpan.Until(s.Start, s.End));
        var created = (await reader.FirstErcotDates(esiids)).ToDictionary();
        var orders = (await reader.ErcotOrdersAt(esiids)).ToLookup(
            o => o.Esiid,
            o => new ErcotOrder(o.Reference, o.Type, o.Status, o.StatusReason, o.Date)
        );
        ErcotServices = (await reader.ErcotServicesAt(esiids)).OrderBy(s => s.StartDate).ToLookup(s => s.Esiid);
        return esiid =>
            new([.. ours[esiid]], Active([.. ErcotServices[esiid]]), created.GetValueOrDefault(esiid))
            {
                Orders = [.. orders[esiid]],
            };
    }

    public async Task<ILookup<string, PlacedOrder>> OurOrders() =>
        (await reader.RegistrationOrdersAt(esiids)).ToLookup(order => order.Esiid);

    /// <summary>Our periods, less those that ERCOT has to the day and the kWh.</summary>
    public Task<ILookup<string, MeteredPeriod>> OurUnmatchedUsage() => Periods(reader.OurPeriodsNotAtErcot(esiids));

    public Task<ILookup<string, MeteredPeriod>> ErcotUnmatchedUsage() => Periods(reader.ErcotPeriodsNotInBook(esiids));

    /// <summary>Every period on either side, to price a day by.</summary>
    public Task<ILookup<string, MeteredPeriod>> AllUsage() => Periods(reader.PeriodsOnEitherSide(esiids));

    public async Task<HashSet<string>> WithCuts() => [.. await reader.PointsWithErcotCuts(esiids)];

    /// <summary>One point's days of load. Where two cuts hold a day, the later one stands.</summary>
    public async Task<Dictionary<LocalDate, CutDay>> CutDays(string esiid)
    {
        var days = new Dictionary<LocalDate, CutDay>();
        foreach (var (cut, origin, day, kwh) in await reader.ErcotCutDays(esiid))
        {
            days[day] = new(
                cut,
                origin == "M",
                Array.ConvertAll(kwh.Split(' '), value => decimal.Parse(value, CultureInfo.InvariantCulture))
            );
        }

        return days;
    }

    /// <summary>A period of ours with its quarter hours, from its own transaction or from interval files.</summary>
    public async Task<MeteredPeriod> WithIntervals(string esiid, MeteredPeriod period)
    {
        var days = new ReadPeriod(period.Span.First, period.Span.Last!.Value.PlusDays(1));
        var usage = await reader.UsageStartingOn(esiid, days.Start);
        var own = usage?.Usage.Intervals is { Minutes: 15 } quarterHours ? quarterHours : null;
        var found = PeriodIntervals.Of(days, own, await reader.MeterDaysOf(EsiId.Parse(esiid), days));
        return found.IsWhole
            ? period with
            {
                Intervals = Array.ConvertAll(found.Intervals.Values, MicroKwh.ToKwh),
            }
            : period;
    }

    // A row that was left open ends where the next begins.
    private static ServedSpan[] Active(ErcotService[] rows) =>
        [
            .. rows.Index()
                .Where(row => row.Item.Status == "A")
                .Select(row =>
                    ServedSpan.Until(
                        row.Item.StartDate,
                        row.Item.EndDate ?? rows.ElementAtOrDefault(row.Index + 1)?.StartDate
                    )
                ),
        ];

    private static async Task<ILookup<string, MeteredPeriod>> Periods(Task<List<PointPeriod>> periods) =>
        (await periods).ToLookup(p => p.Esiid, p => new MeteredPeriod(ServedSpan.Until(p.Start, p.End), p.Kwh));
}
