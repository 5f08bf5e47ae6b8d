using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Tests.Collections;

namespace Rep.Tests.GoingLive;

public class The_morning
{
    private const string Thursday = "2026-04-02";

    [Fact]
    public async Task releases_nobody_at_night_or_until_both_payments_and_weather_are_confirmed_that_day()
    {
        await using var street = await Noticed("A", "B county=Harris", "C county=Haris");
        street.Clock.Set("2026-04-01");
        await street.Book.Get<Morning>().Confirm(Actor.Operator, payments: true, [County("Dallas"), County("Harris")]);
        await street.Night(Thursday);

        await street.Run("morning");
        Assert.Contains("watch/morning", await street.Alerts());
        await street.Book.Get<Morning>().Confirm(Actor.Operator, payments: false, [County("Dallas")]);
        await street.Run("morning");
        Assert.Empty(await street.Disconnected());

        await street.Book.Get<Morning>().Confirm(Actor.Operator, payments: true, []);
        street.Clock.Set(Thursday, 17);
        await street.Run("morning");
        Assert.Empty(await street.Disconnected());

        street.Clock.Set(Thursday, 16, 59);
        var said = await street.Book.Get<Morning>().Release(Actor.Operator);
        Assert.Equal(
            "Disconnections sent today: 1. Still held by a guard: 2. The weather in Harris is not confirmed.",
            said
        );
        Assert.Equal(["A"], await street.Sent("650*"));
    }

    [Fact]
    public async Task waits_for_a_notice_from_before_postings_were_recorded_to_be_posted_again()
    {
        await using var street = await Noticed("A");
        var script = await File.ReadAllTextAsync(Path.Combine(Needs.Repository, "sql", "905-facts.sql"));
        await street.Book.Database.Execute(
            Rep.Storage.Sql.Raw(script.Split(";\n").Single(statement => statement.Contains("UPDATE deliveries")))
        );

        street.Clock.Set(Thursday);
        await street.Release();
        await street.Nights("2026-04-06", "2026-04-15");
        Assert.Empty(await street.Disconnected());

        await street.Nights("2026-04-16");
        Assert.Equal(["A"], await street.Sent("650*"));
    }

    [Theory]
    [InlineData(70, null, null, "A B")]
    [InlineData(33, "Extreme Heat Watch", "2026-04-02", "A B")]
    [InlineData(70, "Heat Advisory", "2026-03-30", "A B")]
    [InlineData(70, "Heat Advisory", "2026-03-31", "A")]
    [InlineData(70, "Extreme Heat Warning", "2026-04-02", "A")]
    [InlineData(32, null, null, "")]
    public async Task spares_a_county_with_a_heat_advisory_in_three_days_or_a_freezing_day(
        int high,
        string alert,
        string day,
        string disconnected
    )
    {
        await using var street = await Noticed("A", "B county=Harris");
        await using var weather = new WeatherStandIn(street.Clock) { Fahrenheit = high };
        weather.Alert = alert is null ? null : (alert, $"{day}T13:00:00-05:00", $"{day}T20:00:00-05:00");
        await street.Set(weather.Settings);
        await street.Night(Thursday);
        await street.Book.Get<Morning>().Confirm(Actor.Operator, payments: true, []);

        await street.Run("morning");

        Assert.Equal(disconnected, string.Join(' ', await street.Sent("650*")));
    }

    [Fact]
    public async Task takes_no_trouble_at_the_weather_service_for_mild_weather()
    {
        await using var street = await Noticed("A");
        await using var weather = new WeatherStandIn(street.Clock);
        await street.Set(weather.Settings);
        await street.Night(Thursday);
        await street.Book.Get<Morning>().Confirm(Actor.Operator, payments: true, []);

        foreach (var trouble in new[] { "refuses", "fails", "hangs", "babbles", "stale" })
        {
            weather.Trouble = trouble;
            Assert.StartsWith(
                "The weather in Dallas could not be read",
                (await Assert.ThrowsAsync<Refusal>(() => street.Run("morning"))).Message
            );
        }

        Assert.Empty(await street.Disconnected());
        Assert.Contains("watch/job/morning", await street.Alerts());
        weather.Trouble = null;
        await street.Run("morning");
        Assert.Equal(["A"], await street.Sent("650*"));
    }

    [Fact]
    public async Task learns_which_sources_send_daily_and_waits_for_one_that_falls_silent()
    {
        await using var street = await Street.Billed(["A"]);
        async Task<string> Lack(string day) =>
            (await PaymentFeeds.On(TestBook.Date(day), await street.Book.Catalogue(), street.Book.Database)).Lack;
        foreach (var day in new DateInterval(new(2026, 3, 2), new(2026, 3, 17)))
        {
            street.Clock.Set(day.Iso());
            await street.Pay("A", 1);
        }

        Assert.Equal("No source of payments sends a file on most banking days.", await Lack("2026-03-16"));
        Assert.Null(await Lack("2026-03-18"));
        Assert.Equal("No payment file has come from lockbox since 2026-03-18 began.", await Lack("2026-03-19"));
    }

    [SkippableFact]
    public async Task is_worked_in_the_portal_from_the_paper_to_the_release()
    {
        await using var street = await Street.Billed(["A"]);
        await street.Nights("2026-03-19", "2026-03-20");
        await street.Night("2026-03-23");
        await using var portal = await TestPortal.Start(street.Test);

        var page = await portal.SignIn("/admin/ready");
        await page.Shows("Disconnect notices not yet posted: 1.");
        await page.Shows("The setting “SMTP host” names no mail server.");
        await page.Follow("Paper to post");
        await page.Press("It is posted");
        await page.Submit("Confirm");
        await page.Shows("Every print batch has been posted.");

        await street.Night(Thursday);
        await page.Follow("This morning");
        await page.Shows("The weather in Dallas is not confirmed.");
        await page.Press("Confirm and release");
        await page.GetByLabel("Dallas has no weather emergency").CheckAsync();
        await page.GetByLabel("Every payment received so far has been entered").CheckAsync();
        await page.Submit("Release");
        await page.Shows("Disconnections sent today: 1.");

        Assert.Contains("ana confirmed the weather in Dallas", await street.Test.Text("guards"));
    }

    private static Domain.Collections.County County(string name) => Domain.Collections.County.Named(name);

    private static async Task<Street> Noticed(params string[] accounts)
    {
        var street = await Street.Billed(accounts);
        await street.UntilNoticed();
        return street;
    }
}
