using System.IO.Compression;
using Rep.Domain.Care;
using Rep.Formats.Tables;
using Rep.Operations.Access;
using Rep.Operations.Care;
using Rep.Operations.Work;
using Rep.Storage.Care;
using Rep.Tests.Billing;

namespace Rep.Tests.Care;

public class A_case
{
    [SkippableTheory, InlineData(Engine.Sqlite), InlineData(Engine.Postgres)]
    public async Task has_its_kinds_deadline_raises_alerts_and_keeps_its_files(Engine engine)
    {
        await using var test = await TestBook.Start(engine: engine);
        await test.Import(Wires.Setup(), Wires.Account());
        var cases = test.Book.Get<Cases>();
        await cases.Open(Actor.Operator, new("A"), new("C1", CaseSource.Customer, Money.Zero, null, "Too high"));
        await cases.Open(Actor.Operator, new("A"), new("C2", CaseSource.Regulator, Money.Zero, null, "Slammed"));
        await cases.Open(
            Actor.Operator,
            new("A"),
            new("C3", CaseSource.Customer, Money.Zero, null, "Copy of a bill") { Kind = CaseKind.Billing }
        );
        var open = await test.Book.Database.OpenCasesOf(["A"]);
        await cases.Attach(Actor.Operator, open[1].Id, InputFile.Of(@"..\scans\letter.pdf", [1, 2, 255]));
        await cases.NoteOnCase(Actor.Operator, open[1].Id, "Recording found.", "n1");
        await cases.NoteOnCase(Actor.Operator, open[1].Id, "Recording found.", "n1");

        await test.SkipTo("2026-03-18");
        var alerts = await test.Book.Get<Alerts>().CheckNow(new CaseWatch(test.Book.Database));

        Assert.Equal(["2026-03-27", "2026-03-21", "2026-03-16"], open.Select(each => each.Deadline.Iso()));
        Assert.Equal(
            ["Case C3 of account A was due on 2026-03-16.", "Case C2 of account A is due on 2026-03-21."],
            alerts
        );
        Assert.Equal(2, (await test.Book.Database.CaseNotesOf(new("A"))).Count);
        using var bytes = new MemoryStream();
        await cases.Export(Actor.Operator, new("A"), bytes);
        var file = new ZipArchive(bytes).Entries.Single(entry =>
            entry.FullName.StartsWith("files/", StringComparison.Ordinal)
        );
        Assert.Equal((3, true), (file.Length, file.FullName.EndsWith("-letter.pdf", StringComparison.Ordinal)));

        await test.Solve("complaint", "close-complaint", "Answered.");
        Assert.Empty(await test.Book.Get<Alerts>().CheckNow(new CaseWatch(test.Book.Database)));
    }
}
