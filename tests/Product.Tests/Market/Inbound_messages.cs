using System.Text.RegularExpressions;
using Rep.Domain.Market;
using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Storage;
using Rep.Tests.Billing;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Market;

public class Inbound_messages
{
    [SkippableTheory, InlineData("5.0", Engine.Sqlite), InlineData("legacy", Engine.Postgres)]
    public async Task that_come_unasked_take_effect_and_are_answered_only_under_legacy(string version, Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(Setup($""" "texasSet": "{version}", "polrProduct": "PLAN" """), Accounts(9));
        var agreement = await book.Order(OrderKind.ContinuousService, 5, account: "LANDLORD");
        var moveIn = await book.Order(OrderKind.MoveIn, 10, "2026-03-10");
        await book.Send();

        await book.Import(
            string.Concat(
                Registration("06", 1, "7*002", "THEIRS1", "DTM*151*20260312~"),
                Registration("12", 1, "7*001", "THEIRS1", "DTM*375*20260313~"),
                Registration("08", 2, "7*024", "THEIRS2", "REF*1P*B40~"),
                Registration("06", 2, "7*002", "THEIRS2", "DTM*151*20260312~"),
                Registration(
                    "20",
                    3,
                    "7*001",
                    more: "REF*SU*Y~REF*SH*Y~DTM*152*20260301~NM1*MX*3******32*M2~REF*LO*RESHIWR_NCENT_IDR_WS_NOTOU~",
                    services: "MP"
                ),
                Registration(
                    "PC",
                    4,
                    "7*001",
                    services: "MCI",
                    customer: "N1*8R*OTHER,LEE~PER*IC*OTHER,LEE*TE*2145550199~"
                ),
                Registration("19", 5, "WQ*021", agreement, services: "CSA"),
                Registration("22", 5, "7*021", "TENANT", "DTM*150*20260315~"),
                Registration("18", 5, "7*002", services: "CSA"),
                ServiceOrder(6, "", "*R8"),
                ServiceOrder(7, "NOTOURS", "72*51"),
                Registration("03", 8, "7*021", more: "REF*SU*Y~"),
                Registration("11", 9, "WQ*002", more: "DTM*151*20260311~"),
                Registration("28", 10, "9*021", moveIn, "REF*G7*T018*METER BASE UNSAFE~"),
                Registration("14", 11, "7*021", "TS11", "DTM*150*20260309~", mark: "TS"),
                Registration("06", 12, "7*002", "THEIRS12", "DTM*151*20260312~"),
                ServiceOrder(13, "", "*S2")
            )
        );

        Assert.Equal(
            [
                "1 A1 PM 2026-03-13",
                "2 A2 E",
                "3 A3 E",
                "4 A4 E",
                "5 A5 E",
                "5 LANDLORD PE",
                "6 A6 E",
                "7 A7 PD",
                "8 A8 E",
                "9 A9 PM 2026-03-11",
                "10 A10 C",
                "11 T00011 PE",
            ],
            await book.ByPoint("services", "account", "status", "end")
        );
        Assert.Equal(
            [
                "1 dropped",
                "2 cancel-request",
                "2 dropped",
                "6 suspension",
                "7 unknown-original",
                "8 inbound-errors",
                "9 dropped",
                "10 unexecutable",
                "12 fast-track",
                "13 suspension",
            ],
            await book.ByPoint("work-items", "worklist")
        );
        Assert.Equal(
            ["A3", "A8"],
            await book.Book.Database.Query<string>(
                $"SELECT account FROM protections WHERE kind = 'critical-care' ORDER BY account"
            )
        );
        Assert.Contains("A4 OTHER,LEE", await book.Rows("accounts", "account", "name"));
        var changed = await book.Book.Database.StateOf<ServicePoint>(Point(3));
        Assert.Equal(
            ("M2", true, "RESHIWR_NCENT_IDR_WS_NOTOU"),
            (changed.Site.Meters.Single().Number, changed.Site.SwitchHold, changed.Premise.LoadProfile)
        );
        Assert.Null((await book.Book.Database.StateOf<ServicePoint>(Point(5))).Landlord);

        var answers = book.Sent("814")
            .Where(text => text.Contains("BGN*11*"))
            .Select(text => Regex.Match(text, @"\*(\w+)~N1.*ASI\*(\w+).*REF\*Q5\*\*1044372(\d+)").Groups)
            .Select(parts => $"{parts[3].Value[^2..]} {parts[1]} {parts[2]}")
            .Order();
        Assert.Equal(
            version == "legacy"
                ?
                [
                    "01 13 WQ",
                    "01 7 WQ",
                    "02 7 WQ",
                    "02 9 WQ",
                    "03 21 WQ",
                    "04 PD WQ",
                    "05 19 WQ",
                    "05 23 WQ",
                    "10 29 WQ",
                    "11 15 WQ",
                    "12 7 U",
                ]
                : ["04 PD WQ"],
            answers
        );
        Assert.Equal(
            version == "legacy" ? 1 : 0,
            book.Sent("650").Count(text => text.Contains(Point(13)) && text.Contains("REF*7G*A76"))
        );
        Assert.Equal(17, book.Sent("997").Length);
        await book.Verify();
        await Peers.ReadWithoutComplaint(book);
    }

    [SkippableFact]
    public async Task that_answer_our_orders_find_them_by_their_reference()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(more: """ "marketCodes": [{"code": "Z99", "meaning": "Meter is locked"}] """),
            Accounts(6),
            ServiceOrder(6, "NOTOURS", "72*51")
        );
        var refused = await book.Order(OrderKind.Switch, 11);
        var moved = await book.Order(OrderKind.MoveIn, 12, "2026-03-10");
        var cancelled = await book.Order(OrderKind.MoveIn, 13, "2026-03-10");
        var leaving = await book.Order(OrderKind.MoveOut, 1, "2026-03-06");
        var next = await book.Order(OrderKind.MoveIn, 1, "2026-03-06", "B");
        var history = await book.Order(OrderKind.History, 2);
        var contact = await book.Order(OrderKind.ContactChange, 3);
        var reread = await book.Order(OrderKind.Reread, 4);
        var test = await book.Order(OrderKind.MeterTest, 5);
        var reconnect = await book.Order(OrderKind.Reconnect, 6);
        await book.Send();
        await book.Book.Get<Ordering>().ChangeDate(Actor.Operator, moved, TestBook.Date("2026-03-17"));
        await book.Book.Get<Ordering>().Withdraw(Actor.Operator, cancelled);
        await book.Send();

        await book.Import(
            string.Concat(
                Registration("02", 11, "U*021", refused, "REF*7G*Z99~"),
                Registration("13", 12, "WQ*001", moved),
                Registration("05", 12, "WQ*021", moved, "DTM*150*20260310~"),
                Registration("09", 13, "WQ*024", cancelled),
                InitialRead(1, next, "20260306"),
                Registration("25", 1, "WQ*002", leaving, "DTM*151*20260306~"),
                Wires.Read("U1", "2026-02-03", "2026-03-06", 1000, Point(1), final: true),
                Registration("27", 2, "U*029", history, "REF*7G*ZIP~", "HU"),
                Registration("PD", 3, "WQ*001", contact, services: "MCI"),
                ServiceOrder(4, reread, "RD*51", "MEA****KH**41234*51~"),
                ServiceOrder(5, test, "38*9", "REF*G7*T018*DOG IN YARD~"),
                ServiceOrder(6, reconnect, "79*U", "REF*7G*RWD~")
            )
        );

        Assert.Equal(
            [
                "1 move-in complete 2026-03-06",
                "1 move-out complete 2026-03-06",
                "2 history rejected",
                "3 contact-change complete",
                "4 reread complete 2026-03-06",
                "5 meter-test unexecutable",
                "6 reconnect rejected",
                "11 switch rejected",
                "12 date-change complete 2026-03-17",
                "12 move-in scheduled 2026-03-17",
                "13 cancel complete",
                "13 move-in cancelled 2026-03-10",
            ],
            await book.ByPoint("orders", "kind", "status", "effective")
        );
        Assert.Equal(
            ["1 A1 C", "1 B E", "2 A2 E", "3 A3 E", "4 A4 E", "5 A5 E", "6 A6 PD", "11 A11 R", "12 A12 PE", "13 A13 C"],
            await book.ByPoint("services", "account", "status")
        );
        Assert.Equal(
            [
                "2 order-rejected",
                "5 service-order-rejected",
                "6 reconnect-failed",
                "6 unknown-original",
                "11 order-rejected",
            ],
            await book.ByPoint("work-items", "code")
        );
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "alerts");
        Assert.Contains("watch/reconnect-failed", await book.Book.Database.Query<string>($"SELECT cause FROM alerts"));
        Assert.Contains("Meter is locked (code Z99)", await book.Text("work-items"));
        Assert.Equal(
            [
                "A11 contract-documents",
                "A12 contract-documents",
                "A13 contract-documents",
                "B contract-documents",
                "B welcome",
            ],
            await book.Rows("letters", "account", "kind")
        );
        await book.Verify();
        await Peers.ReadWithoutComplaint(book);
    }

    [Fact]
    public async Task that_are_early_repeated_or_broken_stop_no_neighbour()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Accounts(3));
        var loss = Registration("06", 1, "7*002", "THEIRS", "DTM*151*20260312~");

        var report = await book.TryImport(
            string.Concat(
                Registration("08", 2, "7*024", "LATE", "REF*1P*B40~"),
                Registration("06", 3, "7*002", "BAD", "DTM*151*2026XX12~"),
                Envelope(Duns, "PO", "850", "BEG*00~"),
                loss,
                loss
            )
        );

        Assert.Equal(1, report.Files.Single().Duplicate);
        Assert.Equal(
            ["inbound-errors", "1 dropped", "2 fast-track", "3 inbound-errors"],
            await book.ByPoint("work-items", "worklist")
        );
        await book.Import(Registration("06", 2, "7*002", "LATE", "DTM*151*20260312~"));
        Assert.Equal(["1 PM", "2 E", "3 E"], await book.ByPoint("services", "status"));
        Assert.DoesNotContain("2 fast-track", await book.ByPoint("work-items", "worklist"));
    }

    [Fact]
    public async Task from_a_co_op_pay_the_bills_that_it_sent_for_us()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(more: $$""" "partners": [{"duns": "{{Wires.Tdsp}}", "billsForUs": true}] """),
            Accounts(1),
            Wires.Usage("U1", "2026-02-03", "2026-03-05", 1000)
        );
        Assert.Contains("TDS*10000", book.Sent("810").Single());

        await book.Import(
            Envelope(
                Wires.Tdsp,
                "RA",
                "820",
                $"BPR*I*112*C*ACH************20260306~TRN*3*PAY1~N1*PE*EXAMPLE POWER*9*1234567890000~N1*PR*ONCOR*9*{Wires.Tdsp}~ENT*1~RMR*IK*A1-0001**100~RMR*IK*NOSUCH**12~"
            )
        );

        Assert.Equal(["A1 0.00"], await book.Rows("accounts", "account", "balance"));
        Assert.Equal(["payments 12.00"], await book.Rows("work-items", "worklist", "amount"));
        await book.Verify();
    }
}
