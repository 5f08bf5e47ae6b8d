using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Operations.Access;
using Rep.Operations.Market;
using Rep.Tests.Billing;

namespace Rep.Tests.Market;

public class Real_market_files
{
    [SkippableFact]
    public void have_only_charge_codes_that_are_known_and_the_retailers_own_reach_no_customer()
    {
        var listed = File.ReadLines(Needs.Shared("data/texas-rebuilt/ercot-sac04-2022-10.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToList();

        Assert.Equal(213, listed.Count);
        Assert.All(listed, row =>
            Assert.Equal(row[2] != "yes", ChargeCode.Meaning(new Catalog(1, null, []), row[0], Wires.Tdsp)?.PassOn)
        );
    }

    [SkippableFact]
    public async Task with_demand_in_kVA_are_billed_in_kVA()
    {
        var path = Needs.Shared("data/texas-rebuilt/867_03-centerpoint-tnmp-rebuilt.x12");
        using var stream = File.OpenRead(path);
        var read = MarketFile
            .Read(stream)
            .OfType<Received>()
            .Select(each => each.Message)
            .OfType<MonthlyUsage>()
            .First();
        await using var book = await TestBook.Start("2020-01-02");
        await book.Import(
            Wires.Setup("""{"type": "demand", "price": 3}"""),
            Wires.Account($"esiid={read.Header.EsiId}", "tdsp=957877905", "start=2019-11-25")
        );

        await book.ImportPaths(path);
        await book.Advance("2020-01-08");
        await book.Solve("unmatched-usage", "bill-energy-only");

        Assert.Equal(
            ("kVA", Money.Round(18)),
            await book.Book.Database.First<(string, Money)>($"SELECT unit, amount FROM bill_lines")
        );
    }

    [Fact]
    public async Task label_a_delivery_line_in_the_wires_companys_own_words()
    {
        await using var book = await TestBook.Start();
        var invoice = Wires
            .Invoice("I1", "U1", "2026-02-02", "2026-03-04", code: "MSC051")
            .Replace("*EA*1~", "*EA*1*****TREE TRIMMING~");

        await book.Import(Wires.Setup(), Wires.Account(), Wires.Usage("U1", "2026-02-02", "2026-03-04", 100), invoice);

        Assert.Equal(["Energy Charge", "TREE TRIMMING"], await book.Rows("bill-lines", "label"));
    }

    [Fact]
    public async Task give_a_membership_a_loss_code_and_a_county_that_are_kept_and_orders_have_the_street()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            ErcotFiles.Setup(more: $$""" "partners": [{"duns": "{{Wires.Tdsp}}", "billsForUs": true}] """)
        );
        var order = await book
            .Book.Get<Ordering>()
            .Place(
                Actor.Operator,
                new OrderForm(OrderKind.MoveIn, "A1", ErcotFiles.Point(1), TestBook.Date("2026-03-06"))
                {
                    Details = new Dictionary<string, string>
                    {
                        ["name"] = "Иван Петров",
                        ["phone"] = "214-555-0100 x123",
                        ["zip"] = "75201",
                        ["product"] = "PLAN",
                        ["taxArea"] = "untaxed",
                    },
                }
            );
        await book.Send();

        const string Place = "N1*8R*PREMISE~N3*1 MAIN ST~N4*DALLAS*TX*75201**CO*COLLIN~";
        await book.Import(
            ErcotFiles.Registration("05", 1, "WQ*021", order, "REF*1W*M55~REF*AQ*B~DTM*150*20260306~", customer: Place),
            ErcotFiles.InitialRead(1, order, "20260306")
        );
        await book.Advance("2026-03-20");
        await book.Import(Wires.Usage("U1", "2026-03-06", "2026-03-20", 100, ErcotFiles.Point(1)));
        await book.Order(OrderKind.Reread, 1);
        await book.Order(OrderKind.MoveOut, 1, "2026-03-30");
        await book.Send();

        Assert.Equal(
            ("COLLIN", "B"),
            await book.Book.Database.First<(string, string)>($"SELECT county, loss_code FROM service_points")
        );
        Assert.Contains("PER*IC*IVAN PETROV*TE*2145550100~", book.Sent("814")[0]);
        Assert.All([book.Sent("814")[^1], book.Sent("650").Single(), book.Sent("810").Single()], sent =>
            Assert.Contains("REF*1W*M55~", sent)
        );
        Assert.All([book.Sent("814")[^1], book.Sent("650").Single()], sent =>
            Assert.Contains("N3*1 MAIN ST~N4*DALLAS*TX*75201~", sent)
        );
        await book.Verify();
    }

    [Fact]
    public async Task of_a_mass_transition_with_no_product_raise_an_alert_at_once_and_take_the_product_when_it_comes()
    {
        await using var book = await TestBook.Start();
        await book.Import(ErcotFiles.Setup());

        await book.Import(ErcotFiles.Registration("14", 1, "7*021", more: "DTM*150*20260310~", mark: "TS"));
        Assert.Contains(
            "1 service with no product",
            await book.Book.Database.First<string>($"SELECT message FROM alerts")
        );
        await book.Import(
            """{"products": [{"code": "POLR", "name": "Last resort", "components": [{"type": "energy", "price": 0.2}]}]}"""
        );

        Assert.Equal(["POLR"], await book.Rows("services", "product"));
        Assert.Empty(await book.Rows("work-items", "code"));
    }

    [SkippableFact]
    public async Task from_the_simulator_reject_a_wrong_ZIP_code_every_time_and_accept_the_right_one()
    {
        using var resident = new ResidentRep();
        using var place = new Scratch { Program = resident.Executable() };
        await place.Rep("init", "--sandbox", "--today", "2026-03-02");
        await place.Rep("simulate", "run", "--accounts", "2", "--to", "2026-03-03");
        var premise = new Simulator.Customers.SimulatedPremises(
            new Simulator.Books.BookOptions(2, TestBook.Date("2026-03-02"))
        ).At(50);
        var product = (await place.Rep("export", "services")).Split('\n')[1].Split(',')[5];

        foreach (var (zip, until) in new[] { ("99999", "2026-03-06"), ($"{premise.Zip}", "2026-03-11") })
        {
            await place.Rep(
                "order",
                "move-in",
                "--account",
                "N",
                "--esiid",
                premise.EsiId,
                "--date",
                "2026-03-20",
                "--name",
                "Pat",
                "--zip",
                zip,
                "--product",
                product
            );
            await place.Rep("simulate", "run", "--to", until);
        }

        var orders = (await place.Rep("export", "orders"))
            .Split('\n')
            .Where(row => row.Contains(premise.EsiId))
            .ToArray();
        Assert.Equal(
            (1, 1),
            (orders.Count(row => row.Contains(",rejected,")), orders.Count(row => row.Contains(",scheduled,")))
        );
    }
}
