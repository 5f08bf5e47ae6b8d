using Rep.Domain.Prepay;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Formats.Usage;
using Rep.Formats.Wholesale;
using Rep.Grains.Interfaces.Usage;
using Rep.Storage.Market;
using Rep.Storage.Prepay;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <summary>Stores some thousands of meter-days in one commit. Many may run at once, in any order, and twice.</summary>
public sealed class IntervalLoader(Database database, CatalogueStore catalogues, BookClock clock) : IIntervalLoading
{
    public async Task<LoadedDays> Load(IntervalBlock block, byte[] text)
    {
        var settings = (await catalogues.Current()).Settings<UsageSettings>();
        var refused = new List<RefusedRecord>();
        var reader = new LseReader(
            block.FileName,
            new(text, block.FirstLine, block.Separator, block.LineEnd),
            new(settings.LseLoadChannel, settings.LseGenerationChannel),
            fault => refused.Add(new(fault.Line ?? 0, fault.Message))
        );
        return await Store(block.FileId, reader.Days()) with { Refused = refused };
    }

    public async Task<LoadedDays> Store(long fileId, IEnumerable<MeteredDay> days)
    {
        var given = days.Select(day => RowOf(day, fileId)).ToList();
        if (given.Count == 0)
            return new(0, 0, []);

        var hasPrepaid = (await catalogues.Current()).HasPrepaid();
        List<Row> rows;
        List<MeterDay> fresh;
        await using (var moment = await database.KeySnapshot())
        {
            var stored = await moment.MeterDaysIn(given.Select(row => row.Slot));
            (fresh, var changed) = Sift(given, stored);
            var dates = changed.Select(row => row.Day).Distinct();
            rows =
            [
                .. fresh,
                .. await PeriodsOf(changed, moment),
                .. hasPrepaid ? await ForPrepaid(changed, moment) : [],
                .. dates.Select(day => new ChangedDays(day, day.PlusDays(1))),
            ];
        }

        if (rows.Count > 0)
        {
            var flat = FlatRow.Of(rows);
            await database.Transact(transaction => transaction.Write(flat));
        }

        return new(fresh.Count, given.Count - fresh.Count, []);
    }

    private static MeterDay RowOf(MeteredDay day, long fileId)
    {
        var esiid = EsiId.Parse(day.EsiId);
        var values = DayValues.Of(day.MicroKwh, day.Estimated, CentralTime.QuarterHoursIn(day.Day))
            ?? throw new Refusal($"The intervals of {day.Day.Iso()} do not fit that day in Texas.");
        var source = (fileId * TransactionQueries.MaxInFile) + Math.Min(day.Line, TransactionQueries.MaxInFile - 1);
        var revised = day.Revised is { } at ? MeterDay.Revision(at) : 0;
        return new(
            DaySlot.Of(esiid, day.Day),
            source,
            revised,
            day.Exported,
            FromRead: false,
            esiid,
            DayPacking.Pack(values)
        );
    }

    /// <summary>
    /// The rows that take the place of what stands, and those of them with other values. An 867's days are left out
    /// of it, since they may be taken back.
    /// </summary>
    private static (List<MeterDay> Fresh, List<MeterDay> Changed) Sift(List<MeterDay> given, List<MeterDay> stored)
    {
        var standing = MeterDay.Standing(stored.Where(row => !row.FromRead));
        List<MeterDay> fresh = [],
            changed = [];
        foreach (var asGiven in given)
        {
            var old = standing.GetValueOrDefault(asGiven.Key);

            // With no date of revision, the later file wins.
            var row = asGiven.Revised == 0 && old is not null ? asGiven with { Revised = old.Revised } : asGiven;
            var isSame = old is not null && old.Packed.AsSpan().SequenceEqual(row.Packed);
            if (old is not null && (!row.Supersedes(old) || (isSame && row.Revised == old.Revised)))
                continue;

            standing[row.Key] = row;
            fresh.Add(row);
            if (!isSame)
                changed.Add(row);
        }

        return (fresh, changed);
    }

    /// <summary>A message to each prepaid account that has one of these days.</summary>
    private async Task<IEnumerable<MessageRow>> ForPrepaid(List<MeterDay> changed, Reader moment)
    {
        var byPoint = changed.ToLookup(row => row.Esiid, row => row.Day);
        var cause = Messages.CauseAt(clock.Now);
        return from point in await moment.PrepaidPointsAmong(byPoint.Select(own => own.Key.Text))
            let message = new DaysMetered(point.Esiid, [.. byPoint[point.Esiid].Distinct()])
            select MessageRow.Of(Envelope.For(point.Account, message), "import", cause);
    }

    /// <summary>The reads that cover any of these days.</summary>
    private static async Task<IEnumerable<RevisedPeriod>> PeriodsOf(List<MeterDay> changed, Reader moment)
    {
        if (changed.Count == 0)
            return [];

        var byPoint = changed.ToLookup(row => row.Esiid.Text);
        var reads = await moment.ReadsEndingAfter(
            byPoint.Select(own => own.Key),
            DaySlot.DayOf(changed.Min(row => row.Slot))
        );
        return from read in reads
            let within = byPoint[read.Esiid].Where(row => row.Day >= read.Start && row.Day < read.End)
            where within.Any()
            select new RevisedPeriod(read.Id, within.Min(row => row.Source));
    }
}
