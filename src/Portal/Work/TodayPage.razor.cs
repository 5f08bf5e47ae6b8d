using Rep.Operations.Work;
using Rep.Storage.Work;

namespace Rep.Portal.Work;

public partial class TodayPage
{
    private readonly PeriodicTimer refresh = new(TimeSpan.FromSeconds(10));
    private Task<Dashboard>? newer;
    private Dashboard? sums;
    private List<WorklistAge> work = [];
    private List<string> alerts = [];
    private int failed;
    private bool isNew,
        late;

    private string Subtitle =>
        isNew
            ? "Five steps from an empty book to the first bill"
            : $"The last {Dashboard.Days} days, as of {Show.Value(sums?.At)} Central{(newer is null ? "" : ". Newer sums are on their way")}";

    private string UntouchedShare => Share(sums!.Untouched, sums.Billed.Count);

    private string HoursToBill =>
        sums!.Billed.Count == 0 ? "–" : $"{24m * sums.DaysToBill / sums.Billed.Count:0.#} hours";

    private string AboutJobs =>
        (failed, late) switch
        {
            (> 0, _) => $"{Show.Count(failed, "job")} failed",
            (_, true) => "The nightly run is late",
            _ => "No job has failed or is late",
        };

    private (string Label, int Least, int? Most, Money Amount)[] Bins =>
        [
            ("0–16", 0, 16, sums!.Aging.Current),
            ("17–30", 17, 30, sums.Aging.PostCurrent),
            ("31–60", 31, 60, sums.Aging.Over30),
            ("61–90", 61, 90, sums.Aging.Over60),
            ("91–120", 91, 120, sums.Aging.Over90),
            ("Over 120", 121, null, sums.Aging.Over120),
        ];

    private (string Label, long Count, string Href)[] Funnel =>
        [
            ("Reads received", sums!.Reads, $"/reads?from={sums.From.Iso()}"),
            ("Bills issued", sums.Billed.Count, $"/bills?status=issued&from={sums.From.Iso()}"),
            (
                "Bills delivered",
                Math.Max(0, sums.Billed.Count - sums.Undelivered),
                $"/bills?status=issued&delivered=yes&from={sums.From.Iso()}"
            ),
            ("Payments settled", sums.Paid.Count, $"/payments?status=settled&from={sums.From.Iso()}"),
        ];

    public void Dispose()
    {
        refresh.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized() => _ = KeepUp();

    private protected override async Task Load()
    {
        if (isNew = !await Database.HasBegunWork())
            return;
        var recent = Today.PlusDays(-2);
        var week = Today.PlusDays(-7);
        work = await Database.WorklistAges(recent, week, Today);
        alerts = await Database.UnacknowledgedAlerts();
        failed = (await JobWatch.Latest(Database)).Count(run => run.Failed);
        late = JobWatch.IsLate(await Database.FinishedDay(), Catalogue, Clock.Now);
        (sums, newer) = await Latest.Get();
        if (newer is not null)
            _ = ShowWhenAdded(newer);
    }

    /// <summary>Rounded down, so that 100% is all.</summary>
    private static string Share(long part, long whole) =>
        whole == 0 ? "–" : $"{Math.Floor(1000m * part / whole) / 10:0.#}%";

    private static string BillsOf(LocalDate day) => Links.To("/bills", ("from", day.Iso()), ("to", day.Iso()));

    private async Task KeepUp()
    {
        while (await refresh.WaitForNextTickAsync())
            await Reload();
    }

    // If adding up fails, the next load tries again and the page goes on saying that its sums are old.
    private async Task ShowWhenAdded(Task<Dashboard> adding)
    {
        (sums, newer) = (await adding, null);
        StateHasChanged();
    }

    private string? Ago(int? days) => days is { } count ? Today.PlusDays(-count).Iso() : null;

    private string Items(string worklist, int? most, int least) =>
        Links.To("/work/items", ("worklist", worklist), ("from", Ago(most)), ("to", Ago(least)));
}
