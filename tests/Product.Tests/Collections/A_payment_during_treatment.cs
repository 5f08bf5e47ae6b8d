using Rep.Domain.Access;
using Rep.Domain.Collections;
using Rep.Domain.Payments;
using Rep.Operations.Access;
using Rep.Operations.Catalogue;
using Rep.Operations.Collections;
using Rep.Operations.Market;
using Rep.Operations.Payments;

namespace Rep.Tests.Collections;

public class A_payment_during_treatment
{
    private static readonly Tender Cheque = new(Sources.Cheque, "1001", TestBook.Date("2026-04-02"), Money.Round(189));

    [Fact]
    public async Task withdraws_a_notice_and_a_call_that_have_not_gone()
    {
        await using var street = await Street.Billed(["BELOW", "AT"]);
        await street.Nights("2026-03-19");
        await street.Set("\"deliveryPaused\": true");
        await street.Nights("2026-03-23");

        await street.Pay("BELOW", 130.01m);
        await street.Pay("AT", 130);

        Assert.Equal(["AT disconnect-notice"], await street.Rows("letters", "account kind"));
        Assert.Equal(["AT queued", "BELOW withdrawn"], await street.Rows("calls", "account status"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task stops_an_order_that_has_not_left_and_follows_one_that_has(Engine engine)
    {
        string[] racers = [.. Enumerable.Range(1, 6).Select(i => $"RACE{i}")];
        await using var street = await Street.Billed(
            ["BEFORE", "AFTER", "ILL", "STORM county=Travis", .. racers],
            engine: engine
        );
        await street.UntilNoticed();
        await street.Set("\"marketPaused\": true");
        await street.Nights("2026-04-02");
        Assert.Equal(10, (await street.Rows("orders", "kind status", "disconnect queued")).Length);

        await street.Book.Get<Cashier>().Take(Actor.Operator, new("BEFORE"), Cheque);
        await street
            .Book.Get<CollectionsDesk>()
            .HoldForWeather(Actor.Operator, ["Travis"], Cheque.Date, Cheque.Date, heatAdvisory: false);
        await street
            .Book.Get<CatalogueEditor>()
            .Change(Actor.Operator, Permission.Administer, new Domain.Catalogue.Setting("marketPaused", false));
        await Task.WhenAll([
            street.Book.Get<Sending>().Run(),
            .. racers.Select(account =>
                Task.Run(() => street.Book.Get<Cashier>().Take(Actor.Operator, new(account), Cheque))
            ),
        ]);
        await street.Run("send");
        await street.Book.Get<Cashier>().Take(Actor.Operator, new("AFTER"), Cheque);
        await street.Confirm("ILL", "disconnect");
        await street
            .Book.Get<CollectionsDesk>()
            .Protect(Actor.Operator, "ILL", new Protection(ProtectionKind.CriticalCare, Cheque.Date, null, "Dialysis"));
        await street.Book.Settle();
        await street.Book.Get<Sending>().Run(urgentOnly: true);

        var cut = await street.Sent("DC001");
        Assert.Equal(["AFTER", "ILL"], cut.Except(racers));
        Assert.Equal(cut, await street.Sent("RC001"));
        Assert.Equal(
            ["AFTER"],
            await street.Sent(
                $"***{await street.Book.Database.First<string>($"SELECT reference FROM orders WHERE account = 'AFTER' AND kind = 'disconnect'")}"
            )
        );
        await street.Test.Verify();
    }
}
