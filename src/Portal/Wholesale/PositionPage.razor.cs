using Rep.Domain.Wholesale;
using Rep.Formats.Tables;
using Rep.Operations.Wholesale;
using Position = Rep.Domain.Wholesale.Position;

namespace Rep.Portal.Wholesale;

public partial class PositionPage
{
    private List<PositionHour> all = [];
    private string? zone;
    private int week;

    private WholesaleSettings Settings => Catalogue?.Settings<WholesaleSettings>() ?? new();

    private protected override async Task Load()
    {
        all = await Task.Run(() => Positions.Hours(Actor));
        zone ??= all.MaxBy(hour => hour.Load)?.Zone;
    }

    private static (string, object?)[] MonthCells(PositionMonth m) =>
        [
            ("Month", Show.Month(m.Month)),
            ("Load, MWh", m.LoadMwh),
            ("Bought", m.BoughtMwh),
            ("Long", m.LongMwh),
            ("Short", m.ShortMwh),
            ("Open, at loaded prices", m.OpenValue),
            ("Hours with no price", m.UnpricedHours),
        ];

    private static (string, object?)[] ProposalCells(Proposal p) =>
        [
            ("First day", p.FirstDay),
            ("Last day", p.LastDay),
            ("Block", p.Block),
            ("Cover, %", 100 * p.Share),
            ("MW to buy", p.Mw),
        ];

    private static string StrategyOf(WholesaleSettings settings) =>
        string.Join(' ', settings.HedgeShares.Select(share => $"{(100 * share).Spelled()}%"));

    private static List<decimal> SharesIn(string text) =>
        [
            .. text.Split([' ', ',', ';', '%'], StringSplitOptions.RemoveEmptyEntries)
                .Select(share => NumberText.Number(share) / 100),
        ];

    private Task EditStrategy() =>
        Edit(
            "Strategy",
            Settings,
            async () => (await Catalogues.Current()).Settings<WholesaleSettings>(),
            settings =>
                [
                    Question.Required(
                        "Shares",
                        StrategyOf(settings),
                        "The percent of load to cover this month, next month, and so on."
                    ),
                ],
            (form, _) => PurchaseDesk.SetStrategy(Actor, form.Read("Shares", SharesIn)).Says("The strategy is saved.")
        );
}
