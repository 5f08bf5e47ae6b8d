using Rep.Domain.Reconciliation;
using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Storage.Reconciliation;

namespace Rep.Operations.Reconciliation;

internal sealed class VariancesExport : Export
{
    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(() =>
            WriteRecords(
                reader
                    .UnclearedVariances()
                    .ToBlockingEnumerable()
                    .Select(v => new Listed(
                        v.Esiid,
                        v.Subtype.Title(),
                        v.Start,
                        v.Stop,
                        v.Kwh,
                        v.Amount,
                        v.State,
                        v.Id,
                        v.Issue,
                        v.Ercot?.First,
                        v.Ercot?.Last,
                        v.Tracking?.Agreed?.First,
                        v.Tracking?.Agreed?.Last,
                        v.Found,
                        v.FileBy,
                        v.Confirmed
                    )),
                request.Format,
                output
            )
        );

    private sealed record Listed(
        string Esiid,
        string Subtype,
        LocalDate Start,
        LocalDate? Stop,
        decimal Kwh,
        Money Amount,
        VarianceState State,
        string Id,
        string? Issue,
        LocalDate? ErcotStart,
        LocalDate? ErcotStop,
        LocalDate? AgreedStart,
        LocalDate? AgreedStop,
        LocalDate Found,
        LocalDate FileBy,
        LocalDate? Confirmed
    );
}
