using Rep.Domain.Access;
using Rep.Domain.Work;
using Rep.Operations;
using Rep.Operations.Access;
using Rep.Operations.Work;
using Rep.Portal.Lists;
using Rep.Portal.Work;
using Rep.Tests.Billing;

namespace Rep.Tests.Work;

public class A_rule
{
    private static readonly Rule Release = new(
        "Empty homes",
        [new(Fact.Code, Test.Is, "zero-usage"), new(Fact.Amount, Test.AtMost, "40")],
        "release"
    )
    {
        On = true,
    };

    [SkippableTheory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task is_proposed_at_the_fifth_like_item_tried_on_history_and_acts_only_while_its_author_may(
        Engine engine
    )
    {
        await using var test = await TestBook.Start(engine: engine);
        var book = test.Book;
        await book.Get<Staff>().Add(Actor.Operator, "ana", TestPortal.Password, "billing");
        var ana = await Staff.ActorOf(book.Database, "ana");
        await test.Import(Wires.Setup(), Crowd.Accounts(9), Crowd.February(1, 4, kwh: 0));
        await test.Solve("zero-usage", "release");
        await test.Import(Crowd.February(5, 1, kwh: 0));
        await test.Solve("zero-usage", "write-off", "Vacant");
        Assert.Empty(await book.Get<Rulebook>().Proposals(ana));

        await test.Import(Crowd.February(6, 1, kwh: 0));
        await test.Solve("zero-usage", "release");
        await test.Import(Crowd.February(7, 1, kwh: 0));
        Assert.Equal(
            [("zero-usage", "release", 5L)],
            (await book.Get<Rulebook>().Proposals(ana)).Select(p => (p.Code, p.Resolution, p.Count))
        );
        var trial = await book.Get<Rulebook>().Try(ana, Release);
        Assert.Equal(
            (7, Money.Round(280), 1, 5, "A5"),
            (trial.Matched, trial.Amount, trial.Open, trial.Agreed, trial.Otherwise.Single().Account)
        );

        await book.Get<Rulebook>().Save(ana, Release);
        await test.Import(Crowd.February(8, 1, kwh: 0));
        Assert.Equal(
            ["A7", "A8"],
            await book.Database.Query<string>(
                $"SELECT account FROM work_items WHERE closed_by = {"rule 'Empty homes' v1"} ORDER BY account"
            )
        );
        Assert.Empty(await book.Get<Rulebook>().Proposals(ana));
        Assert.Contains(
            "already a rule",
            (await Assert.ThrowsAsync<Refusal>(() => book.Get<Rulebook>().Save(ana, Release))).Message
        );

        await book.Get<Staff>().Edit(Actor.Operator, "ana", ["viewers"], disabled: false);
        await test.Import(Crowd.February(9, 1, kwh: 0));
        Assert.Equal(["A9"], await test.Rows("work-items", "account"));
        await test.Verify();
    }

    [Fact]
    public async Task holds_what_it_matches_until_its_next_version_lets_go_and_never_approves()
    {
        await using var test = await TestBook.Start();
        var large = new Rule("Large", [new(Fact.Usage, Test.Above, "1000")], Rule.Hold) { On = true };
        await test.Book.Get<Rulebook>().Save(Actor.Operator, large);
        await test.Import(
            Wires.Setup(),
            Crowd.Accounts(2),
            Crowd.February(1, 1, kwh: 1000),
            Crowd.February(2, 1, kwh: 1001)
        );
        Assert.Equal(
            ["A2 Held by rule 'Large' v1: usage is above 1000."],
            await test.Rows("work-items", "account", "reason")
        );

        await test.Book.Get<Rulebook>().Save(Actor.Operator, large with { Version = 1, On = false });
        await test.Book.Settle();
        Assert.Equal(["A1", "A2"], await test.Rows("bills", "account"));

        await Assert.ThrowsAsync<Refusal>(() =>
            test.Book.Get<Rulebook>().Save(Actor.Operator, Release with { Action = "approve-adjustment" })
        );
        await Assert.ThrowsAsync<NotPermittedException>(() =>
            test.Book.Get<Rulebook>().Save(new Actor("bo", new HashSet<Permission> { Permission.EditRules }), Release)
        );
    }

    [Fact]
    public async Task is_renamed_and_deleted_whole_says_why_it_is_idle_and_leaves_what_is_snoozed()
    {
        await using var test = await TestBook.Start();
        var rulebook = test.Book.Get<Rulebook>();
        async Task<List<Rule>> Current() => Rules.Current(await test.Book.Catalogue());
        await test.Book.Get<Staff>().Add(Actor.Operator, "ana", TestPortal.Password, "billing");
        var ana = await Staff.ActorOf(test.Book.Database, "ana");
        await test.Import(Wires.Setup(), Crowd.Accounts(2), Crowd.February(1, 1, kwh: 0));
        await test.Book.Get<WorkDesk>().Snooze(ana, await test.Rows("work-items", "id"), new(2026, 3, 9), null);

        await Assert.ThrowsAsync<FieldRefusal>(() => rulebook.Save(ana, Release with { Action = "write-off" }));
        await rulebook.Save(ana, Release);
        await test.Import(Crowd.February(2, 1, kwh: 0));
        Assert.Equal(["A2"], await test.Rows("bills", "account"));

        await rulebook.Save(ana, Release with { Name = "Vacant", Version = 1 }, formerName: Release.Name);
        var renamed = Assert.Single(await Current());
        Assert.Equal("Vacant", renamed.Name);
        await Assert.ThrowsAsync<Refusal>(() => rulebook.Save(ana, Release with { Version = 1 }, Release.Name));

        Assert.Null(await rulebook.WhyIdle(renamed));
        await test.Book.Get<Staff>().Edit(Actor.Operator, "ana", ["billing"], disabled: true);
        Assert.Contains("ana, is disabled", await rulebook.WhyIdle(renamed));

        await rulebook.Delete(Actor.Operator, renamed);
        Assert.Empty(await Current());
        await rulebook.Save(Actor.Operator, Release);
        var listed = await Listing<ListedRule>.Only.Page(
            test.Book.Database,
            Actor.Operator,
            Listing.QueryIn("", default),
            10
        );
        Assert.Equal([("Empty homes", 3)], listed.Select(row => (row.Body.Name, row.Body.Version)));
    }
}
