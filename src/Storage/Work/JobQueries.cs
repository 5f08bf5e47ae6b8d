namespace Rep.Storage.Work;

public static class JobQueries
{
    public static Task<Instant?> LastCardComparison(this Reader reader, string name) =>
        reader.First<Instant?>($"SELECT max(started) FROM job_runs WHERE job = {name} AND result LIKE '% compared%'");

    public static Task<bool> DidJobLastFail(this Reader reader, string job) =>
        reader.First<bool>($"SELECT failed FROM job_runs WHERE job = {job} ORDER BY started DESC, id DESC LIMIT 1");

    public static Task<List<JobRun>> NightlyRunsOn(this Reader reader, LocalDate today) =>
        reader.Query<JobRun>($"SELECT * FROM job_runs WHERE date = {today} AND nightly");

    public static Task<List<JobRun>> LatestRunOf(this Reader reader, string job) =>
        reader.Query<JobRun>($"SELECT * FROM job_runs WHERE job = {job} ORDER BY started DESC, id DESC LIMIT 1");
}
