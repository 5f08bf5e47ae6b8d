using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Collections;
using Rep.Operations.TakingOver;
using Rep.Storage.Work;
using Rep.Tests.Billing;
using static Rep.Tests.TakingOver.Moving;

namespace Rep.Tests.TakingOver;

public class Nothing_half_done
{
    [Fact]
    public async Task accounts_are_held_back_while_their_open_bills_lack_a_column()
    {
        await using var book = await TestBook.Start();
        var accounts = Accounts("balance", "A,50");

        var report = await book.TryImport(
            Wires.Setup(),
            accounts,
            "account,bill,date,due,AMT_OPEN\nA,551,2026-01-05,2026-01-21,50\n"
        );
        Assert.Contains(report.Files.SelectMany(file => file.Refusals), refusal =>
            refusal.Contains("Account A is held back. file-3 was refused")
        );
        Assert.Empty(await book.Rows("accounts", "account"));

        await book.Import(accounts, "account,bill,date,due,unpaid\nA,551,2026-01-05,2026-01-21,50\n");
        Assert.Equal(["A 50.00"], await book.Rows("accounts", "account", "pastDue"));
    }

    [Fact]
    public async Task going_live_asks_for_the_control_number()
    {
        await using var book = await TestBook.Start(shadow: true);
        var totals = InputFile.Of(
            "totals.csv",
            "accounts,current,over30,over60,over90,deposits\n0,0,0,0,0,0\n"u8.ToArray()
        );

        Assert.Contains(
            "no controlNumber",
            (await Assert.ThrowsAsync<InputFault>(() => book.Book.Get<GoLive>().Run(Actor.Operator, totals))).Message
        );
        Assert.True((await book.Book.Catalogue()).IsShadow);
    }

    [Fact]
    public async Task someone_whom_the_old_system_disconnected_in_shadow_is_reconnected_when_they_pay()
    {
        await using var book = await TestBook.Start(shadow: true);
        await book.Import(
            Wires.Setup(),
            Accounts("balance,street,city,state,zip,phone", "A,200,1 Elm St,Dallas,TX,75201,2145550100")
        );
        await book.Import(Wires.FieldWorkDone("THEIRS1", Point(1), "2026-03-06", disconnect: true));
        await book.GoLive();

        await book.Import("account,date,amount,reference\nA,2026-03-06,200,1\n");

        Assert.Equal(["disconnect complete", "reconnect sent"], (await book.Rows("orders", "kind", "status")).Order());
        Assert.Contains(
            "THEIRS1",
            File.ReadAllText(Assert.Single(book.FilesIn("outbound"), path => File.ReadAllText(path).Contains("ST*650")))
        );
    }

    [Fact]
    public async Task and_so_is_one_whose_disconnection_is_confirmed_only_after_going_live()
    {
        await using var book = await TestBook.Start();
        await book.Import(
            Wires.Setup(),
            Accounts("balance,street,city,state,zip,phone", "A,200,1 Elm St,Dallas,TX,75201,2145550100")
        );
        await book.Import(Wires.FieldWorkDone("THEIRS1", Point(1), "2026-03-06", disconnect: true));

        await book.Import("account,date,amount,reference\nA,2026-03-06,200,1\n");
        await book.Advance("2026-03-09");

        Assert.Equal(["reconnect sent"], await book.Rows("orders", "kind", "status"));
    }

    [Fact]
    public async Task a_book_that_moves_twice_takes_its_records_and_its_control_numbers_along()
    {
        const string Payments = "account,date,amount,reference\nA,2026-03-06,10,1\n";
        await using var first = await TestBook.Start();
        await first.Import(
            Wires.Setup(),
            Accounts("balance", "A,200"),
            Payments,
            Wires.FieldWorkDone("THEIRS1", Point(1), "2026-03-06", disconnect: false)
        );
        await first.Ask("A", new Domain.Payments.AskForDeposit(Money.Round(50)));
        await first.Book.Database.Write(
            new NoteRow("n", new("A"), new(2026, 3, 6), default, "ana", "Rang about a move")
        );
        await first.Advance("2026-03-07");

        await using var second = await first.Moved(TestPortal.Engine);
        await using var third = await second.Moved(Engine.Sqlite);
        await third.Import(Payments);
        await third.Ask("A", new Domain.Payments.AskForDeposit(Money.Round(60)));

        Assert.Equal(["190.00"], await third.Rows("accounts", "balance"));
        Assert.Equal(await first.Text("payments"), await third.Text("payments"));
        Assert.Equal(["deposit 2026-03-06", "deposit "], await third.Rows("letters", "kind", "sent"));
        Assert.Equal(["unknown-original"], await third.Rows("work-items", "code"));
        Assert.Equal("Rang about a move", await third.Book.Database.First<string>($"SELECT note FROM notes"));
        Assert.True(await third.Book.Database.First<long>($"SELECT min(next_control) FROM partners") > 1);
        Assert.NotEmpty(
            await third.Book.Get<LetterPaper>().Pdf(Actor.Operator, (await third.Rows("letters", "id"))[0])
        );
        await third.Verify();
    }
}
