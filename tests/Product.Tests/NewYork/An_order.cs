using Rep.Domain.Market;
using Rep.Operations.Access;
using Rep.Operations.Customers;
using Rep.Storage.Customers;
using static Rep.Tests.NewYork.Utility;

namespace Rep.Tests.NewYork;

public class An_order
{
    private static readonly string[] Newcomer =
    [
        "name=Lee Sample",
        "market=ny",
        $"tdsp={Duns}",
        "product=POWER",
        "taxArea=monroe",
    ];

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task to_enrol_starts_the_service_on_the_day_in_the_answer(Engine engine)
    {
        await using var book = await Open(Accounts(Mar, "1"), engine: engine);

        var accepted = await book.Order(
            OrderKind.Switch,
            7,
            null,
            [.. Newcomer, "billModel=rate-ready", "rateCode=R9"]
        );
        var rejected = await book.Order(OrderKind.Switch, 8, null, Newcomer);
        var gas = await book.Order(
            OrderKind.Switch,
            1,
            "2026-04-01",
            "market=new-york",
            "commodity=gas",
            $"tdsp={Duns}",
            "product=GAS"
        );
        Assert.Matches(
            @"LIN\*1\*SH\*EL\*SH\*CE~ASI\*7\*021~REF\*12\*007~REF\*BLT\*LDC~REF\*PC\*LDC~REF\*RB\*R9~AMT\*RJ\*\.1~AMT\*9M\*\.08~",
            book.Sent("814")[0]
        );
        Assert.DoesNotContain("AMT", book.Sent("814")[1]);
        Assert.Contains("SH*GAS*SH*CE~ASI*7*021~REF*12*001~", book.Sent("814")[2]);

        await book.Import(
            Request(7, "WQ*021", "DTM*150*20260308~", accepted),
            Request(8, "U*021", "REF*7G*A76~", rejected),
            Request(1, "WQ*021", "DTM*150*20260401~", gas, "GAS")
        );
        Assert.Equal(["001 E", "001-GAS PE", "007 PE", "008 R"], await book.Rows("services", "esiid", "status"));
        await book.Advance("2026-03-08");

        Assert.Contains("007 E 2026-03-08", await book.Rows("services", "esiid", "status", "start"));
        Assert.Equal(
            ["A1 contract-documents", "A7 contract-documents", "A8 contract-documents", "A7 welcome"],
            await book.Rows("letters", "account", "kind")
        );
        Assert.Equal(["order-rejected A8"], await book.Items());
        await book.Verify();
    }

    [Fact]
    public async Task is_refused_if_backdated_too_soon_or_of_a_kind_that_only_Texas_has()
    {
        await using var book = await Open(Accounts(Feb, "1"));
        async Task Refused(string why, Task order) =>
            Assert.Contains(why, (await Assert.ThrowsAnyAsync<Refusal>(() => order)).Message);

        await Refused("Nothing is backdated", book.Order(OrderKind.MoveOut, 1, "2026-03-05"));
        await Refused("earliest start is 2026-03-13", book.Order(OrderKind.Switch, 7, "2026-03-12", Newcomer));
        await Refused(
            "first of a month",
            book.Order(
                OrderKind.Switch,
                7,
                "2026-04-02",
                [.. Newcomer.Where(pair => pair != "product=POWER"), "commodity=gas", "product=GAS"]
            )
        );
        await Refused("New York has no reconnect", book.Order(OrderKind.Reconnect, 1));
        await Refused(
            "New York has no disconnect",
            book.Ask("001", new PlaceOrder(OrderKind.Disconnect, new("A1"), TestBook.Date("2026-03-06")))
        );

        Assert.Empty(await book.Rows("orders", "kind"));
    }

    [Fact]
    public async Task from_the_utility_changes_drops_and_reinstates_and_is_answered()
    {
        await using var book = await Open(Accounts(Feb, "1", "2"));

        await book.Import(
            Request(5, "7*001", "REF*TD*REF12~REF*45*001~REF*BLT*LDC~REF*PC*DUAL~") + Usage(5, "U1", Feb, Mar, 640),
            Request(2, "7*024", "DTM*151*20260402~"),
            Request(9, "7*024")
        );
        Assert.Equal(["E", "PM"], await book.Rows("services", "status"));
        await book.Import(Request(2, "7*025"));

        Assert.Equal(["E", "E"], await book.Rows("services", "status"));
        Assert.Equal(
            ["002 002 dual", "001 005 bill-ready"],
            await book.Rows("utility-accounts", "esiid", "number", "billModel")
        );
        Assert.Contains("REF*12*005", Assert.Single(book.Sent("810")));
        Assert.Equal(
            ["WQ*001", "WQ*024", "U*024", "WQ*025"],
            book.Sent("814").Select(answer => answer.Split("ASI*")[1].Split('~')[0])
        );
        await book.Verify();
    }

    [Fact]
    public async Task of_ours_changes_the_bill_model_once_accepted_and_brings_history_that_is_never_billed()
    {
        await using var book = await Open(Accounts(Feb, "1"));

        var change = await book.Order(OrderKind.BillingChange, 1, null, "billModel=bill-ready");
        var history = await book.Order(OrderKind.History, 1);
        Assert.Equal(["dual"], await book.Rows("utility-accounts", "billModel"));
        await book.Import(
            Request(1, "WQ*001", answers: change),
            Request(1, "WQ*029", answers: history),
            Usage(1, "H1", Jan, Feb, 700, "52")
        );

        Assert.Contains("ASI*7*001~REF*TD*REFBLT", book.Sent("814")[0]);
        Assert.Contains("SH*HU~ASI*7*029", book.Sent("814")[1]);
        Assert.Equal(["bill-ready"], await book.Rows("utility-accounts", "billModel"));
        Assert.Equal(["complete", "complete"], await book.Rows("orders", "status"));
        Assert.Empty(await book.Bills());
    }

    [Fact]
    public async Task to_drop_is_all_that_non_payment_leads_to_and_paying_reinstates()
    {
        await using var book = await Open(Accounts(Feb, "1", "2 bill-ready", "3", "4 bill-ready"));
        await book.Import(
            Usage(1, "U1", Feb, Mar, 2000),
            Usage(2, "U2", Feb, Mar, 2000),
            Usage(3, "U3", Feb, Mar, 2000, tail: "***F"),
            Usage(4, "U4", Feb, Mar, 2000, tail: "***F")
        );

        // Due on 23 March. The notice follows twenty days, and gives fifteen.
        await book.Advance("2026-04-27");
        Assert.Equal(
            ["A1 reminder", "A3 final-notice", "A1 drop-notice"],
            await book.Rows("letters", "account", "kind")
        );
        Assert.Empty(await book.Rows("orders", "kind"));
        await book.Advance("2026-04-28");
        Assert.Equal(["A1 drop"], await book.Rows("orders", "account", "kind"));
        Assert.Equal(
            ["200.00 0.00", "200.00 0.00", "0.00 200.00", "200.00 0.00"],
            await book.Rows("accounts", "balance", "writtenOff")
        );

        await book.Import(Request(1, "WQ*024", "DTM*151*20260501~", (await book.Rows("orders", "reference"))[0]));
        await book.Import("account,date,amount,reference\nA1,2026-04-28,200,77\n");
        await book.Import(Request(1, "WQ*025", answers: (await book.Rows("orders", "reference"))[1]));
        Assert.Equal(["7*024", "7*025"], book.Sent("814").Select(request => request.Split("ASI*")[1].Split('~')[0]));
        Assert.Equal("E", (await book.Rows("services", "status"))[0]);

        Assert.Empty(await book.Rows("collection-agency", "account"));
        await book
            .Book.Get<Sharing>()
            .Record(Actor.Operator, new("A3"), ThirdParty.CollectionAgency, "Clause 9 of the signed agreement");
        Assert.Equal(["A3"], await book.Rows("collection-agency", "account"));
        await book.Verify();
    }
}
