using Rep.Operations.Payments;
using Rep.Operations.Usage;
using Rep.Operations.Work;
using Rep.Storage;
using Rep.Storage.Usage;

namespace Rep.Cli;

internal sealed class BackupVerb : Verb
{
    public override Command Build()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The backup to write. It holds every customer's details.",
        };
        return OnBook(
            new Command("backup", "Write the whole book to one file, while it runs.") { file },
            async (call, book, _) =>
            {
                Console.WriteLine(
                    $"Wrote {await book.Get<Backup>().Write(Actor.Operator, call.GetValue(file)!):N0} rows to {call.GetValue(file)}."
                );
                if (await BankKey.IsInFile(book.Database))
                    await Console.Error.WriteLineAsync(
                        $"It leaves out the key to bank numbers. Keep a copy of {Path.Combine(book.Folder, BankKey.FileName)} apart from it."
                    );
                if (await book.Database.HasArchive())
                    await Console.Error.WriteLineAsync(
                        $"It leaves out the archived intervals and bill lines. Keep a copy of {ArchiveFolder.In(book.Folder)}."
                    );
                return Shell.Done;
            }
        );
    }
}

internal sealed class ArchiveVerb : Verb
{
    public override Command Build()
    {
        var before = DateOption("--before", "A day in the first month that stays in the database.");
        before.Required = true;
        var command = new Command(
            "archive",
            "Move old months' intervals and bill lines to Parquet files, from which they are still read."
        )
        {
            before,
        };
        return OnBook(command, async (call, book, cancel) =>
        {
            var moved = await book.Get<Archiving>().MoveBefore(Actor.Operator, call.GetValue(before)!.Value, cancel);
            Console.WriteLine(
                $"Moved {moved.MeterDays:N0} meter-days and {moved.BillLines:N0} bill lines to {ArchiveFolder.In(book.Folder)}. "
                    + "A backup leaves them out, so keep a copy of that folder."
            );
            return Shell.Done;
        });
    }
}

internal sealed class RestoreVerb : Verb
{
    public override Command Build()
    {
        var file = new Argument<string>("FILE") { Description = "A backup of either database." };
        var command = new Command("restore", "Make a book from a backup, in an empty folder or database.") { file };
        command.SetAction(
            async (call, _) =>
            {
                var path = call.GetValue(file)!;
                await using (var database = Database.At(FolderOf(call), ConnectionOf(call)))
                    Console.WriteLine(
                        $"Restored {await Backups.Restore(database, File.Exists(path) ? path : throw new Refusal($"{path}: there is no such file.")):N0} rows to {database.Name}."
                    );
                await using var host = await Open(call);
                if (await host.Book.Database.IsRestored())
                    await Console.Error.WriteLineAsync(
                        "It sends nothing and runs no job. Import the NACHA files that it wrote since the backup, then every market and bank file received since, and then run 'rep resume'."
                    );
                if (
                    await BankKey.IsInFile(host.Book.Database)
                    && !File.Exists(Path.Combine(host.Book.Folder, BankKey.FileName))
                )
                    await Console.Error.WriteLineAsync(
                        $"A backup has no key to bank numbers. Copy {BankKey.FileName} into {host.Book.Folder}."
                    );
                return Shell.Done;
            }
        );
        return command;
    }
}

internal sealed class ResumeVerb : Verb
{
    public override Command Build() =>
        OnBook(
            new Command(
                "resume",
                "Confirm that a restored book has every file sent to the bank or received since its backup, and let it send and collect again."
            ),
            async (_, book, _) =>
            {
                await book.Get<Backup>().Resume(Actor.Operator);
                Console.WriteLine("The book runs its jobs and sends.");
                return Shell.Done;
            }
        );
}
