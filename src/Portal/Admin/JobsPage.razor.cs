using Rep.Operations.Work;

namespace Rep.Portal.Admin;

public partial class JobsPage
{
    /// <summary>These pay money out, so they are started from Payments, which shows the total first.</summary>
    private static readonly string[] WithReviews = ["refunds", "remit-nightly"];

    private LocalDate finished;

    private protected override async Task Load() => finished = await Database.FinishedDay();

    private Task RunJob() =>
        Prompt(
            "Run a job now",
            "Run",
            [Question.OneOf("Job", Jobs.Names.Except(WithReviews).Select(job => (job, Show.Title(job))), "deliver")],
            form =>
            {
                var actor = Actor;
                var job = form.Text("Job");
                return InBackground(Show.Title(job), async _ =>
                    JobWords.Of(await BusinessDay.RunJob(actor, job) ?? "There was nothing to do")
                );
            }
        );

    private Task Advance() =>
        Prompt(
            "Move the sandbox's date",
            "Move",
            [Question.Date("To", Today.PlusDays(1))],
            form =>
            {
                var actor = Actor;
                var to = form.Date("To");
                return InBackground("Moving the date", async _ =>
                {
                    await BusinessDay.Advance(actor, to);
                    return $"The date is {Show.Value(to)}.";
                });
            },
            "Each day's jobs run in order. The date never moves back."
        );
}
