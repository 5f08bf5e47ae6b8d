using Rep.Domain.Usage;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Usage;

namespace Rep.Operations.Usage;

public sealed record ListedRead(
    string Esiid,
    string Usage,
    Standing Standing,
    string Meter,
    LocalDate Start,
    LocalDate End,
    decimal? StartRead,
    decimal? EndRead,
    string? Basis,
    decimal Multiplier,
    int? Dials,
    string? Register,
    decimal Quantity,
    string Unit,
    decimal? ThermFactor,
    decimal? LossFactor,
    string? Details
)
{
    public static IEnumerable<ListedRead> Of(UsageRow row) =>
        row.Usage.Meters.Select(m => new ListedRead(
            row.Esiid.Text,
            row.Usage.Reference,
            row.Standing,
            m.Meter,
            m.Start ?? row.StartDate,
            m.End ?? row.EndDate,
            m.StartRead,
            m.EndRead,
            m.Basis,
            m.Multiplier,
            m.Dials,
            m.Register,
            m.Quantity,
            m.Unit,
            m.ThermFactor,
            m.LossFactor,
            m.Details is null ? null : string.Join("; ", m.Details.Select(detail => $"{detail.Key}: {detail.Value}"))
        ));
}

internal sealed class MeterReadsExport : Export
{
    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(() =>
            WriteRecords(reader.AllUsage().ToBlockingEnumerable().SelectMany(ListedRead.Of), request.Format, output)
        );
}
