using System.Text;
using Rep.Domain.Payments;
using Rep.Formats.Billing;
using Rep.Formats.Payments;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Operations.Payments;
using Rep.Operations.Work;
using Rep.Simulator.Payments;
using Rep.Tests.Collections;

namespace Rep.Tests.Payments;

public class A_bank_debit
{
    private const string Number = "987650001";

    [Fact]
    public async Task takes_what_is_unpaid_once_on_both_sides_of_midnight_in_utc()
    {
        await using var street = await OnAutopay(["A name=Muñoz", "STOPPED"]);
        await street.Pay("A", 30);
        await street.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(50), "once");
        await street.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(50), "once");
        await street.Book.Get<Wallets>().SetAutopay(Actor.Operator, new("STOPPED"), on: false);
        await street
            .Book.Get<Cashier>()
            .StopDebit(
                Actor.Operator,
                (await street.Book.Get<Wallets>().Pay(Actor.Operator, new("STOPPED"), Money.Round(5), "slip"))
                    .Payment
                    .Id
            );

        foreach (var hour in new[] { 18, 19 })
        {
            street.Clock.Set("2026-03-18", hour, 30);
            await street.Run("due-work");
            await street.Run("bank");
        }

        Assert.Equal(
            ["MUNOZ 100.00", "MUNOZ 50.00"],
            Entries(street)
                .Select(entry => FormattableString.Invariant($"{entry.Name} {entry.Amount:0.00}"))
                .Order(StringComparer.Ordinal)
        );
        await Assert.ThrowsAsync<Refusal>(() =>
            street.Book.Get<Cashier>().StopDebit(Actor.Operator, PayBySavedMethod.Key(new("A"), "once"))
        );
        await street.Book.Get<BankUpload>().Confirm(Actor.Operator, "2026-03-18-A.ach", new(2026, 3, 18));
        await street.Nights("2026-03-19");
        Assert.Equal(["A 0.00", "STOPPED 189.00"], await street.Balances());
        Assert.Contains("2026-03-18 100.00 settled", await street.Rows("payments", "date amount status"));
        Assert.DoesNotContain(
            Number,
            string.Concat(
                await street.Book.Database.Query<string>(
                    $"SELECT state FROM states UNION ALL SELECT detail FROM audit UNION ALL SELECT body FROM bank_files"
                )
            )
        );
        await street.Test.Verify();
    }

    [Fact]
    public async Task given_on_the_web_waits_for_its_prenote_and_fails_if_that_is_returned()
    {
        await using var street = await Street.Billed(["GOOD", "BAD"]);
        foreach (var account in new[] { "GOOD", "BAD" })
            await street
                .Book.Get<Wallets>()
                .SaveBank(
                    Actor.Operator,
                    new(account),
                    new BankAccount(SimulatedBank.Routing, Number, false),
                    Mandate.Web,
                    autopay: true
                );
        await street.Nights("2026-03-18");
        Assert.Equal([true, true], Entries(street).Select(entry => entry.IsPrenote));

        var bad = Entries(street).Single(entry => entry.PayerId == "BAD");
        NachaBatch back = new(
            "US",
            "1234567890",
            "WEB",
            "ELECTRIC",
            new(2026, 3, 19),
            "23138010",
            [bad with { Code = AchCode.CheckingDebitReturn, Return = new("R03", bad.Trace, "23138010") }]
        );
        await street.Test.Import(
            Encoding.ASCII.GetString(
                NachaWriter.Write(
                    new NachaFile(
                        SimulatedBank.Routing,
                        "US",
                        SimulatedBank.Routing,
                        "BANK",
                        new(2026, 3, 19, 6, 0),
                        'A',
                        [back]
                    )
                )
            )
        );
        await street.Nights("2026-03-23");
        Assert.Equal(["BAD failed", "GOOD pending"], await street.Rows("payments", "account status"));
        Assert.Equal(2, Entries(street).Count());

        await street.Nights("2026-03-24", "2026-03-25");
        Assert.Equal(["BAD 189.00", "GOOD 0.00"], await street.Balances());
        Assert.Null((await street.Book.Grains.CustomerOf(new("BAD"))).Wallet.Method);
        await street.Test.Verify();
    }

    [Fact]
    public async Task on_autopay_and_level_pay_is_announced_on_the_bill()
    {
        await using var street = await OnAutopay(["A", "STOPPED"]);
        await street.Book.Get<Wallets>().SetAutopay(Actor.Operator, new("STOPPED"), on: false);
        await street.Pay("A", 180);
        await street.Test.Ask("A", new StartLevelPay(Money.Round(150)));
        street.Clock.Set("2026-03-31");
        await street.Test.Import(Street.Reads("2026-02-28", "2026-03-30", ["A", "STOPPED"]));

        var bills = (await IssuedBills.Load(street.Book.Database, ["A-0002", "STOPPED-0002"]))
            .OrderBy(bill => bill.Row.Number, StringComparer.Ordinal)
            .Select(BillPaper.Of);

        Assert.Equal(
            [(true, new PrintedLevel(150, 30)), (false, null)],
            bills.Select(bill => (bill.Autopay, bill.Level))
        );
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_comes_back_reopens_the_bill_and_is_tried_again_only_where_its_code_allows(Engine engine)
    {
        await using var street = await OnAutopay(["SHORT", "CLOSED", "MOVED"], engine);
        await street.Nights("2026-03-18", "2026-03-19");
        var sent = Entries(street).ToDictionary(entry => entry.PayerId);

        NachaEntry Back(string account, string code) =>
            sent[account] with
            {
                Code = AchCode.CheckingDebitReturn,
                Return = new(code, sent[account].Trace, "23138010"),
            };
        var answers = NachaWriter.Write(
            new NachaFile(
                SimulatedBank.Routing,
                "US",
                SimulatedBank.Routing,
                "BANK",
                new(2026, 3, 19, 6, 0),
                'A',
                [
                    new(
                        "US",
                        "1234567890",
                        "PPD",
                        "ELECTRIC",
                        new(2026, 3, 19),
                        "23138010",
                        [Back("CLOSED", "R02"), Back("SHORT", "R01")]
                    ),
                    new(
                        "US",
                        "1234567890",
                        "COR",
                        "ELECTRIC",
                        null,
                        "23138010",
                        [
                            Back("MOVED", "") with
                            {
                                Return = null,
                                Amount = 0,
                                Change = new("C01", sent["MOVED"].Trace, "23138010", "11112222"),
                            },
                        ]
                    ),
                ]
            )
        );
        await street.Test.Import(Encoding.ASCII.GetString(answers));
        await street.Test.Import(Encoding.ASCII.GetString(answers).ReplaceLineEndings("\n"));

        Assert.Equal(["CLOSED 205.00", "MOVED 0.00", "SHORT 205.00"], await street.Balances());
        Assert.Equal(
            0,
            await street.Book.Database.First<int>(
                $"SELECT count(*) FROM file_chunks WHERE hash IN (SELECT hash FROM files WHERE kind = 'NACHA returns')"
            )
        );
        Assert.Null((await street.Book.Grains.CustomerOf(new("CLOSED"))).Wallet.Method);
        Assert.Equal("Checking ····2222", (await street.Book.Grains.CustomerOf(new("MOVED"))).Wallet.Method.Label);
        await street.Nights("2026-03-20", "2026-03-22", "2026-03-23");
        Assert.Contains(
            "RETRY PYMT",
            await File.ReadAllTextAsync(Path.Combine(street.Book.Folder, "bank", "2026-03-22-A.ach"))
        );
        Assert.Equal(["CLOSED 214.00", "MOVED 0.00", "SHORT 34.00"], await street.Balances());
        Assert.Equal(
            ["CLOSED returned-payment", "SHORT returned-payment"],
            await street.Rows("letters", "account kind", "returned")
        );
        await street.Test.Verify();
    }

    [Fact]
    public async Task brings_in_what_the_simulated_bank_says_that_it_did()
    {
        await using var street = await OnAutopay([.. Enumerable.Range(1, 12).Select(i => $"A{i}")]);
        var bank = new SimulatedBank(seed: 1, returns: 0.6, changes: 0.3);
        var folder = Path.Combine(street.Book.Folder, "bank");
        var heard = new HashSet<string>();

        foreach (var day in new[] { "2026-03-18", "2026-03-21", "2026-03-24", "2026-03-27" })
        {
            await street.Nights(day);
            foreach (
                var answer in Directory
                    .GetFiles(folder, "*.ach")
                    .Where(heard.Add)
                    .Select(path => bank.Answer(path, TestBook.Date(day)))
                    .OfType<byte[]>()
            )
                await street.Test.Import(Encoding.ASCII.GetString(answer));
        }

        Assert.Equal(3, Entries(street).CountBy(entry => entry.PayerId).Max(tries => tries.Value));
        Assert.Equal(
            bank.Collected(heard),
            (await street.Book.Database.First<Money>($"SELECT sum(kept) FROM payments")).Dollars
        );
        Assert.Empty(await street.Rows("work-items", "code", "bank"));
        await street.Test.Verify();
    }

    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task that_left_after_a_backup_is_not_taken_again_by_the_restored_book(Engine engine)
    {
        await using var lost = await OnAutopay(["A", "B-2", "OWED"]);
        await lost.Book.Get<Wallets>().Pay(Actor.Operator, new("B-2"), Money.Round(50), "before");
        await lost.Pay("OWED", 200);
        await lost.Book.Get<Cashier>().Refund(Actor.Operator, new("OWED"), Money.Round(15));
        var backup = Path.Combine(lost.Test.Place.Folder, "backup.zip");
        await lost.Book.Get<Backup>().Write(Actor.Operator, backup);
        await lost.Book.Get<Cashier>().Refund(Actor.Operator, new("OWED"), Money.Round(5));
        await lost.Nights("2026-03-18");

        await using var street = new Street(
            await Storage.A_backup.Restore(backup, engine, lost.Clock, keyFrom: lost.Test),
            lost.Clock
        );
        var sent = await File.ReadAllTextAsync(Path.Combine(lost.Book.Folder, "bank", "2026-03-18-A.ach"));
        await street.Test.Import(sent);
        await street.Test.Import(sent.ReplaceLineEndings("\n") + "\n");
        await street.Book.Get<Backup>().Resume(Actor.Operator);
        await street.Book.Get<Wallets>().Pay(Actor.Operator, new("A"), Money.Round(1), "after");
        await street.Nights("2026-03-18", "2026-03-19");

        var only = Assert.Single(Entries(street));
        Assert.Equal(1, only.Amount);
        Assert.DoesNotContain(only.Trace, Entries(lost).Where(entry => entry.IsDebit).Select(entry => entry.Trace));
        Assert.True(File.Exists(Path.Combine(street.Book.Folder, "bank", "2026-03-18-B.ach")));
        Assert.Equal(["A -1.00", "B-2 0.00", "OWED 0.00"], await street.Balances());
        Assert.Empty(await street.Rows("work-items", "code amount", "backup"));
        await street.Test.Verify();
    }

    private static async Task<Street> OnAutopay(string[] accounts, Engine engine = Engine.Sqlite)
    {
        var street = await Street.Billed(accounts, engine: engine);
        foreach (var account in accounts)
            await street
                .Book.Get<Wallets>()
                .SaveBank(
                    Actor.Operator,
                    new(account.Split(' ')[0]),
                    new BankAccount(SimulatedBank.Routing, Number, Savings: false),
                    Mandate.Ppd,
                    autopay: true
                );
        return street;
    }

    private static IEnumerable<NachaEntry> Entries(Street street) =>
        Directory
            .GetFiles(Path.Combine(street.Book.Folder, "bank"), "*.ach")
            .SelectMany(path => NachaReader.Read(InputFile.At(path)).Entries);
}
