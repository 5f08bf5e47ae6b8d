using Rep.Domain.Settlement;
using Rep.Domain.Usage;
using Rep.Domain.Wholesale;
using Rep.Domain.Work;
using Rep.Operations.Wholesale;
using Rep.Operations.Work;
using Rep.Storage.Settlement;

namespace Rep.Operations.Settlement;

/// <summary>Works out each operating day as ERCOT should, books its cost, and sets it beside the statements.</summary>
public sealed class Settling(
    Database database,
    CatalogueStore catalogues,
    MeteredLoads meteredLoads,
    ScaleFactors scaleFactors,
    SettlementItems items
) : Job
{
    /// <summary>A day with no statement is accrued only if it is this recent when its prices come.</summary>
    private const int AccruedDays = 62;

    /// <summary>By then the final statement has come. A later read is picked up with the true-up.</summary>
    private const int DaysForReads = 70;

    /// <summary>A true-up can take a year.</summary>
    private const int OpenDays = 400;

    public override Permission Permission => Permission.ManageWholesale;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        await using var only = await database.Lock("settle", cancel);
        var stated = await database.DaysWithNewStatements();
        var days = stated
            .Union(await database.DaysWithRealTimePrices(today.PlusDays(-AccruedDays), today))
            .Union((await database.SettledDays()).Where(day => today.DaysSince(day) <= OpenDays))
            .Union(await database.DaysWithOpenItems())
            .Order()
            .ToList();
        var changed = days.Count == 0 ? 0 : await Settle(days, stated, today, cancel);
        var differing = await items.Review(days, today);
        return changed + differing == 0 ? null : $"days worked out: {changed}; statements that differ: {differing}";
    }

    private async Task<int> Settle(
        List<LocalDate> days,
        List<LocalDate> stated,
        LocalDate today,
        CancellationToken cancel
    )
    {
        var marks = await AddUpIntervals(days, stated, today, cancel);
        var changed = 0;
        foreach (var month in days.GroupBy(Position.MonthOf))
        {
            var inputs = await SettlementInputs.Load(
                database,
                await catalogues.Current(),
                new(month.First(), month.Last())
            );
            foreach (var day in month)
            {
                cancel.ThrowIfCancellationRequested();
                var settled = await WithLoad(inputs.Settled(day), inputs, marks, isStated: stated.Contains(day));
                changed += await Save(settled with { Working = inputs.Work(settled) }, inputs, today) ? 1 : 0;
            }
        }

        return changed;
    }

    /// <summary>
    /// A day's intervals were added up for the points that we then knew to be ours. That is done again for a day that
    /// has a new statement, or other points now.
    /// </summary>
    private async Task<LoadMarks> AddUpIntervals(
        List<LocalDate> days,
        List<LocalDate> stated,
        LocalDate today,
        CancellationToken cancel
    )
    {
        async Task AddUp(IEnumerable<LocalDate> again)
        {
            await database.Write(again.Select(day => new ChangedDays(day, day.PlusDays(1))));
            await meteredLoads.Refresh(today, cancel);
        }

        await scaleFactors.Refresh(today, cancel);
        var served = Task.Run(() => database.ServedCounts(new(days[0], days[^1])));
        await AddUp(stated);
        var marks = new LoadMarks(await served, await database.ReadCountsSince(today.PlusDays(-DaysForReads)));
        var earlier = await database.ServedMarksSince(days[0]);
        await AddUp(
            earlier
                .Where(day => day.Mark != marks.Served(day.Day))
                .Select(day => day.Day)
                .Intersect(days)
                .Except(stated)
        );
        return marks;
    }

    /// <summary>Finds the points with no intervals again, if they or their reads may have changed.</summary>
    private async Task<SettledDay> WithLoad(SettledDay settled, SettlementInputs inputs, LoadMarks marks, bool isStated)
    {
        var day = settled.Day;
        var metered = inputs.Groups[day].Sum(group => group.MeteredPoints);
        var mark = marks.Load(day, metered);

        // An archived day's meter-days have left the database, so it keeps the points that it was last found to lack.
        if (inputs.Archived.Contains(day) || (mark == settled.LoadMark && !isStated))
            return settled;

        List<UnmeteredLoad> unmetered = metered == marks.Points(day) ? [] : await database.UnmeteredLoadOn(day);
        return settled with { ServedMark = marks.Served(day), LoadMark = mark, Unmetered = [.. unmetered] };
    }

    /// <summary>One commit for the day. False if nothing about it has changed.</summary>
    private async Task<bool> Save(SettledDay worked, SettlementInputs inputs, LocalDate today)
    {
        var statements = inputs.Statements[worked.Day].ToList();
        var standing = ErcotStatement.Standing(statements);
        var (settled, entry) = worked.Book(standing, standing.SelectMany(each => inputs.Charges[each.Id]), today);
        var fresh = statements.FindAll(statement => statement.Checked is null);
        if (fresh.Count == 0 && StoredJson.Write(settled) == StoredJson.Write(inputs.Settled(worked.Day)))
            return false;

        // A run that a later one has replaced keeps the figures that it was last compared with.
        var compared = standing
            .Union(fresh)
            .SelectMany(statement => inputs.Charges[statement.Id])
            .Select(charge => charge with { Ours = settled.Working.Charge(charge.Code)?.Total });
        await database.Write([
            settled,
            .. entry,
            .. compared,
            .. fresh.Select(statement => statement with { Checked = today }),
        ]);
        inputs.Days[settled.Day] = settled;
        return true;
    }

    /// <summary>Short texts that change when a day's points or reads do, so that its meters are seldom read.</summary>
    private sealed class LoadMarks(List<ServedCount> served, List<ReadCount> reads)
    {
        public long Points(LocalDate day) => ServedOn(day).Sum(count => count.Points);

        public string Served(LocalDate day)
        {
            var groups = ServedOn(day)
                .GroupBy(count => (count.Zone, count.Profile, count.Tdsp, count.LossCode))
                .Select(group => $"{group.Key} {group.Sum(count => count.Points)}");
            return WorkItem.Digest(string.Join('\n', groups.Order(StringComparer.Ordinal)));
        }

        public string Load(LocalDate day, long meteredPoints)
        {
            var covering = reads.FindAll(read => read.Start <= day && day < read.End);
            var kwh = (long)covering.Sum(read => read.Kwh);
            return $"{Served(day)} {meteredPoints} {covering.Sum(read => read.Reads)} {kwh}";
        }

        private IEnumerable<ServedCount> ServedOn(LocalDate day) =>
            served.Where(count => count.Start <= day && (count.End is null || day < count.End));
    }
}
