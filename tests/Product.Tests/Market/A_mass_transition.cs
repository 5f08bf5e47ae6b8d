using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Operations.Work;
using Rep.Tests.Billing;
using static Rep.Tests.Market.ErcotFiles;

namespace Rep.Tests.Market;

public class A_mass_transition
{
    private const string Fee = """ "termMonths": 12, "earlyTerminationFee": 150 """;

    private static string Contacts =>
        $"""
            HDR|MTERCOT2CRCustomerInformation|202603060001|1234567890000
            DET|1|999999999|{Point(1)}|OLD1|PAT|SAMPLE||||1 MAIN ST||DALLAS|TX|75201|US|2145550100||||pat@example.com
            IDT|2|999999999|{Point(2)}|OLD2|||ACME INC|||2 MAIN ST||DALLAS|TX|75201|US|555||||not an address
            NDT|3|999999999|{Point(4)}|NO DATA
            SUM|1|1|1
            """;

    [Theory, InlineData("we drop"), InlineData("ERCOT drops"), InlineData("the POLR switches")]
    public async Task leaves_us_with_final_bills_that_return_deposits_and_charge_no_fee(string way)
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Setup(
                way switch
                {
                    "we drop" => """ "texasSet": "legacy" """,
                    "the POLR switches" => """ "leavingMarket": true """,
                    _ => "",
                },
                product: Fee
            ),
            Accounts(2, deposit: "200")
        );
        if (way == "we drop")
        {
            Assert.Equal(2, await book.Book.Get<Transitions>().Leave(Actor.Operator, TestBook.Date("2026-03-06")));
            Assert.Equal(0, await book.Book.Get<Transitions>().Leave(Actor.Operator, TestBook.Date("2026-03-06")));
            await book.Send();
            Assert.Equal(2, book.Sent("814").Count(text => text.Contains("*TS*10~")));
        }
        else
        {
            await Assert.ThrowsAsync<Refusal>(() => book.Book.Get<Transitions>().Leave(Actor.Operator, null));
        }

        var drops = (await book.ByPoint("orders", "reference")).Select(row => row[2..]).ToList();
        await book.Import(
            string.Concat(
                Enumerable
                    .Range(1, 2)
                    .Select(point =>
                        way == "the POLR switches"
                            ? Registration("06", point, "7*002", $"THEIRS{point}", "DTM*151*20260306~")
                            : Registration(
                                "11",
                                point,
                                "WQ*002",
                                drops.ElementAtOrDefault(point - 1) ?? "",
                                "DTM*151*20260306~"
                            )
                    )
            )
        );
        await book.Import(Wires.Read("U1", "2026-02-03", "2026-03-06", 1000, Point(1), final: true));

        Assert.Equal(
            ["1 leaving final bill issued", "2 leaving awaiting the final read"],
            await book.ByPoint("transition", "role", "step")
        );
        Assert.Equal(["A1 140.00 -60.68"], await book.Rows("bills", "account", "total", "amountDue"));
        await book.Verify();
    }

    [SkippableTheory, InlineData("5.0", true, Engine.Postgres), InlineData("legacy", false, Engine.Sqlite)]
    public async Task brings_us_accounts_whose_details_come_before_or_after(
        string version,
        bool fileFirst,
        Engine engine
    )
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(Setup($""" "texasSet": "{version}", "polrProduct": "PLAN" """, product: Fee));
        var gains = string.Concat(
            Enumerable
                .Range(1, 3)
                .Select(point =>
                    Registration(
                        "14",
                        point,
                        "7*021",
                        $"TS{point}",
                        "DTM*150*20260203~",
                        mark: "TS",
                        customer: "N1*8R*PREMISE~N3*9 ELM ST~N4*CITY*TX*75201~"
                    )
                )
        );

        await book.Import(fileFirst ? Contacts : gains);
        await book.Import(
            fileFirst
                ? gains
                : $"\uFEFFFrom ERCOT\r\n\r\n{Contacts.Replace('|', ',').Replace("1 MAIN ST", "\"1 MAIN ST, APT 2\"")}\r\n,,,\r\n"
        );
        await book.Import(
            gains,
            InitialRead(1, "TS1", "20260203")
                + Wires.Read("U1", "2026-02-03", "2026-03-06", 1000, Point(1), final: true)
        );

        Assert.Equal(["PAT SAMPLE", "ACME INC", "Occupant"], await book.Rows("accounts", "name"));
        Assert.Equal(
            [
                "1 served",
                "2 awaiting the initial read phone, e-mail, failed ERCOT's checks",
                "3 awaiting the initial read not in a customer file",
                "4 in the customer file only name, phone, mailing address",
            ],
            await book.ByPoint("transition", "step", "gaps")
        );
        Assert.Equal(["140.00 11.55"], await book.Rows("bills", "charges", "taxes"));
        Assert.Equal(3, (await book.Rows("letters", "kind")).Count(kind => kind == "transition"));
        Assert.Equal(
            version == "legacy" ? 3 : 0,
            book.Sent("814").Count(text => text.Contains("*15~N1") && text.Contains("ASI*WQ"))
        );
        await book.Verify();
    }

    [SkippableFact]
    public async Task that_we_start_sends_a_marked_switch_for_each_row_and_ends_in_our_own_customer_file()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(""" "polrProduct": "PLAN" """), Contacts);

        Assert.Equal(3, await book.Book.Get<Transitions>().Enrol(Actor.Operator, null, bought: false));
        Assert.Equal(0, await book.Book.Get<Transitions>().Enrol(Actor.Operator, null, bought: false));
        await book.Send();

        Assert.Equal(2, book.Sent("814").Count(text => text.Contains("*TS*1~")));
        Assert.Equal(["4 invalid-outbound"], await book.ByPoint("work-items", "code"));
        await Assert.ThrowsAsync<Refusal>(() =>
            book.Book.Get<Ordering>().Rescind(Actor.Operator, $"T{Point(1)}", Point(1))
        );
        await book.Import(InitialRead(1, (await book.ByPoint("orders", "reference"))[0][2..], "20260306"));
        await book.Book.Get<BusinessDay>().RunJob(Actor.Operator, "customer-file");
        Assert.Equal(
            [
                "HDR|MTCRCustomerInformation|202603060001|1234567890000",
                $"DET|1|1234567890000|{Point(1)}|T{Point(1)}|PAT|SAMPLE||||1 MAIN ST||DALLAS|TX|75201|US|2145550100||||pat@example.com",
                "SUM|1|0|0",
            ],
            File.ReadLines(Directory.GetFiles(Path.Combine(book.Place.Data, "outbound", Duns), "MTCR*").Single())
        );
        await Peers.ReadWithoutComplaint(book);
    }
}
