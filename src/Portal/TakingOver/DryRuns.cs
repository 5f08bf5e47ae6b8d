using System.Collections.Concurrent;
using System.IO.Compression;
using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.TakingOver;

namespace Rep.Portal.TakingOver;

/// <summary>
/// The rows that each user's last dry run refused, as a zip.
/// They may hold bank numbers, so they stay in this server's memory.
/// </summary>
internal sealed class DryRuns(DryRun dryRun)
{
    private readonly ConcurrentDictionary<string, byte[]> refused = new();

    public byte[]? RefusedOf(Actor actor) => refused.GetValueOrDefault(actor.Name);

    public async Task<string> Run(Actor actor, List<InputFile> files, Errand errand)
    {
        refused.TryRemove(actor.Name, out _);
        var folder = Directory.CreateTempSubdirectory("rep-refused-");
        try
        {
            ImportReport report;
            using (var rows = new RefusedRows(folder.FullName))
                report = await dryRun.Of(actor, copy =>
                    copy.Get<Import>().Run(actor, gathering => files.ForEach(gathering.Add), refused: rows)
                );
            if (folder.EnumerateFiles().Any())
            {
                using var zip = new MemoryStream();
                await ZipFile.CreateFromDirectoryAsync(folder.FullName, zip);
                refused[actor.Name] = zip.ToArray();
            }

            return ImportWords.Tell(report, errand, isDryRun: true);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
