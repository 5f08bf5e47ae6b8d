namespace Rep.Tests;

/// <summary>A class for each engine, so that the two run side by side.</summary>
public abstract class The_worked_examples(Engine engine, ResidentRep resident) : IClassFixture<ResidentRep>
{
    /// <summary>The one whose every command is a process of its own.</summary>
    private const string Cold = "variances";

    public static TheoryData<string> Names =>
        [
            "awkward-month",
            "corrections",
            "interval-files",
            "late-payers",
            "market-life",
            "new-york",
            "prepaid",
            "real-labels",
            "solar-and-free-days",
            "real-household",
            "real-invoices",
            "brokered",
            "real-plans",
            "residuals",
            "routine-changes",
            "sales-tax",
            "settlement",
            "variances",
        ];

    [SkippableTheory, MemberData(nameof(Names))]
    public async Task pass_against_the_real_program(string name)
    {
        var python = Needs.Program("python3");
        var check = Needs.Shared("examples/check");
        using var place = new Scratch(engine);

        var ran = await place.Run(python, check, name == Cold ? Scratch.Executable : resident.Executable(), name);

        Assert.True(ran.Status == 0, ran.Output + ran.Errors);
    }

    public class on_SQLite(ResidentRep resident) : The_worked_examples(Engine.Sqlite, resident);

    public class on_PostgreSQL(ResidentRep resident) : The_worked_examples(Engine.Postgres, resident);
}
