using Rep.Domain.Wholesale;
using Rep.Operations.Wholesale;

namespace Rep.Portal.Wholesale;

public partial class MarginPage
{
    private List<ProductMargin> margins = [];
    private string? month;

    private protected override async Task Load()
    {
        margins = await Task.Run(() => MarginReport.Of(Actor));
        month ??= Months().Take(2).LastOrDefault()?.Month.Iso();
    }

    private static (string, object?)[] Cells(ProductMargin m) =>
        [
            ("Month", Show.Month(m.Month)),
            ("Zone", m.Zone),
            ("Product", m.Product),
            ("MWh", m.Mwh),
            ("Revenue", m.Revenue),
            ("Purchases", m.Purchases),
            ("At spot", m.Spot),
            ("Ancillary", m.Ancillary),
            ("Delivery absorbed", m.AbsorbedDelivery),
            ("Margin", m.Margin),
        ];

    private List<ProductMargin> Months() =>
        [
            .. margins
                .GroupBy(m => m.Month)
                .Reverse()
                .Select(all => new ProductMargin(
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
