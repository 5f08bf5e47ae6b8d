namespace Rep.Storage.Work;

[Table("job_runs", Write.Upsert)]
public sealed record JobRun(
    string Id,
    string Job,
    LocalDate Date,
    bool Nightly,
    Instant Started,
    Instant? Finished,
    bool Failed,
    string? Result
) : Row;
