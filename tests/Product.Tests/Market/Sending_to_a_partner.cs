using System.Text.RegularExpressions;
using Rep.Domain.Market;
using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Storage;
using Rep.Tests.Billing;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Market;

public class Sending_to_a_partner
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task batches_pauses_and_never_repeats_a_control_number(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Setup(
                """ "marketFileTransactions": 2 """,
                $$""" "marketCodes": [{"qualifier": "8X", "code": "RC001", "sendAs": "RC009", "partner": "{{Wires.Tdsp}}"}] """
            ),
            Accounts(5),
            ServiceOrder(5, "NOTOURS", "72*51")
        );
        await book.Book.Get<MarketControl>().Pause(Actor.Operator, null, "814_24", pause: true);
        await book.Book.Get<MarketControl>().Pause(Actor.Operator, null, "Service orders", pause: true);
        foreach (var point in new[] { 1, 2, 3 })
            await book.Order(OrderKind.History, point);
        await book.Order(OrderKind.MoveOut, 4, "2026-03-20");
        await book.Order(OrderKind.Reread, 4);
        await book.Order(OrderKind.Reconnect, 5);

        await Task.WhenAll(book.Send(), book.Send());

        Assert.Equal(
            [
                "1 history sent",
                "2 history sent",
                "3 history sent",
                "4 move-out queued",
                "4 reread queued",
                "5 reconnect sent",
            ],
            await book.ByPoint("orders", "kind", "status")
        );
        Assert.Contains("REF*8X*RC009", book.Sent("650").Single());
        await book.Book.Get<MarketControl>().MoveControlNumbers(Actor.Operator, Duns, 500);
        await book.Book.Get<MarketControl>().MoveControlNumbers(Actor.Operator, Duns, 7);
        await book.Book.Get<MarketControl>().Pause(Actor.Operator, null, "all", pause: false);
        await book.Send();
        Assert.Equal(
            ["IEA*1*000000001", "IEA*1*000000002", "IEA*1*000010500"],
            book.Files(Duns).Select(file => File.ReadLines(file).Last().TrimEnd('~'))
        );
        Assert.All(await book.Rows("orders", "status"), status => Assert.Equal("sent", status));
        await book.Verify();
    }

    [Fact]
    public async Task that_is_down_backs_off_and_then_sends_the_same_bytes()
    {
        await using var book = await TestBook.Start();
        var blocked = book.Place.Write("blocked", "A file stands where the folder should be.");
        await book.Import(
            Setup(
                more: $$""" "partners": [{"duns": "{{Duns}}", "folder": {"inbound": "in", "outbound": "../blocked/out"} }] """
            ),
            Accounts(2)
        );
        await book.Order(OrderKind.History, 1);
        await book.Send();
        var hash = await book.Book.Database.First<string>($"SELECT hash FROM outbound_files");

        await book.Order(OrderKind.History, 2);
        await book.Order(OrderKind.Reread, 2);
        await book.Book.Get<MarketControl>().SendNow(Actor.Operator);
        await book.Book.Get<MarketControl>().SendNow(Actor.Operator);

        var outage = (await book.Book.Database.StateOf<Partner>(Duns)).Outage;
        Assert.True(outage.NextTry - outage.Since >= Duration.FromMinutes(4), $"{outage}");
        Assert.Equal(["partner-down"], await book.Rows("work-items", "code"));
        Assert.Single(book.Sent("650"));

        File.Delete(blocked);
        Assert.Equal(2, await book.Book.Get<MarketControl>().SendNow(Actor.Operator));
        Assert.Empty(await book.Rows("work-items", "code"));

        // As after a crash between the sending and its record.
        var first = Directory.GetFiles(Path.Combine(blocked, "out")).Min();
        var bytes = await File.ReadAllBytesAsync(first);
        File.Delete(first);
        await book.Book.Database.Execute($"UPDATE outbound_files SET standing = 'sealed' WHERE hash = {hash}");
        await book.Send();
        Assert.Equal(bytes, await File.ReadAllBytesAsync(first));
        Assert.Equal(hash, Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(bytes)), ignoreCase: true);
    }

    [Fact]
    public async Task awaits_the_997_and_the_answer_on_the_retail_calendar()
    {
        // Monday the 25th is Memorial Day.
        await using var book = await TestBook.Start("2026-05-22");
        await book.Import(Setup(), Accounts(3));
        string[] orders =
        [
            await book.Order(OrderKind.MoveOut, 1, "2026-06-20"),
            await book.Order(OrderKind.MoveOut, 2, "2026-06-20"),
            await book.Order(OrderKind.MoveOut, 3, "2026-06-20"),
        ];
        await book.Send();

        await book.Advance("2026-05-26");
        Assert.Empty(await book.Rows("work-items", "code"));
        await book.Advance("2026-05-27");
        Assert.Equal(
            ["1 overdue-response", "2 overdue-response", "3 overdue-response"],
            await book.ByPoint("work-items", "worklist")
        );

        await book.Import(
            Envelope(Duns, "FA", "997", "AK1*GE*1~AK2*814*0002~AK5*R*5~AK9*P*3*3*2~"),
            Envelope(
                Duns,
                "AG",
                "824",
                $"BGN*11*ADV1*20260527*****EV~N1*8S*ONCOR*9*{Wires.Tdsp}**41~N1*SJ*EXAMPLE POWER*9*1234567890000**40~OTI*TR*TN*{orders[2]}*******810~REF*Q5**{Point(3)}~TED*848*DIV~"
            )
        );
        await book.Advance("2026-05-29");
        Assert.Equal(["1 acknowledged", "2 rejected", "3 rejected"], await book.ByPoint("orders", "status"));
        Assert.Equal(["2 refused-by-997", "3 refused-by-824"], await book.ByPoint("work-items", "code"));
        Assert.Single(book.Sent("997"));

        await book.Advance("2026-05-30");
        Assert.Contains("1 no-answer", await book.ByPoint("work-items", "code"));
        await book.Solve("no-answer", "resend");
        await book.Send();
        Assert.Equal(2, book.Sent("814").Count(text => text.Contains(orders[0])));
        Assert.DoesNotContain("1 no-answer", await book.ByPoint("work-items", "code"));
    }

    [Fact]
    public async Task checks_an_order_first_and_lets_a_customer_take_it_back()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup());
        Task<string> MoveIn(string zip) =>
            book
                .Book.Get<Ordering>()
                .Place(
                    Actor.Operator,
                    new OrderForm(OrderKind.MoveIn, "A9", Point(9), TestBook.Date("2026-02-20"))
                    {
                        Details = new Dictionary<string, string>
                        {
                            ["name"] = "Lee",
                            ["zip"] = zip,
                            ["product"] = "PLAN",
                        },
                        Mark = "IA",
                    }
                );

        Assert.Contains(
            "Error at N1 N403[116] Invalid data length = 3",
            (await Assert.ThrowsAsync<Refusal>(() => MoveIn("752"))).Message
        );
        Assert.Contains(
            "90 days ahead",
            (await Assert.ThrowsAsync<Refusal>(() => book.Order(OrderKind.MoveIn, 8, "2026-07-01"))).Message
        );
        Assert.Empty(await book.Rows("accounts", "account"));
        await book.Import("""{"settings": {"waivedFieldRules": ["814_16 N403"]}}""");
        await MoveIn("752");
        await book.Order(OrderKind.Switch, 1);
        await book.Order(OrderKind.Switch, 2);
        await book.Order(OrderKind.MoveIn, 3, "2026-03-06", priority: true);
        await book.Book.Settle();
        Assert.Equal(1, await book.Book.Get<Sending>().Run(urgentOnly: true));
        Assert.Contains("REF*PH*99", book.Sent("814").Single());
        Assert.Equal(["3 move-in", "9 move-in"], await book.ByPoint("safety-net", "request"));

        // The terms are posted on the 6th, and arrive on the 9th.
        await book.Advance("2026-03-12");
        await book.Book.Get<Ordering>().Rescind(Actor.Operator, "A1", Point(1));
        await book.Advance("2026-03-13");
        Assert.Contains(
            "until 2026-03-12",
            (
                await Assert.ThrowsAsync<Refusal>(() =>
                    book.Book.Get<Ordering>().Rescind(Actor.Operator, "A2", Point(2))
                )
            ).Message
        );
        Assert.Equal(
            ["*1", "*1", "*16", "*8", "IA*16"],
            book.Sent("814")
                .Select(text => Regex.Match(text, @"(\w*\*\d+)~N1").Groups[1].Value)
                .Order(StringComparer.Ordinal)
        );
    }
}
