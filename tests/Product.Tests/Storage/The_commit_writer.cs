using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Grains.Interfaces;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Billing;
using Rep.Silo;
using Rep.Storage;
using static Rep.Tests.Billing.Wires;

namespace Rep.Tests.Storage;

public class The_commit_writer
{
    public static TheoryData<Engine> Engines => [Engine.Sqlite, Engine.Postgres];

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task lets_one_of_two_activations_write_and_only_the_winner_post(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await using CommitWriter one = new(book.Book.Database),
            other = new(book.Book.Database);

        var outcomes = await Task.WhenAll(
            one.Write(Commit("A", "first")),
            other.Write(Commit("A", "second")),
            one.Write(Commit("A", "third")),
            one.Write(Commit("B", "beside"))
        );

        Assert.Equal([Committed.Done, Committed.Conflict, Committed.Conflict], outcomes[..3].Order());
        Assert.Equal(Committed.Done, outcomes[3]);
        Assert.Equal(
            ["A", "B"],
            await book.Book.Database.Query<string>($"SELECT account FROM billings ORDER BY account")
        );
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task fails_only_the_grain_whose_rows_break_a_constraint(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await using var writer = new CommitWriter(book.Book.Database);
        await writer.Write(Commit("first", "period 7"));

        var writes = Enumerable.Range(0, 40).Select(i => writer.Write(Commit($"A{i}", $"period {i}"))).ToArray();

        await Assert.ThrowsAsync<RowsRefusedException>(() => writes[7]);
        Assert.All(await Task.WhenAll(writes.Where((_, i) => i != 7)), outcome =>
            Assert.Equal(Committed.Done, outcome)
        );
        Assert.Equal(40, await book.Book.Database.First<int>($"SELECT count(*) FROM states"));
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task refuses_a_decision_made_on_an_older_catalogue(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await using var writer = new CommitWriter(book.Book.Database);
        await book.Import(Setup());

        Assert.Equal(Committed.Stale, await writer.Write(Commit("A", "period")));
        Assert.Equal(0, await book.Book.Database.First<int>($"SELECT count(*) FROM billings"));
    }

    [Fact]
    public async Task parks_a_message_that_keeps_failing_with_only_its_own_queue()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account());
        MessageRow Rename(string name, string sender) =>
            book.Book.Get<Outbox>().Message(Envelope.For("A", new OpenAccount(new Contact(name), null)), sender);

        await book.Book.Database.Write(
            Rename("broken", "one") with
            {
                Body = new([(byte)'{']),
            },
            Rename("Behind It", "one"),
            Rename("From Elsewhere", "two")
        );
        await book.Book.Settle();

        Assert.Equal(["From Elsewhere"], await book.Rows("accounts", "name"));
        Assert.Equal(["parked-message A"], await book.Rows("work-items", "code", "account"));
        Assert.Equal(5, await book.Book.Database.First<int>($"SELECT max(attempts) FROM messages"));
        await book.Solve("parked-message", "discard", "It is not JSON");
        Assert.Equal(["Behind It"], await book.Rows("accounts", "name"));
    }

    [Fact]
    public async Task does_a_request_once_however_often_it_comes()
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", "2026-02-02", "2026-03-04", 100));

        await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ =>
                    book.Book.Grains.Billing(new("A"))
                        .Call(billing =>
                            billing.Rebill(new ChangeRequest("click-1", "ana"), new("A-0001"), "A double click")
                        )
                )
        );

        Assert.Equal(["cancelled", "issued"], await book.Rows("bills", "status"));
    }

    [Theory]
    [InlineData("UPDATE postings SET amount = amount + 1 WHERE ledger = 'revenue'", "entry balances")]
    [InlineData("UPDATE balances SET balance = 1", "equals the customer's postings")]
    [InlineData("UPDATE debts SET unpaid = 1", "aging bins")]
    [InlineData("DELETE FROM bill_lines WHERE line = 1", "sum of its lines")]
    [InlineData("DELETE FROM billings", "usage is billed once")]
    [InlineData("UPDATE usages SET standing = 'void'", "standing usage")]
    [InlineData("DELETE FROM invoices", "transaction was applied")]
    public async Task is_checked_by_proofs_that_fail_when_a_row_is_wrong(string damage, string claim)
    {
        await using var book = await TestBook.Start();
        await book.Import(Setup(), Account(), Read("U1", "2026-02-02", "2026-03-04", 100));

        await book.Book.Database.Execute(Sql.Raw(damage));

        Assert.Contains(await book.Book.Get<Verification>().Verify(Actor.Operator), proof =>
            proof.Claim.Contains(claim) && proof.Faults.Count > 0
        );
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task is_never_given_a_book_from_a_newer_release(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Book.Database.Execute($"INSERT INTO migrations (name) VALUES ('999-future.sql')");

        var refusal = await Assert.ThrowsAsync<Refusal>(() => BookHost.Open(book.Place.Data, book.Place.Connection));

        Assert.Contains("newer release of Rep: it has 999-future.sql", refusal.Message);
    }

    [SkippableTheory, MemberData(nameof(Engines))]
    public async Task has_one_host_whom_commands_join_and_no_second_server(Engine engine)
    {
        await using var book = await TestBook.Start(engine: engine);
        await book.Host.Serve();
        await using var second = await BookHost.Open(book.Place.Data, book.Place.Connection);

        await book.Place.Rep(
            "import",
            book.Place.Write("setup", Setup()),
            book.Place.Write("accounts", Account()),
            book.Place.Write("read", Read("U1", "2026-02-02", "2026-03-04", 100))
        );
        await book.Place.Rep("rebill", "--bill", "A-0001", "--reason", "Through the server's silo");

        Assert.Equal(["cancelled", "issued"], await book.Rows("bills", "status"));
        await Assert.ThrowsAsync<Refusal>(() => second.Serve());
    }

    private static Commit Commit(string account, string period) =>
        new(
            new StateRow(account, Customer.Kind, 1, StoredJson.Format, null, JsonText.Of(new { })),
            [new BillingRow(period, new(account), null)],
            [],
            catalogueVersion: 1
        );
}
