using Rep.Operations.Imports;

namespace Rep.Operations.Usage;

public sealed class UsageEntry(Import importer)
{
    /// <summary>
    /// One entry, by the table's columns. It is stored as a file of one row, so it is kept and audited like the rest.
    /// </summary>
    public async Task Enter(Actor actor, IReadOnlyDictionary<string, string> cells)
    {
        actor.Need(Permission.Import);
        var row = new Dictionary<string, string>(cells);
        Array.ForEach(["esiid", "start", "end", "quantity"], column => row.TryAdd(column, ""));
        var report = (await importer.Files(actor, TypedRow.AsFile("entered by hand", row))).Files[0];
        if (report.Applied == 0)
            throw new Refusal(
                report.Refusals.FirstOrDefault()
                    ?? "That has been entered before. To enter it again after a cancel, give it a new reference."
            );
    }
}
