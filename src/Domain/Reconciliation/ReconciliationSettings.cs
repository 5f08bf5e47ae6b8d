using Rep.Domain.Catalogue;

namespace Rep.Domain.Reconciliation;

public sealed record ReconciliationSettings : Settings
{
    public int VarianceToleranceDays { get; init; } = 2;

    public decimal VarianceToleranceKwh { get; init; } = 1;

    public int ExtractLagDays { get; init; } = 4;

    /// <summary>Nothing is compared with a copy whose newest extract is older than this.</summary>
    public int ExtractStaleDays { get; init; } = 7;

    public LocalDate MarketOpened { get; init; } = new(2002, 1, 1);

    /// <summary>What a point with no usage on either side is taken to use in a day.</summary>
    public decimal VarianceKwhPerDay { get; init; } = 40;

    public int VarianceAnalysisDays { get; init; } = 14;

    public int VarianceAnswerDays { get; init; } = 21;

    public int VarianceCorrectionDays { get; init; } = 40;

    public int VarianceTotalDays { get; init; } = 75;

    public int VarianceQuestionBusinessDays { get; init; } = 7;

    public int VarianceAutoCloseDays { get; init; } = 14;

    /// <summary>From an operating day to its true-up settlement.</summary>
    public int TrueUpDays { get; init; } = 180;

    /// <summary>How long before the last day to file an alert is raised.</summary>
    public int VarianceFilingAlertDays { get; init; } = 14;

    /// <summary>
    /// The bulk-insert file's columns in order, each as <c>Header=field</c>. A column with no field is left empty.
    /// </summary>
    public string[] MarkeTrakColumns { get; init; } =
    [
        "Subtype=subtype",
        "Assignee=assignee",
        "ESI ID=esiid",
        "ADDTIME=addTime",
        "STARTTIME=startTime",
        "STOPTIME=stopTime",
        "New STARTTIME=newStartTime",
        "New STOPTIME=newStopTime",
        "Comments=comments",
    ];
}
