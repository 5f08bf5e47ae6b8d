using Rep.Formats.Tables;
using Rep.Operations.Exports;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Storage.Collections;

namespace Rep.Operations.Collections;

/// <summary>Tells the collection agency what has been written off, and what has been paid since.</summary>
internal sealed class AgencyFile(Database database, DataFolder dataFolder) : Job
{
    public override Permission Permission => Permission.ManageCollections;

    public override bool Sends => true;

    // A second run on one day writes the day's file again, whole.
    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var name = $"{today.Iso()}.csv";
        if (!await database.HasUnfiledReferrals())
            return null;
        var lines = await database.ReferralsForFile(name);
        using var csv = new MemoryStream();
        Export.WriteRecords(lines, TableFormat.Csv, csv);
        await WholeFile.Write(Path.Combine(dataFolder.Path, "collection-agency", name), csv.ToArray(), cancel);
        await database.MarkReferralsFiled(name, lines.Select(line => line.Id));
        return $"{lines.Count} in the agency's file";
    }
}
