namespace Rep.Tests.Collections;

public class The_night
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    [Fact]
    public async Task is_run_by_a_reminder_alone_and_made_up_once_after_an_outage()
    {
        await using var street = await Street.Billed(["LATE", "PAID"]);
        await street.Pay("PAID", 180);
        await street.Nights("2026-03-18");

        // Down from before one night until six on the morning after the next.
        // The silo that took these calls has no reminder.
        street.Clock.Set("2026-03-20", 6);
        await street.Test.Ask("LATE", new Domain.Collections.ConsentToRecordedCalls(true));
        Assert.Equal(["LATE 180.00", "PAID 0.00"], await street.Balances());

        await street.Test.Host.Serve(Tick);
        await Finished(street, "2026-03-20");
        Assert.Equal(["LATE 189.00", "PAID 0.00"], await street.Balances());
        Assert.Empty(await street.Rows("letters", "kind"));

        street.Clock.Set("2026-03-23", 0, 30);
        await Finished(street, "2026-03-23");
        Assert.Equal(["2026-03-23 disconnect-notice"], await street.Rows("letters", "date kind"));
        Assert.Equal(
            ["2026-03-20 1 woken", "2026-03-23 1 woken"],
            await street.Book.Database.Query<string>(
                $"SELECT date || ' ' || coalesce(result, '') FROM job_runs WHERE job = 'due-work' AND date > '2026-03-18' ORDER BY date"
            )
        );
    }

    private static async Task Finished(Street street, string day)
    {
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (await street.Book.Database.First<string>($"SELECT finished_day FROM book") != day)
            await Task.Delay(Tick, hung.Token);
    }
}
