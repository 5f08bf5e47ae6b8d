using Rep.Domain.Access;
using Rep.Domain.Collections;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Tests.Billing;

namespace Rep.Tests.Collections;

public class An_unpaid_bill
{
    [Fact]
    public async Task draws_five_percent_once_on_what_was_really_late()
    {
        await using var street = await Street.Billed([
            "ALL",
            "PART",
            "POSTED",
            "DISPUTED",
            "BANKRUPT",
            "FLOODED county=Harris",
            "CANCELLED",
        ]);
        await street.Test.Import(
            """{"products": [{"code": "LAST", "name": "Last resort", "polr": true, "components": [{"type": "energy", "price": 0.10}]}]}""",
            Street.Accounts("POLR product=LAST").Single(),
            Street.Reads("2026-01-29", "2026-02-28", ["POLR"]),
            "account,protection,from\nBANKRUPT,bankruptcy,2026-03-10\n",
            "disaster,area,place,from,to\nFlood,county,HARRIS COUNTY,2026-03-10,2026-03-23\n"
        );
        await street.Deliver();
        await street.Pay("PART", 99.90m);
        await street.Test.Ask("DISPUTED", new DisputeAmount("case", Money.Round(140)));

        await street.Nights("2026-03-18");
        Assert.Empty(await street.Rows("accounts", "pastDue", "180"));
        await street.Nights("2026-03-19", "2026-03-20");
        await street.Pay("POSTED", 180, dated: "2026-03-18");
        await street.Test.Import(
            Wires.Usage(
                "C1",
                "2026-01-29",
                "2026-02-28",
                1400,
                Street.PointOf("CANCELLED"),
                cancels: Street.UsageOf("CANCELLED", "2026-02-28")
            )
        );
        await street.Nights("2026-03-23");

        Assert.Equal(
            [
                "ALL 189.00",
                "BANKRUPT 180.00",
                "CANCELLED 0.00",
                "DISPUTED 182.00",
                "FLOODED 180.00",
                "PART 84.11",
                "POLR 180.00",
                "POSTED 0.00",
            ],
            await street.Balances()
        );
        Assert.Equal(
            [
                "ALL disconnect-notice 180.00",
                "FLOODED plan-offer 180.00",
                "PART disconnect-notice 80.10",
                "POLR disconnect-notice 180.00",
            ],
            await street.Rows("calls", "account kind amount")
        );
        await street.Nights("2026-03-24");
        Assert.Contains("FLOODED 189.00", await street.Balances());
        await street.Test.Verify();
    }

    [Fact]
    public async Task gets_a_letter_in_the_wording_of_its_day_and_its_language()
    {
        await using var street = await Street.Billed(["EN", "ES language=es name={{amount}}"]);
        await street
            .Book.Get<CollectionsDesk>()
            .Reword(
                Actor.Operator,
                LetterType.Reminder,
                Domain.Customers.Language.Spanish,
                "Recordatorio\n{{ name }} debe {{ amount }}."
            );
        await street.Nights("2026-03-19", "2026-03-20");
        await street
            .Book.Get<CollectionsDesk>()
            .Reword(Actor.Operator, LetterType.Reminder, Domain.Customers.Language.Spanish, "Otro\nTexto");

        var letters = (
            await street.Book.Database.Query<LetterRow>($"SELECT * FROM letters ORDER BY account")
        ).ConvertAll(row => LetterPaper.Of(row).Body);

        Assert.StartsWith("Dear Pat Sample", letters[0]);
        Assert.Equal("{{amount}} debe $180.00.", letters[1]);
    }

    [Fact]
    public async Task ages_by_its_date_and_is_past_due_by_its_due_date()
    {
        await using var street = await Street.Billed(["A"]);
        string[] bins = ["current", "postCurrent", "over30", "over60", "over90", "over120"];

        foreach (
            var (age, bin) in new[]
            {
                (16, 0),
                (17, 1),
                (30, 1),
                (31, 2),
                (60, 2),
                (61, 3),
                (90, 3),
                (91, 4),
                (120, 4),
                (121, 5),
            }
        )
        {
            street.Clock.Set(TestBook.Date("2026-03-02").PlusDays(age).Iso());
            Assert.Equal(
                [
                    string.Join(
                        ' ',
                        bins.Select((_, i) => i == bin ? "180.00" : "0.00").Append(age > 16 ? "180.00" : "0.00")
                    ),
                ],
                await street.Test.Rows("accounts", [.. bins, "pastDue"])
            );
        }
    }

    [Fact]
    public async Task goes_by_its_own_dates_when_an_older_one_is_paid_and_by_the_day_that_its_notice_left()
    {
        await using var street = await Street.Billed(["A"]);
        street.Clock.Set("2026-03-31");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A"]));
        await street.Deliver();
        await street.Nights("2026-04-17");
        await street.Pay("A", 180);

        await street.Nights("2026-04-18", "2026-04-20");
        Assert.Equal(["2026-04-18 reminder"], await street.Rows("letters", "date kind"));
        await street.Set("\"deliveryPaused\": true");
        await street.Nights("2026-04-21", "2026-05-04");
        Assert.Contains("has not been sent", Assert.Single(await street.Rows("treatments", "postponed")));
        await street.Set("\"deliveryPaused\": false");
        await street.Deliver();

        await street.Nights("2026-05-13");
        Assert.Empty(await street.Sent("DC001"));
        await street.Nights("2026-05-14");
        Assert.Equal(["A"], await street.Sent("DC001"));
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task cuts_the_power_only_when_every_guard_passes_and_keeps_the_evidence(Engine engine)
    {
        await using var street = await Street.Billed(
            ["A", "B", "C", "HOT county=Travis", "NOWHERE county=", "TWICE"],
            "\"dailyDisconnectCap\": 1, \"dailyPaymentFiles\": [\"lockbox\"]",
            engine
        );
        await street.UntilNoticed();
        await street.Test.Import(
            "county,from,to,kind\nTravis,2026-04-01,2026-04-05,Heat advisory\n",
            "account,date,amount,reference\nTWICE,2026-03-23,1,7\nTWICE,2026-03-23,179,7\n"
        );

        await street.Night("2026-04-02");
        await street.Test.Import("account,date,amount,reference\r\nTWICE,2026-03-23,1,7\r\n");
        await street.Run("morning");
        Assert.Equal(
            "No payment file has come from lockbox since 2026-04-01 began.",
            (await street.Book.Get<Morning>().Waiting(await street.Book.Get<Morning>().Due(Actor.Operator))).Payments
        );
        await street.Nights("2026-04-03");
        Assert.Contains(
            "2026-04-03 is the day before a weekend or a holiday.",
            Assert.Single(await street.Rows("treatments", "account postponed", "A No feed"))
        );
        await street.Nights("2026-04-06");

        Assert.Single(await street.Sent("DC001"));
        await Assert.ThrowsAsync<NotPermittedException>(() =>
            street
                .Book.Get<CollectionsDesk>()
                .ReleaseBatch(new Actor("clerk", new HashSet<Permission> { Permission.ManageCollections }), "Why not")
        );
        Assert.Equal(2, await street.Book.Get<CollectionsDesk>().ReleaseBatch(Actor.Operator, "Every file is in"));
        Assert.Equal(
            ["Every file is in", "Every file is in"],
            await street.Book.Database.Query<string>($"SELECT note FROM work_history")
        );
        await street.Run("send");
        Assert.Equal(["A", "B", "C"], await street.Sent("DC001"));
        Assert.Equal(
            [
                "HOT A weather hold covers Travis from 2026-04-01 to 2026-04-07.",
                "NOWHERE The service's county is unknown.",
                "TWICE Payment 7 of $179.00 names the account and is in suspense.",
            ],
            await street.Rows("treatments", "account postponed", ".")
        );
        Assert.Contains("A leaving notice true", await street.Rows("guards", "account stage guard passed"));
        await street.Test.Verify();
    }

    [Fact]
    public async Task ends_in_a_move_out_and_a_write_off_unless_money_comes()
    {
        string[] all = ["GONE", "IN-TIME", "TOO-LATE", "CLOSED"];
        await using var street = await Street.Billed(["GONE deposit=50", .. all[1..]]);
        await street.UntilNoticed();
        await street.Nights("2026-04-02");
        foreach (var account in all)
            await street.Confirm(account, "disconnect");
        await street.Nights("2026-04-07");
        Assert.Empty(await street.Sent("MVO"));
        await street.Nights("2026-04-08");
        foreach (var account in all)
            await street.Confirm(account, "move-out", "2026-04-10");

        await street.Pay("IN-TIME", 189);
        street.Clock.Set("2026-04-10");
        await street.Pay("TOO-LATE", 189);
        Assert.Equal(["IN-TIME cancel"], await street.Rows("orders", "account kind", "cancel"));
        Assert.Equal(["IN-TIME", "TOO-LATE"], await street.Sent("RC001"));
        Assert.Equal(["TOO-LATE too-late-to-cancel"], await street.Rows("work-items", "account code", "too-late"));

        street.Clock.Set("2026-04-13");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-04-10", ["CLOSED"], final: true));
        await street.Pay("CLOSED", 189);
        Assert.Equal(["CLOSED paid-after-move-out"], await street.Rows("work-items", "account code", "paid-after"));

        await street.Nights("2026-04-17");
        Assert.Contains("GONE 189.00", await street.Balances());
        await street.Nights("2026-04-18");
        Assert.Contains("GONE 0.00 0.00 138.57", await street.Rows("accounts", "account balance deposit writtenOff"));
        await street.Pay("GONE", 39);
        await street.Nights("2026-04-19");
        Assert.Contains("GONE 0.00 99.57", await street.Rows("accounts", "account balance writtenOff"));
        Assert.Contains(
            "recovered,39.00,99.57",
            await File.ReadAllTextAsync(Path.Combine(street.Book.Folder, "collection-agency", "2026-04-19.csv"))
        );
        await street.Test.Verify();
    }

    [Fact]
    public async Task on_a_plan_is_left_alone_until_a_default_and_then_gets_a_new_notice()
    {
        await using var street = await Street.Billed(["KEEPS", "MISSES"]);
        await street.UntilNoticed();
        await Assert.ThrowsAsync<Refusal>(() =>
            street
                .Book.Get<CollectionsDesk>()
                .StartPlan(Actor.Operator, new("KEEPS"), 5, Money.Round(95), switchHold: true)
        );
        await street
            .Book.Get<CollectionsDesk>()
            .StartPlan(Actor.Operator, new("KEEPS"), 5, Money.Zero, switchHold: true);
        await street
            .Book.Get<CollectionsDesk>()
            .StartPlan(Actor.Operator, new("MISSES"), 5, Money.Zero, switchHold: false);
        await street.Test.Ask("KEEPS", new PlanAgreementSigned());

        await street.Nights("2026-04-02", "2026-04-03");
        Assert.Equal(
            ["MISSES 2026-04-03 plan-reminder 37.80 queued"],
            await street.Rows("calls", "account date kind amount status", "queued")
        );
        await street.Pay("KEEPS", 37.80m);
        await street.Nights("2026-04-13", "2026-04-14");

        Assert.Equal(["MISSES 2026-04-14 2026-04-24"], await street.Rows("treatments", "account since disconnectOn"));
        Assert.Equal(["KEEPS add-switch-hold"], await street.Rows("orders", "account kind"));
        await street.Pay("KEEPS", 151.20m);
        Assert.Equal(
            ["KEEPS add-switch-hold", "KEEPS remove-switch-hold"],
            await street.Rows("orders", "account kind")
        );
        await street.Test.Verify();
    }

    [Fact]
    public async Task of_a_closed_account_is_written_off_ten_days_after_it_was_due()
    {
        await using var street = await Street.Billed(["OWES", "AHEAD deposit=500"]);
        await street.Pay("OWES", 180);
        street.Clock.Set("2026-03-31");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["OWES", "AHEAD"], final: true));
        await street.Deliver();

        await street.Nights("2026-04-17", "2026-04-18", "2026-04-25");
        Assert.Equal(["AHEAD -143.34", "OWES 189.00"], await street.Balances());
        await street.Nights("2026-04-26");
        await street.Run("refunds");
        await street.Run("refunds");

        Assert.Equal(
            ["AHEAD 0.00 0.00", "OWES 0.00 189.00"],
            await street.Rows("accounts", "account balance writtenOff")
        );
        Assert.Equal(["OWES final-notice"], await street.Rows("letters", "account kind"));
        Assert.Equal(["AHEAD 143.34 cheque"], await street.Rows("refunds", "account amount paidBy"));
        await street.Test.Verify();
    }
}
