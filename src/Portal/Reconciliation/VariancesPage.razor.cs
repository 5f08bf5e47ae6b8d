using Microsoft.AspNetCore.Components;
using Rep.Domain.Reconciliation;
using Rep.Operations.Reconciliation;
using Rep.Operations.Work;
using Rep.Portal.Admin;
using Rep.Storage.Reconciliation;

namespace Rep.Portal.Reconciliation;

public partial class VariancesPage
{
    private static readonly (string Label, VarianceState[] States)[] Stages =
    [
        ("To file", [VarianceState.Found]),
        ("Waiting behind another", [VarianceState.Waiting]),
        (
            "In MarkeTrak",
            [
                VarianceState.New,
                VarianceState.InProgress,
                VarianceState.FailedAnalysis,
                VarianceState.PendingApproval,
                VarianceState.ErcotResolving,
            ]
        ),
        ("To close", [VarianceState.PendingComplete, VarianceState.Unexecutable]),
    ];

    private Dictionary<VarianceState, (long Count, Money Amount)> states = [];
    private List<string> stale = [];
    private LocalDate? newest;

    [Parameter]
    public string? Tab { get; set; }

    private protected override async Task Load()
    {
        newest = await Database.LastExtractDay();
        states = (await Database.VarianceTotals()).ToDictionary(row => row.State, row => (row.Count, row.Amount));
        stale = await Database.ExtractWarnings(VarianceAlerts.Worklist, ExtractDays.Missing, NightlyReconcile.Stale);
    }

    private Task Compare() =>
        Act(async () =>
            await Task.Run(() => BusinessDay.RunJob(Actor, "reconcile")) is { } result
                ? JobWords.Of(result)
                : Feedback.Caution("There is no extract to compare with.")
        );
}
