using System.Globalization;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Collections;
using Rep.Operations.Filings;
using Rep.Storage.Demo;
using Rep.Tests.Billing;

namespace Rep.Tests.Filings;

public class A_return
{
    private const string Setup = """
        {"company": {"name": "Example Power", "duns": "1234567890000"}, "settings": {"deliveryPaused": true},
         "taxes": [
          {"area": "city", "code": "MGRT", "kind": "gross-receipts", "label": "Gross receipts", "rate": 0.01997, "on": ["charges"]},
          {"area": "city", "code": "PUCA", "kind": "assessment", "label": "Assessment", "rate": 0.001667, "on": ["charges"]},
          {"area": "city", "code": "CITY", "jurisdiction": "2000001", "label": "City", "rate": 0.01, "on": ["charges", "MGRT", "PUCA"]},
          {"area": "city", "code": "STATE", "label": "State", "rate": 0.0625, "on": ["charges"], "classes": ["commercial"]}],
         "products": [{"code": "PLAN", "name": "The plan", "renewablePercent": 30, "components": [{"type": "energy", "price": 0.1}]}]}
        """;

    // $1,000 of charges bear $19.97 and $1.67 of levies, and $10.22 of city tax on $1,021.64.
    private static readonly string Read = Wires.Read("U1", "2026-02-01", "2026-03-03", 9600, final: true);

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_each_kind_has_its_figures_and_a_later_correction_falls_in_the_next_period(Engine engine)
    {
        await using var book = await Billed(engine);
        var desk = book.Book.Get<FilingDesk>();
        await desk.RecordDenial(Actor.Operator, TestBook.Date("2026-03-02"), "75201", "Tampering", "first");

        Assert.Equal(
            ["2026-03 CITY 1021.64 0.00 1021.64 10.22", "2026-03 STATE 1000.00 1000.00 0.00 0.00"],
            await book.Rows("sales-tax", "month", "code", "sales", "exempt", "taxable", "tax")
        );
        Assert.Equal(
            ["2026-Q1 10,000 or more 1021.64 20.40 19.97"],
            await book.Rows("gross-receipts", "quarter", "population", "receipts", "tax", "billed")
        );
        Assert.Equal(
            ["2026 2026-03 1021.64 1.67"],
            await book.Rows("puc-assessment", "year", "month", "receipts", "billed")
        );
        Assert.Equal(
            ["2026-03 75201 0 1 0"],
            await book.Rows("puc-report", "month", "zip", "homesServed", "denials", "disconnections")
        );
        Assert.Equal(
            ["2026 PLAN 9.6 2.88"],
            await book.Rows("renewable-obligation", "year", "product", "mwh", "obligation")
        );
        Assert.Equal(
            ["sales-tax 2026-04-20", "gross-receipts 2026-04-30", "puc-assessment 2026-08-15"],
            (await desk.Calendar(Actor.Operator)).Take(3).Select(due => $"{due.Filing.Name} {due.Period.Due.Iso()}")
        );
        Assert.Contains(
            "has not ended",
            (await Assert.ThrowsAsync<Refusal>(() => desk.File(Actor.Operator, "sales-tax", "2026-03", null))).Message
        );

        await book.SkipTo("2026-04-02");
        await desk.File(Actor.Operator, "sales-tax", "2026-03", "A-1");
        var filing = desk.Named("sales-tax");
        var form = await filing.Form(
            await filing.Rows(book.Book.Database, new(TestBook.Date("2026-03-01"), TestBook.Date("2026-03-31"))),
            await book.Book.Catalogue()
        );
        Assert.Equal(
            ["1022", "0", "$0.00", "1022", "$10.22", "$0.00", "$10.22", "-$0.05", "$10.17"],
            form.Select(line => $"{line.Value}")
        );
        Assert.Contains(
            "was filed on",
            (await Assert.ThrowsAsync<Refusal>(() => desk.File(Actor.Operator, "sales-tax", "2026-03", null))).Message
        );

        // The city's tax turns out to be of another kind, after March was filed with it.
        await book.Import(Setup.Replace("\"jurisdiction\": \"2000001\"", "\"kind\": \"assessment\""));
        Assert.Equal(
            ["2026-03 CITY 10.22", "2026-03 STATE 0.00", "2026-04 CITY -10.22"],
            await book.Rows("sales-tax", "month", "code", "tax")
        );
        await book.Verify();

        await book.Book.Database.Execute($"UPDATE filings SET figures = '[]'");
        await book.Book.Database.Execute($"UPDATE postings SET date = '2026-04-01' WHERE party = 'city:MGRT'");
        var broken = (await book.Book.Get<Verification>().Verify(Actor.Operator))
            .Where(proof => proof.Faults.Count > 0)
            .Select(proof => proof.Claim);
        Assert.Superset(
            new HashSet<string> { "Every return ties to the ledger", "Every filed return is as it was filed" },
            broken.ToHashSet()
        );
    }

    [Fact]
    public async Task takes_back_the_sales_tax_of_a_bad_debt_and_owes_it_again_as_money_comes()
    {
        await using var book = await Billed(Engine.Sqlite);

        await book.SkipTo("2026-03-24", "2026-03-25", "2026-04-15", "2026-05-20");
        var writtenOff = decimal.Parse((await book.Rows("accounts", "writtenOff"))[0], CultureInfo.InvariantCulture);
        await book.SkipTo("2026-06-02");
        await book.Import(
            FormattableString.Invariant(
                $"account,date,amount,reference\nA,2026-06-02,{Math.Round(writtenOff / 2, 2)},1\n"
            )
        );
        await book.SkipTo("2026-07-02");
        await book.Import(FormattableString.Invariant($"account,date,amount,reference\nA,2026-07-02,{writtenOff},2\n"));

        Assert.Equal(
            ["10.22", "-5.11", "-5.11"],
            (await book.Rows("sales-tax", "recovered")).Where(amount => amount != "0.00")
        );
        await book.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task of_unclaimed_property_writes_once_to_each_owner_and_takes_the_money_off_the_account(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Import(
            Wires.Setup(
                more: "\"settings\": {\"deliveryPaused\": true, \"depositInterestRate\": 0, \"depositInterestFreeDays\": 9999}"
            ),
            Wires.Account("start=2026-02-01", "deposit=300", "street=1 Main St")
        );
        await book.Import(
            "account,date,amount,reference\nA,2026-03-06,190,1\n",
            Wires.Read("U1", "2026-02-01", "2026-03-03", 1000, final: true)
        );

        await book.SkipTo("2027-03-05");
        Assert.Empty(await book.Rows("unclaimed-property"));
        await book.SkipTo("2028-03-02", "2028-03-03");
        Assert.Equal(
            ["2028 A 1 Main St UT01 300.00"],
            await book.Rows("unclaimed-property", "year", "account", "address", "property", "amount")
        );
        var letter = Assert.Single(
            await book.Book.Database.Query<string>($"SELECT id FROM letters WHERE kind = 'unclaimed-property'")
        );
        Assert.NotEmpty(await book.Book.Get<LetterPaper>().Pdf(Actor.Operator, letter));

        await book.Book.Get<FilingDesk>().File(Actor.Operator, "unclaimed-property", "2028", null);
        await book.SkipTo("2029-03-07");
        Assert.Equal(
            ["2028 UT01 300.00", "2030 UT03 50.00"],
            await book.Rows("unclaimed-property", "year", "property", "amount")
        );
        Assert.Equal(["-50.00"], await book.Rows("accounts", "balance"));
        await book.Verify();
    }

    private static async Task<TestBook> Billed(Engine engine)
    {
        var book = await TestBook.Start(engine: engine);
        await book.Import(Setup, Wires.Account("start=2026-02-01", "taxArea=city", "zip=75201"), Read);
        await book.Book.Database.MarkBillsSentOnTheirDates();
        return book;
    }
}
