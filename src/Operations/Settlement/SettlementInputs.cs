using Rep.Domain.Catalogue;
using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;
using Rep.Storage.Settlement;
using Rep.Storage.Usage;
using Rep.Storage.Wholesale;

namespace Rep.Operations.Settlement;

/// <summary>All that settling some days of one month goes by, read once.</summary>
internal sealed class SettlementInputs
{
    private const int Week = 7;

    public required decimal Fee { get; init; }

    public required Dictionary<LocalDate, SettledDay> Days { get; init; }

    public required ILookup<LocalDate, GroupLoad> Groups { get; init; }

    public required ILookup<LocalDate, ErcotStatement> Statements { get; init; }

    /// <summary>By statement.</summary>
    public required ILookup<string, StatementCharge> Charges { get; init; }

    public required ILookup<LocalDate, PriceDay> Prices { get; init; }

    public required HashSet<LocalDate> Archived { get; init; }

    public required List<Purchase> Purchases { get; init; }

    public required Profiles Profiles { get; init; }

    public required BackcastTotals Backcasts { get; init; }

    public required Losses Losses { get; init; }

    public required GridTotals Grid { get; init; }

    public static async Task<SettlementInputs> Load(Reader reader, Catalog catalogue, DateInterval days)
    {
        var withWeekBefore = new DateInterval(days.Start.PlusDays(-Week), days.End);
        var statements = await reader.ErcotStatementsOf(days);
        return new()
        {
            Fee = catalogue.Settings<SettlementSettings>().ErcotFee,
            Days = (await reader.SettledDaysIn(withWeekBefore)).ToDictionary(settled => settled.Day),
            Groups = (await reader.MeteredLoadIn(days)).ToLookup(group => group.Day),
            Statements = statements.ToLookup(statement => statement.Day),
            Charges = (await reader.ChargesOf(statements.Select(each => each.Id))).ToLookup(charge => charge.Statement),
            Prices = (await reader.PricesIn(days)).ToLookup(prices => prices.Day),
            Archived = await reader.ArchivedDays(),
            Purchases = await reader.PurchasesLatestFirst(),
            Profiles = await Forecasts.Profiles(reader, days, catalogue.Settings<WholesaleSettings>()),
            Backcasts = await ScaleFactors.Totals(reader),
            Losses = await Forecasts.Losses(reader, days),
            Grid = await GridTotalsOf(reader, withWeekBefore),
        };
    }

    public SettledDay Settled(LocalDate day) => Days.GetValueOrDefault(day) ?? SettledDay.Blank(day);

    public WorkedDay Work(SettledDay settled)
    {
        var day = settled.Day;
        var load = new AdjustedLoad(day, Profiles, Backcasts, Losses).Add(Groups[day], settled.Unmetered);
        var loaded = new WorkedDay(day) { Loads = load.Zones, Cautions = [.. load.Cautions()] };
        var weekBefore = Days.GetValueOrDefault(day.PlusDays(-Week))?.Working;
        return new DayCharges(loaded, Purchases, Prices[day]).Work(Fee, Grid, weekBefore);
    }

    private static async Task<GridTotals> GridTotalsOf(Reader reader, DateInterval days)
    {
        Task<List<HourlyValue>> Hours(HourlySeries series) =>
            reader.HourlyValuesIn(series, QuarterHours.StartOf(days.Start), QuarterHours.StartOf(days.End.PlusDays(1)));

        var plans = await Hours(HourlySeries.AncillaryPlan);
        var prices = plans.Count == 0 ? [] : await Hours(HourlySeries.AncillaryPrice);
        var services = plans
            .Join(
                prices,
                plan => (plan.Place, plan.Start),
                price => (price.Place, price.Start),
                (plan, price) => (plan, price)
            )
            .ToDictionary(
                hour => (hour.plan.Place, hour.plan.Start),
                hour => new AncillaryHour(hour.plan.Value, hour.price.Value)
            );
        var loads = (await Hours(HourlySeries.SystemLoad)).ToLookup(zone => zone.Start, zone => zone.Value);
        return new(
            (service, hour) => services.GetValueOrDefault((service, hour)),
            hour => loads.Contains(hour) ? loads[hour].Sum() : null
        );
    }
}
