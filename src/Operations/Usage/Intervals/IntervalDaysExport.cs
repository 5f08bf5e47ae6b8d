using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Market;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

/// <param name="Kwh">Null for a day of which only the export has come.</param>
/// <param name="Estimated">How many of its intervals are estimates, in either channel.</param>
/// <param name="File">Where the load came from.</param>
internal sealed record IntervalDay(
    EsiId Esiid,
    LocalDate Date,
    decimal? Kwh,
    decimal ExportedKwh,
    int Intervals,
    int Estimated,
    string? File,
    string? ExportedFile
);

/// <summary>Each ESI ID's days as they now stand, by date.</summary>
internal sealed class IntervalDaysExport : Export
{
    public override async Task Write(Reader reader, ExportRequest request, Stream output)
    {
        var files = (await reader.FileNames()).ToDictionary();
        var days = reader
            .AllMeterDays()
            .ToBlockingEnumerable()
            .Runs(row => row.Slot)
            .SelectMany(slot =>
                MeterDay.Standing(slot).Values.GroupBy(row => row.Esiid).Select(own => DayOf([.. own], files))
            );
        await Task.Run(() => WriteRecords(days, request.Format, output));
    }

    private static IntervalDay DayOf(MeterDay[] channels, Dictionary<long, string> files)
    {
        var load = Array.Find(channels, row => !row.Exported);
        var export = Array.Find(channels, row => row.Exported);
        var used = load?.Unpack();
        var sent = export?.Unpack();
        var main = used ?? sent!;
        var estimated = Enumerable
            .Range(0, main.Values.Length)
            .Count(i => used?.Estimated?[i] == true || sent?.Estimated?[i] == true);
        var count = main.Values.Length - main.Missing.AsSpan().Count(true);
        return new(
            channels[0].Esiid,
            channels[0].Day,
            used?.Kwh,
            sent?.Kwh ?? 0,
            count,
            estimated,
            FileOf(load),
            FileOf(export)
        );

        string? FileOf(MeterDay? row) =>
            row is null ? null : files.GetValueOrDefault(row.Source / TransactionQueries.MaxInFile);
    }
}
