using Rep.Operations.Exports;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

internal sealed record ListedGuard(
    AccountNumber Account,
    string Esiid,
    string Kind,
    string? Reference,
    string Stage,
    LocalDate Date,
    string Guard,
    bool Passed,
    string Evidence
);

/// <summary>What a regulator is shown: each guard of each check.</summary>
internal sealed class GuardsExport : Export
{
    public override Task Write(Reader reader, ExportRequest request, Stream output) =>
        Task.Run(() =>
            WriteRecords(
                reader
                    .AllGuardChecks()
                    .ToBlockingEnumerable()
                    .SelectMany(check =>
                        check.Guards.Select(guard => new ListedGuard(
                            check.Account,
                            check.Esiid.Text,
                            check.Kind.Word(),
                            check.Reference,
                            check.Stage.Word(),
                            check.Date,
                            guard.Name,
                            guard.Passed,
                            guard.Evidence
                        ))
                    ),
                request.Format,
                output
            )
        );
}
