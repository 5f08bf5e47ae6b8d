using Rep.Storage.Accounting;

namespace Rep.Operations.Accounting;

/// <summary>Figures that belong to a day, and can be added up.</summary>
internal sealed record Flow(LocalDate Day, decimal[] Figures);

/// <summary>
/// A report of figures that can change after their day: a rebill, a late account. Closed months stay as they were
/// closed, and what has changed in them since is shown on the first day that is still open.
/// </summary>
internal abstract class FlowReport(Database database, BookClock clock, string name, string title, string note)
    : Report(name, title, note)
{
    protected Database Database => database;

    public override async Task<ClosedReport?> Freeze(LocalDate lastDay)
    {
        var live = ByDay(await Flows(Actor.Operator));
        var reported = await Reported(live);
        return new(
            Name,
            lastDay,
            JsonText.Of(
                new Closing(reported.FindAll(flow => flow.Day <= lastDay), live.FindAll(flow => flow.Day <= lastDay))
            )
        );
    }

    /// <summary>The figures as the book's records have them now.</summary>
    protected abstract Task<IEnumerable<Flow>> Flows(Actor actor);

    /// <summary>The first day for which <see cref="Flows"/> is whole.</summary>
    protected virtual LocalDate Horizon(LocalDate today) => LocalDate.MinIsoValue;

    protected async Task<List<Flow>> Reported(Actor actor) => await Reported(ByDay(await Flows(actor)));

    private static List<Flow> ByDay(IEnumerable<Flow> flows) =>
        [
            .. flows
                .GroupBy(flow => flow.Day)
                .OrderBy(day => day.Key)
                .Select(day => new Flow(
                    day.Key,
                    day.Select(flow => flow.Figures).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)])
                )),
        ];

    private async Task<List<Flow>> Reported(List<Flow> live)
    {
        if (await database.LastClosedReport(Name) is not { } closed)
            return live;

        var closing = closed.Read<Closing>();
        var firstOpen = closed.LastDay.PlusDays(1);
        var horizon = Horizon(await clock.Today());
        var then = closing.Live.Select(flow =>
            flow with
            {
                Figures = Array.ConvertAll(flow.Figures, figure => -figure),
            }
        );
        var changes = live.Concat(then)
            .Where(flow => flow.Day >= horizon && flow.Day < firstOpen)
            .Select(flow => flow with { Day = firstOpen });
        var correction = ByDay(changes).Where(flow => flow.Figures.Any(figure => figure != 0));
        return ByDay([.. closing.Reported, .. correction, .. live.Where(flow => flow.Day >= firstOpen)]);
    }

    /// <param name="Reported">Every closed day, as it is shown.</param>
    /// <param name="Live">The same days, as the records had them then.</param>
    private sealed record Closing(List<Flow> Reported, List<Flow> Live);
}
