using Rep.Operations.Commercial;

namespace Rep.Portal.Commercial;

public partial class DealMarginsPage
{
    private const int MostShown = 200;
    private List<DealMargin[]> contracts = [];

    private static decimal? PerMwh(DealMargin[] meters, Func<DealMargin, decimal?> margin) =>
        meters.All(meter => margin(meter) is not null)
            ? meters.Sum(meter => margin(meter) * meter.Mwh) / meters.Sum(meter => meter.Mwh)
            : null;

    private static Money? Dollars(decimal? exact) => exact is { } dollars ? Money.Round(dollars) : null;

    private static (string, object?)[] CellsOf(DealMargin[] meters) =>
        [
            ("Account", meters[0].Account),
            ("Offer", meters[0].Offer),
            ("Broker", meters[0].Broker),
            ("Meters", meters.Length),
            ("MWh", Math.Round(meters.Sum(meter => meter.Mwh), 1)),
            ("Margin", meters.Sum(meter => meter.Margin)),
            ("Sold at", Dollars(PerMwh(meters, meter => meter.Sold))),
            ("Real", Dollars(PerMwh(meters, meter => meter.Real))),
            ("Difference", Dollars(PerMwh(meters, meter => meter.Difference))),
            ("Hours with no price", meters.Max(meter => meter.UnpricedHours)),
        ];

    private protected override async Task Load() =>
        contracts = [
            .. (await Margins.Of(Actor))
                .Where(meter => meter.Mwh > 0)
                .GroupBy(meter => (meter.Account, meter.Offer, meter.Broker), (_, meters) => meters.ToArray())
                .OrderBy(meters => PerMwh(meters, meter => meter.Difference) ?? 0)
                .Take(MostShown),
        ];
}
