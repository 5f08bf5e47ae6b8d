using Rep.Domain.Catalogue;
using Rep.Domain.Payments;
using Rep.Operations.Work;
using Rep.Outside.Market;
using Rep.Storage.Payments;

namespace Rep.Operations.Payments;

/// <summary>The login comes from REP_BANK_SFTP_KEY_FILE or REP_BANK_SFTP_PASSWORD.</summary>
/// <param name="HostKey">The pinned fingerprint.</param>
/// <param name="Folder">Where the bank takes NACHA files from.</param>
public sealed record BankSftp(string Host, string User, string HostKey, string Folder)
{
    public int Port { get; init; } = 22;

    /// <summary>Where the bank leaves lockbox files, returns and statements.</summary>
    public string? Inbound { get; init; }

    public SftpServer Server() =>
        new(Host, User, HostKey, Inbound ?? Folder, Folder)
        {
            Port = Port,
            PrivateKey = Environment.GetEnvironmentVariable("REP_BANK_SFTP_KEY_FILE") is { Length: > 0 } path
                ? File.ReadAllText(path)
                : null,
            Password = Environment.GetEnvironmentVariable("REP_BANK_SFTP_PASSWORD") is { Length: > 0 } password
                ? password
                : null,
        };
}

/// <summary>
/// Gets NACHA files to the bank. Their debits stay pending until one is uploaded, or a person says that it was.
/// </summary>
public sealed class BankUpload(
    Database database,
    Outbox outbox,
    CatalogueStore catalogues,
    BookClock clock,
    Auditor auditor,
    BankVaults bankVaults
) : Job
{
    public override Duration? Every => Duration.FromMinutes(10);

    public override bool Sends => true;

    public override Permission Permission => Permission.Approve;

    public static Task<List<BankFile>> Unsent(Reader reader) => reader.UnsentBankFiles();

    /// <summary>A person has uploaded a file on a day.</summary>
    public async Task Confirm(Actor actor, string name, LocalDate sent)
    {
        actor.Need(Permission.Approve);
        var catalogue = await catalogues.Current();
        var file = await database.BankFileNamed(name) ?? throw new Refusal($"There is no bank file {name}.");
        if (sent < file.Date || sent > catalogue.DateAt(clock.Now))
            throw new Refusal(
                $"{name} was written on {file.Date.Iso()}, so its day of upload is from then until today."
            );
        if (file.Sent is { } earlier && earlier != sent)
            throw new Refusal($"{name} already went to the bank on {earlier.Iso()}, by {file.SentBy}.");

        await auditor.Change(
            actor,
            Permission.Approve,
            "ConfirmBankFile",
            $"bank-file/{name}",
            sent.Iso(),
            transaction => MarkSent(transaction, catalogue, file, sent, actor.Name)
        );
    }

    /// <summary>A file that goes late settles on the next banking day, whatever date it carries.</summary>
    public async Task MarkSent(Transaction transaction, Catalog catalogue, BankFile file, LocalDate sent, string by)
    {
        if (await transaction.MarkBankFileSent(sent, by, file.Name) == 0)
            return;

        var settles = LocalDate.Max(file.Effective, BankFiles.Effective(catalogue, sent));
        var debits = await transaction.DebitsInBankFile(file.Name, TransferPurpose.Debit);
        await transaction.Write(
            debits.Select(debit =>
                outbox.Message(Envelope.For(debit.Payment, new DebitSent(debit.Trace, settles)), "bank")
            )
        );
    }

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!catalogue.IsLive || catalogue.Settings<BankSettings>().BankSftp is not { } link)
            return null;

        // A bank takes a file away at once, so one whose upload may have been completed is never sent again: it could
        // debit twice.
        var files = (await Unsent(database)).FindAll(file => file.Offered is null);
        foreach (var file in files)
        {
            using var bank = new SftpTransport(link.Server())
            {
                BeforeCompleting = () => database.MarkBankFileOffered(clock.Now, file.Name),
            };
            await bank.Send(file.Name, (await bankVaults.Open()).Unseal(file.Body), cancel);
            await database.Transact(transaction => MarkSent(transaction, catalogue, file, today, "SFTP"));
        }

        return files.Count == 0 ? null : $"{files.Count} uploaded";
    }
}

internal sealed class BankFileWatch(Database database) : Watch
{
    public override async IAsyncEnumerable<(string, string)> Check(Catalog catalogue, LocalDate today)
    {
        var unsent = await BankUpload.Unsent(database);
        if (unsent is [var oldest, ..])
        {
            yield return (
                "bank-files",
                $"Bank files that are not known to have reached the bank: {unsent.Count}, from {oldest.Name}. "
                    + $"Their debits of {unsent.Sum(file => file.Debits)} stay pending, and their credits of {unsent.Sum(file => file.Credits)} are unpaid."
            );
        }

        foreach (var file in unsent.Where(file => file.Offered is not null))
            yield return (
                $"bank-file/{file.Name}",
                $"The upload of {file.Name} was cut off as it ended. Ask the bank whether it has the file before you send it by hand."
            );
    }
}
