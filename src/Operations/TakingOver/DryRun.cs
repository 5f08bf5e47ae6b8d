namespace Rep.Operations.TakingOver;

public sealed class DryRun(Database database, DataFolder dataFolder, ICluster cluster)
{
    /// <summary>
    /// Does some work on a copy of the book, which sends nothing and is thrown away. So every check is the real one.
    /// </summary>
    public async Task<T> Of<T>(Actor actor, Func<Book, Task<T>> work)
    {
        actor.Need(Permission.Import);
        var folder = Directory.CreateTempSubdirectory("rep-dry-run-");
        try
        {
            var backup = Path.Combine(folder.FullName, "backup");
            await using (var file = File.Create(backup))
                await Backups.Write(database, file);
            await using (var copy = Database.At(folder.FullName, null))
            {
                await Backups.Restore(copy, backup);
                await copy.MarkRestored();
            }

            File.Delete(backup);
            var archive = ArchiveFolder.In(dataFolder.Path);
            if (Directory.Exists(archive))
                Directory.CreateSymbolicLink(ArchiveFolder.In(folder.FullName), archive);
            var key = Path.Combine(dataFolder.Path, Payments.BankKey.FileName);
            if (File.Exists(key))
                File.Copy(key, Path.Combine(folder.FullName, Payments.BankKey.FileName));
            return await cluster.Beside(folder.FullName, work);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
