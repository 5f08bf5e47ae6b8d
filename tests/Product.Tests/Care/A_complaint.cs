using System.IO.Compression;
using Rep.Domain.Care;
using Rep.Domain.Work;
using Rep.Operations.Access;
using Rep.Operations.Care;
using Rep.Operations.Work;
using Rep.Storage.Work;
using Rep.Tests.Billing;
using Rep.Tests.Work;

namespace Rep.Tests.Care;

public class A_complaint
{
    [Fact]
    public async Task keeps_its_amount_from_fees_and_notices_and_exports_the_whole_case()
    {
        await using var test = await TestBook.Start();
        await test.Import(Wires.Setup(), Crowd.Accounts(2), Crowd.February(1, 2, kwh: 1000));
        await test.Ask(
            "A1",
            new OpenCase(
                "CP-7",
                CaseSource.Regulator,
                Money.Round(151.55m),
                TestBook.Date("2026-03-27"),
                "The read is wrong."
            )
        );
        await test.Book.Get<Cases>().Note(Actor.Operator, new("A1"), NoteKind.Call, "Promised a new read.", "call-1");

        await test.Advance("2026-04-02");
        var owed = await test.Rows("accounts", "account", "balance");
        Assert.Equal("A1 151.55", owed[0]);
        Assert.NotEqual("A2 151.55", owed[1]);
        Assert.Equal(["A2"], (await test.Rows("letters", "account")).Distinct());

        await test.Solve("complaint", "close-complaint", "The read was right.");
        await test.Advance("2026-04-14");
        using var bytes = new MemoryStream();
        await test.Book.Get<Cases>().Export(Actor.Operator, new("A1"), bytes);
        using var zip = new ZipArchive(bytes);
        string Text(string name) => new StreamReader(zip.GetEntry(name).Open()).ReadToEnd();
        Assert.Contains("The read was right.", Text("complaints.json"));
        Assert.Contains("Promised a new read.", Text("notes.json"));
        Assert.Contains("The plan", Text("contracts.json"));
        Assert.StartsWith("%PDF", Text("bills/A1-0001.pdf"));
        Assert.Contains(zip.Entries, entry => entry.FullName.StartsWith("letters/", StringComparison.Ordinal));
        Assert.All(["guard_checks.json", "sign_ups.json", "calls.json"], name => Assert.NotNull(zip.GetEntry(name)));
    }
}
