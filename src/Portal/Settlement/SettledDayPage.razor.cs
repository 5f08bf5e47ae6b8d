using Microsoft.AspNetCore.Components;
using Rep.Domain.Market;
using Rep.Domain.Settlement;
using Rep.Operations.Settlement;

namespace Rep.Portal.Settlement;

public partial class SettledDayPage
{
    private const int MostIntervals = 12;

    private ComparedDay? compared;
    private VolumeCauses? causes;
    private List<IntervalDifference> intervals = [];

    [Parameter]
    public string Day { get; set; } = "";

    private IEnumerable<string> Cautions =>
        compared!
            .Settled.Working.Missing.Select(input => $"{NameOf(input.Code)} cannot be worked out. {input.Reason}")
            .Concat(compared.Settled.Working.Cautions);

    private static string[] Hours => [.. Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00")];

    private (string Name, decimal[] Values)[] ByHour =>
        [("By volume", Hourly(each => each.Volume)), ("By price", Hourly(each => each.Price))];

    private protected override async Task Load()
    {
        var day = new Form(new Question("Day", Day)).Date("Day");
        compared = (await Desk.Days(Actor, new(day, day))).FirstOrDefault()
            ?? throw new Refusal($"{day.Iso()} has not been settled.");
        causes = await Desk.CausesOf(Actor, compared);
        intervals = [.. compared.Standing.SelectMany(statement => statement.Intervals)];
    }

    private static string NameOf(string code) => SettlementCodes.Describe(code) is { } name ? $"{name} ({code})" : code;

    private static string TimeOf(Instant start) => $"{start.InZone(Ercot.Zone).TimeOfDay:HH:mm}";

    private static Money? PartOf(
        ComparedStatement statement,
        StatementCharge charge,
        Func<IntervalDifference, Money> part
    ) => charge.Ours is null ? null : statement.Intervals.Where(each => each.Code == charge.Code).Sum(part);

    private decimal[] Hourly(Func<IntervalDifference, Money> part) =>
        [
            .. Enumerable
                .Range(0, 24)
                .Select(hour => intervals.Where(each => each.Start.InZone(Ercot.Zone).Hour == hour).Sum(part).Dollars),
        ];
}
