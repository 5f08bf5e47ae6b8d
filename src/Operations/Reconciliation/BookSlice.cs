using System.Globalization;
using Rep.Domain.Reconciliation;
using Rep.Domain.Usage;

namespace Rep.Operations.Reconciliation;

internal sealed record ErcotService(
    string Esiid,
    LocalDate StartDate,
    LocalDate? EndDate,
    string Status,
    string? TdspCode,
    string? Added
);

internal sealed record PlacedOrder(string Esiid, string Reference, string Kind, string Status, LocalDate Date)
{
    public OurOrder Compared => new(Reference, Date, IsOpen: Status is "sent" or "acknowledged" or "scheduled");
}

/// <summary>What both sides hold for some ESI IDs.</summary>
internal sealed class BookSlice(Reader reader, IReadOnlyCollection<string> esiids)
{
    private readonly Sql ids = Sql.In(esiids);

    public ILookup<string, ErcotService> ErcotServices { get; private set; } = null!;

    /// <summary>Both sides' spans for each ESI ID.</summary>
    public async Task<Func<string, Sides>> Sides()
    {
        var ours = (
            await reader.Query<(string Esiid, LocalDate Start, LocalDate? End)>(
                $"SELECT esiid, start_date, end_date FROM services WHERE esiid {ids} AND status NOT IN ('PE', 'R') AND (end_date IS NULL OR end_date > start_date)"
            )
        ).ToLookup(s => s.Esiid, s => ServedSpan.Until(s.Start, s.End));
        var created = (
            await reader.Query<(string Esiid, LocalDate? Start)>(
                $"SELECT esiid, min(start_date) FROM ercot_points WHERE esiid {ids} GROUP BY esiid"
            )
        ).ToDictionary();
        var orders = (await reader.Query<ErcotOrderRow>($"SELECT * FROM ercot_orders WHERE esiid {ids}")).ToLookup(
            o => o.Esiid,
            o => new ErcotOrder(o.Reference, o.Type, o.Status, o.StatusReason, o.Date)
        );
        ErcotServices = (
            await reader.Query<ErcotService>(
                $"""
                SELECT p.esiid, s.start_date, s.end_date, s.status, s.tdsp_code, s.added FROM ercot_points p JOIN ercot_services s ON s.uid = p.id WHERE p.esiid {ids}
                """
            )
        ).OrderBy(s => s.StartDate).ToLookup(s => s.Esiid);
        return esiid =>
            new([.. ours[esiid]], Active([.. ErcotServices[esiid]]), created.GetValueOrDefault(esiid))
            {
                Orders = [.. orders[esiid]],
            };
    }

    public async Task<ILookup<string, PlacedOrder>> OurOrders() =>
        (
            await reader.Query<PlacedOrder>(
                $"SELECT * FROM orders WHERE esiid {ids} AND kind IN ('switch', 'move-in', 'move-out', 'continuous-service')"
            )
        ).ToLookup(order => order.Esiid);

    /// <summary>Our periods, less those that ERCOT has to the day and the kWh.</summary>
    public Task<ILookup<string, MeteredPeriod>> OurUnmatchedUsage() =>
        Periods(
            $"""
            SELECT u.esiid, u.start_date, u.end_date, u.quantity FROM usages u WHERE u.esiid {ids} AND u.standing <> 'void' AND u.start_date < u.end_date AND NOT EXISTS (
                SELECT 1 FROM ercot_points p JOIN ercot_usage e ON e.id = p.id || '/' || u.start_date || '/KH' WHERE p.esiid = u.esiid AND e.end_date = u.end_date AND e.total = u.quantity)
            """
        );

    public Task<ILookup<string, MeteredPeriod>> ErcotUnmatchedUsage() =>
        Periods(
            $"""
            SELECT p.esiid, e.start_date, e.end_date, e.total FROM ercot_points p JOIN ercot_usage e ON e.uid = p.id WHERE p.esiid {ids} AND e.meter_type = 'KH' AND NOT EXISTS (
                SELECT 1 FROM usages u WHERE u.esiid = p.esiid AND u.standing <> 'void' AND u.start_date = e.start_date AND u.end_date = e.end_date AND u.quantity = e.total)
            """
        );

    /// <summary>Every period on either side, to price a day by.</summary>
    public Task<ILookup<string, MeteredPeriod>> AllUsage() =>
        Periods(
            $"""
            SELECT p.esiid, e.start_date, e.end_date, e.total FROM ercot_points p JOIN ercot_usage e ON e.uid = p.id WHERE p.esiid {ids} AND e.meter_type = 'KH'
            UNION ALL SELECT esiid, start_date, end_date, quantity FROM usages WHERE esiid {ids} AND standing <> 'void' AND start_date < end_date
            """
        );

    public async Task<HashSet<string>> WithCuts() =>
        [.. await reader.Query<string>($"SELECT DISTINCT esiid FROM ercot_cuts WHERE esiid {ids}")];

    /// <summary>One point's days of load. Where two cuts hold a day, the later one stands.</summary>
    public async Task<Dictionary<LocalDate, CutDay>> CutDays(string esiid)
    {
        var days = new Dictionary<LocalDate, CutDay>();
        foreach (
            var (cut, origin, day, kwh) in await reader.Query<(string, string, LocalDate, string)>(
                $"""
                SELECT c.id, c.origin, d.day, d.kwh FROM ercot_cuts c JOIN ercot_cut_days d ON d.cut = c.id WHERE c.esiid = {esiid} AND c.channel = 4 ORDER BY coalesce(c.added, '')
                """
            )
        )
        {
            days[day] = new(
                cut,
                origin == "M",
                Array.ConvertAll(kwh.Split(' '), value => decimal.Parse(value, CultureInfo.InvariantCulture))
            );
        }

        return days;
    }

    /// <summary>A period of ours with its quarter hours, from its own transaction or from Smart Meter Texas.</summary>
    public async Task<MeteredPeriod> WithIntervals(string esiid, MeteredPeriod period)
    {
        var days = new ReadPeriod(period.Span.First, period.Span.Last!.Value.PlusDays(1));
        var usage = await reader.First<UsageRow>(
            $"SELECT * FROM usages WHERE esiid = {esiid} AND start_date = {days.Start} AND standing <> 'void'"
        );
        var months = Sql.In(days.Dates.Select(day => IntervalMonth.IdOf(EsiId.Parse(esiid), day)).Distinct());
        var values = IntervalSeries.Across(
            days,
            IntervalMonth.Minutes,
            usage?.Usage.Intervals is { Minutes: IntervalMonth.Minutes } own
                ? [own]
                : (await reader.Query<IntervalMonth>($"SELECT * FROM intervals WHERE id {months}")).Select(month =>
                    month.Load
                )
        );
        return values.Contains(null) ? period : period with { Intervals = [.. values.OfType<decimal>()] };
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

    private async Task<ILookup<string, MeteredPeriod>> Periods(Sql query) =>
        (await reader.Query<(string Esiid, LocalDate Start, LocalDate End, decimal Kwh)>(query)).ToLookup(
            p => p.Esiid,
            p => new MeteredPeriod(ServedSpan.Until(p.Start, p.End), p.Kwh)
        );
}
