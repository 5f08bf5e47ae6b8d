using System.Collections.Concurrent;
using System.Web;
using Rep.Domain.Collections;
using Rep.Operations.Collections;
using Rep.Outside;
using Rep.Outside.Collections;
using Rep.Simulator.Payments;

namespace Rep.Tests.Collections;

public class A_queued_call
{
    [Fact]
    public async Task is_placed_once_with_consent_and_in_lawful_hours()
    {
        await using var street = await Street.Billed([
            "AGREED phone=214-555-0101 language=es name=<Pat>",
            "LOST phone=214-555-0102",
            "SILENT phone=214-555-0103",
        ]);
        await street.Test.Ask("AGREED", new ConsentToRecordedCalls(true));
        await street.Test.Ask("LOST", new ConsentToRecordedCalls(true));
        await street.Nights("2026-03-19", "2026-03-23");
        var asked = new ConcurrentQueue<string>();
        var statuses = new Queue<int>([429, 201, 504]);
        await using var server = new LoopbackServer(async context =>
        {
            using var body = new StreamReader(context.Request.InputStream);
            var form = HttpUtility.ParseQueryString(await body.ReadToEndAsync());
            asked.Enqueue($"{form["To"]} {form["Twiml"].Contains("es-MX", StringComparison.Ordinal)}");
            context.Response.StatusCode = statuses.Dequeue();
        });
        using var account = new TwilioAccount(new HttpClient(new ToStandIn(server.Address)), "AC1", "token");
        var twilio = new TwilioCalls(account);

        foreach (var (hour, minute) in new[] { (8, 59), (20, 55) })
        {
            street.Clock.Set("2026-03-23", hour, minute);
            Assert.Null(await street.Book.Get<PlaceCalls>().Place(twilio, "+18005550100", default));
        }

        street.Clock.Set("2026-03-24", 9);
        Task<string> Place() => street.Book.Get<PlaceCalls>().Place(twilio, "+18005550100", default);
        Assert.Contains("Twilio is busy", (await Assert.ThrowsAsync<Refusal>(Place)).Message);
        Assert.Contains("Twilio gave no answer", (await Assert.ThrowsAsync<Refusal>(Place)).Message);
        Assert.Null(await Place());

        Assert.Equal(["+12145550101 True", "+12145550101 True", "+12145550102 False"], asked);
        Assert.Equal(["AGREED made", "LOST queued", "SILENT queued"], await street.Rows("calls", "account status"));
    }
}
