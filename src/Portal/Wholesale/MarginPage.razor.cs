using Rep.Domain.Wholesale;
using Rep.Operations.Market;
using Rep.Operations.Wholesale;
using Rep.Storage.Wholesale;

namespace Rep.Portal.Wholesale;

public partial class MarginPage
{
    private const int MostShown = 100;

    private List<GroupMargin> margins = [];
    private MarginGroup by;
    private string? month;

    private string Table => by == MarginGroup.Plan ? "margin" : $"margin-by-{by.Word()}";

    private protected override async Task Load()
    {
        margins = await Task.Run(() => MarginReport.Of(Actor, by));
        month ??= Months().Take(2).LastOrDefault()?.Month.Iso();
    }

    private List<GroupMargin> OfTheMonth()
    {
        var rows = margins.FindAll(m => m.Month.Iso() == month);
        return by == MarginGroup.Customer ? [.. rows.OrderBy(m => m.Margin).Take(MostShown)] : rows;
    }

    private (string, object?)[] Cells(GroupMargin m) =>
        [
            ("Month", Show.Month(m.Month)),
            ("Zone", m.Zone),
            (Show.Value(by), by == MarginGroup.Tdsp ? Partners.NameOf(m.Group, Catalogue) : m.Group),
            ("MWh", m.Mwh),
            ("Revenue", m.Revenue),
            ("Purchases", m.Purchases),
            ("At spot", m.Spot),
            ("Ancillary and fees", m.Ancillary),
            ("Delivery absorbed", m.AbsorbedDelivery),
            ("Margin", m.Margin),
        ];

    private List<GroupMargin> Months() =>
        [
            .. margins
                .GroupBy(m => m.Month)
                .Reverse()
                .Select(all => new GroupMargin(
                    all.Key,
                    "All",
                    "All",
                    all.Sum(m => m.Mwh),
                    all.Sum(m => m.Revenue),
                    all.Sum(m => m.Purchases),
                    all.Sum(m => m.Spot),
                    all.Sum(m => m.Ancillary),
                    all.Sum(m => m.AbsorbedDelivery),
                    all.Sum(m => m.Margin),
                    all.Max(m => m.UnpricedHours)
                )),
        ];
}
