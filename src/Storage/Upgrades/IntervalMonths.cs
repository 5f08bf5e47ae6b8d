using Rep.Domain.Billing;
using Rep.Domain.Turns;
using Rep.Domain.Usage;
using Rep.Storage.Market;

namespace Rep.Storage.Upgrades;

/// <summary>
/// Formats 1 and 2 kept a home's quarter hours as text, a month to a row, and an 867's only with its read.
/// </summary>
internal static class IntervalMonths
{
    public const string Script = "909-meter-days.sql";
    private const int PageSize = 200;

    public static async Task MoveToMeterDays(Transaction transaction)
    {
        for (var after = ""; await Months(transaction, after) is [.., var last] page; after = last.Id)
            await transaction.Write(page.SelectMany(RowsOf));
        await transaction.Execute($"DROP TABLE intervals");

        for (var after = ""; await Reads(transaction, after) is [.., var last] page; after = last.Id)
            await transaction.Write(page.SelectMany(read => ReadDays.RowsOf(read.Esiid, read.Usage)));

        // These only had a point's customers look again.
        if (await transaction.Execute($"DELETE FROM messages WHERE type = 'IntervalsCame'") > 0)
            await CatalogueStore.Changed(transaction, cause: 0, IntervalData.Holds);
    }

    private static Task<List<Month>> Months(Reader reader, string after) =>
        reader.Query<Month>(
            $"SELECT *, month AS first_day FROM intervals WHERE id > {after} ORDER BY id LIMIT {PageSize}"
        );

    private static Task<List<UsageRow>> Reads(Reader reader, string after) =>
        reader.Query<UsageRow>(
            $"""
            SELECT * FROM usages WHERE id > {after} AND standing <> 'void' AND usage LIKE '%"intervals":%'
            ORDER BY id LIMIT {PageSize}
            """
        );

    private static IEnumerable<Row> RowsOf(Month month) =>
        [
            .. DaysOf(month, month.Consumed, exported: false),
            .. DaysOf(month, month.Exported ?? "", exported: true),
            new ChangedDays(month.FirstDay, month.FirstDay.PlusMonths(1)),
        ];

    private static IEnumerable<MeterDay> DaysOf(Month month, string text, bool exported)
    {
        var days = new ReadPeriod(month.FirstDay, month.FirstDay.PlusMonths(1));
        var all = PeriodIntervals.Of(days, new IntervalSeries(days.StartsAt, 15, text));
        foreach (var day in days.Dates)
        {
            var places = all.Intervals.PlacesOf(day);
            if (!all.Known.AsSpan(places).Contains(true))
                continue;

            var values = new DayValues(all.Intervals.Values[places])
            {
                Missing = Array.ConvertAll(all.Known[places], known => !known),
                IsDoubled = !exported && month.Doubled.Contains(day),
            };
            var source = month.FileId * TransactionQueries.MaxInFile;
            yield return new(
                DaySlot.Of(month.Esiid, day),
                source,
                0,
                exported,
                false,
                month.Esiid,
                DayPacking.Pack(values)
            );
        }
    }

    private sealed record Month(
        string Id,
        EsiId Esiid,
        LocalDate FirstDay,
        string Consumed,
        string? Exported,
        ImmutableArray<LocalDate> Doubled,
        long FileId
    );
}
