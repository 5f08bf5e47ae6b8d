using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Customers;

namespace Rep.Portal.Site;

public partial class UsagePage
{
    private EsiId esiid;
    private Premise premise = null!;
    private Resolution by;
    private LocalDate from;
    private LocalDate to;
    private List<Reading> readings = [];

    private (Resolution, string)[] Resolutions =>
        [
            (Resolution.Month, Say("By month")),
            (Resolution.Day, Say("By day")),
            (Resolution.Interval, Say("By interval")),
        ];

    private Period Span =>
        by switch
        {
            Resolution.Month => Period.FromMonths(13),
            Resolution.Day => Period.FromDays(30),
            _ => Period.FromDays(1),
        };

    private protected override async Task Load()
    {
        var supply = Chosen(Customer.Supplies.OrderBy(s => s.HasEnded));
        (esiid, premise, by) = (
            supply.EsiId,
            supply.Premise,
            Rep.Domain.Words.Meaning<Resolution>(Given("by") ?? "") ?? Resolution.Month
        );
        to =
            Given("to") is not null ? Date("to")
            : by == Resolution.Month ? Today.PlusDays(1)
            : (
                (
                    await OwnUsage.Between(
                        Customer.Account,
                        esiid,
                        Resolution.Day,
                        Today.PlusMonths(-3),
                        Today.PlusDays(1)
                    )
                )
                    .LastOrDefault()
                    ?.Day
                ?? Today
            ).PlusDays(1);
        from = to - Span;
        readings = await OwnUsage.Between(Customer.Account, esiid, by, from, to);
    }

    private string Used(decimal quantity) =>
        $"{Math.Round(quantity, quantity < 100 ? 2 : 0).Spelled()} {Words.Units(premise.Commodity)}";

    private string Label(Reading reading) =>
        by switch
        {
            Resolution.Month =>
                $"{Words.ShortMonth(reading.Day)} {reading.Day.Day} – {Words.Date(reading.End.InZone(premise.Rules.Zone).Date)}",
            Resolution.Day => Words.Date(reading.Day),
            _ => $"{reading.Start.InZone(premise.Rules.Zone).TimeOfDay:HH:mm}",
        };

    private string Link(Resolution resolution, LocalDate? end) =>
        Links.To("/my/usage", ("esiid", esiid.Text), ("by", resolution.Word()), ("to", end?.Iso()));
}
