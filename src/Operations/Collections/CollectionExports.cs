using Rep.Domain.Collections;
using Rep.Operations.Exports;

namespace Rep.Operations.Collections;

internal sealed record ListedTreatment(
    string Account,
    string Step,
    LocalDate? Since,
    Money Amount,
    LocalDate? DisconnectOn,
    string? Postponed
);

internal sealed class TreatmentsExport()
    : QueryExport<ListedTreatment>("treatments", _ =>
        $"SELECT * FROM treatments WHERE step <> 'none' ORDER BY account"
    );

internal sealed record ListedCall(
    string Account,
    LocalDate Date,
    string Kind,
    Money Amount,
    string Status,
    string? Outcome
);

internal sealed class CallsExport() : QueryExport<ListedCall>("calls", _ => $"""
            SELECT *, CASE WHEN made IS NOT NULL THEN 'made' WHEN withdrawn IS NOT NULL THEN 'withdrawn' ELSE 'queued' END AS status FROM calls ORDER BY date, id
            """);

internal sealed record ListedGuard(
    string Account,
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
    public override string Name => "guards";

    protected override Task Write(
        Book book,
        Reader reader,
        LocalDate today,
        Formats.Tables.TableFormat format,
        Stream output
    ) =>
        Task.Run(() =>
            WriteRecords(
                reader
                    .Stream<GuardCheck>($"SELECT * FROM guard_checks ORDER BY account, at, id")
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
                format,
                output
            )
        );
}

internal sealed class AgencyExport() : QueryExport<ListedReferral>("collection-agency", _ => AgencyFile.Lines($"TRUE"));
