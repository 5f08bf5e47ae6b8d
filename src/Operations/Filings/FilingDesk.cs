using Rep.Domain.Work;
using Rep.Operations.Accounting;
using Rep.Storage.Accounting;
using Rep.Storage.Filings;
using Rep.Storage.Imports;

namespace Rep.Operations.Filings;

/// <param name="Filed">Null while it is not.</param>
public sealed record DueFiling(Filing Filing, FilingPeriod Period, FiledReturn? Filed = null);

/// <summary>Says which returns are due, and freezes each when it is filed.</summary>
public sealed class FilingDesk(
    IEnumerable<Report> reports,
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor
)
{
    public IReadOnlyList<Filing> All { get; } = [.. reports.OfType<Filing>()];

    public Filing Named(string name) =>
        All.FirstOrDefault(filing => filing.Name == name)
        ?? throw new Refusal(
            $"There is no return '{name}'. They are {string.Join(", ", All.Select(each => each.Name))}."
        );

    /// <summary>The next period of each return, the soonest first.</summary>
    public async Task<List<DueFiling>> Calendar(Actor actor)
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var began = await database.FirstFileDate() ?? today;
        var filedTo = (await database.LastFiledDays()).ToDictionary();
        return
        [
            .. All.Where(filing => filing.IsOwed(catalogue))
                .Select(filing => new DueFiling(filing, Next(filing)))
                .OrderBy(due => due.Period.Due),
        ];

        // Until a first one is marked, those whose day has gone by are taken to have been filed by other means.
        FilingPeriod Next(Filing filing)
        {
            if (filedTo.TryGetValue(filing.Name, out var last))
                return filing.PeriodOf(last.PlusDays(1), catalogue);

            var running = filing.PeriodOf(today, catalogue);
            var ended = filing.PeriodOf(running.First.PlusDays(-1), catalogue);
            return ended.Last >= began && ended.Due >= today ? ended : running;
        }
    }

    /// <summary>The book's periods, the latest first.</summary>
    public async Task<List<DueFiling>> Periods(Actor actor, Filing filing)
    {
        actor.Need(Permission.View);
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var began = LocalDate.Min(today, await database.FirstFileDate() ?? today);
        var filed = await database.FiledReturns(filing.Name);
        var periods = new List<DueFiling>();
        for (
            var period = filing.PeriodOf(today, catalogue);
            period.Last >= began;
            period = filing.PeriodOf(period.First.PlusDays(-1), catalogue)
        )
            periods.Add(new(filing, period, filed.Find(each => each.Period == period.Name)));
        return periods;
    }

    public async Task File(Actor actor, string name, string periodName, string? reference)
    {
        actor.Need(Permission.CloseMonth);
        var filing = Named(name);
        var today = await clock.Today();
        await outbox.Settle();
        await using var only = await database.Lock("file-return");
        var periods = await Periods(actor, filing);
        var (_, period, filed) = periods.Find(each =>
            each.Period.Name.Equals(periodName, StringComparison.OrdinalIgnoreCase)
        )
            ?? throw new Refusal(
                $"{filing.Title} has no period '{periodName}'. The one that is running is {periods[0].Period.Name}."
            );
        if (filed is not null)
            throw new Refusal(
                $"{filing.Title} for {period.Name} was filed on {filed.Filed.Iso()}, by {filed.FiledBy}."
            );
        if (period.Last >= today)
            throw new Refusal($"{period.Name} has not ended. Its last day is {period.Last.Iso()}.");
        var latest = periods.FindIndex(each => each.Filed is not null);
        if (latest > 0 && periods[latest - 1].Period != period)
            throw new Refusal($"Returns are filed in order. The next is {periods[latest - 1].Period.Name}.");
        if (await filing.Faults(database, await catalogues.Current(), period.Days) is [var fault, ..])
            throw new Refusal($"It does not tie to the ledger: {fault}");

        var rows = await filing.Rows(database, period.Days);
        var figures = StoredJson.Write(rows);
        Row[] written =
        [
            new FiledReturn(
                filing.Name,
                period.Name,
                period.Last,
                today,
                actor.Name,
                reference,
                figures,
                WorkItem.Digest(figures)
            ),
            .. filing.WhenFiled(rows).Select(news => outbox.Message(news, "filing")),
        ];
        await auditor.Change(
            actor,
            Permission.CloseMonth,
            "FileReturn",
            $"filing/{filing.Name}/{period.Name}",
            reference,
            transaction => transaction.Write(written)
        );
        await outbox.Settle();
    }

    public Task RecordDenial(Actor actor, LocalDate date, string zip, string reason, string request) =>
        auditor.Change(actor, Permission.EditCustomers, "RecordDenial", $"denial/{request}", reason, transaction =>
            transaction.Write(new Denial(request, date, PucReport.CheckedZip(zip), reason))
        );

    /// <summary>For <c>rep verify</c>.</summary>
    internal async Task<List<(string Claim, List<string> Faults)>> Proofs(Reader moment)
    {
        var catalogue = await catalogues.Current();
        var today = catalogue.DateAt(clock.Now);
        var days = new DateInterval(LocalDate.Min(today, await moment.FirstPostingDate() ?? today), today);
        var untied = new List<string>();
        var changed = new List<string>();
        foreach (var filing in All)
        {
            untied.AddRange((await filing.Faults(moment, catalogue, days)).Select(fault => $"{filing.Name}: {fault}"));
            changed.AddRange(
                (await moment.FiledReturns(filing.Name))
                    .Where(filed => WorkItem.Digest(filed.Figures) != filed.Digest)
                    .Select(filed => $"{filed.Name} {filed.Period}")
            );
        }

        return [("Every return ties to the ledger", untied), ("Every filed return is as it was filed", changed)];
    }
}
