using Rep.Formats.Tables;
using Rep.Operations.Imports;
using Rep.Operations.Work;
using Rep.Outside;
using Rep.Outside.Market;

namespace Rep.Operations.Payments;

/// <summary>
/// Collects the bank's files by SFTP, and imports them.
/// The book keeps only their hashes, so each stays in <c>bank/received</c>.
/// </summary>
internal sealed class BankDownload(CatalogueStore catalogues, DataFolder dataFolder, Alerts alerts, Import importer)
    : Job
{
    private static readonly Actor Bank = new(
        "the bank's SFTP server",
        new HashSet<Permission> { Permission.Import, Permission.TakePayments }
    );

    public override Duration? Every => Duration.FromMinutes(10);

    /// <summary>It clears the files away, which in shadow are the other system's to collect.</summary>
    public override bool Sends => true;

    public override Permission Permission => Permission.TakePayments;

    public override async Task<string?> Run(LocalDate today, CancellationToken cancel)
    {
        var catalogue = await catalogues.Current();
        if (!catalogue.IsLive || catalogue.Settings<BankSettings>().BankSftp is not { Inbound: not null } link)
            return null;

        using var bank = new SftpTransport(link.Server());
        var collected = await bank.Collect((name, content) => Take(today, name, content, cancel), cancel);
        if (collected.Failed is [var (file, fault), ..])
            throw new Refusal($"{file} is left at the bank: {fault.Message}");
        return collected.Taken.Count == 0 ? null : $"{collected.Taken.Count} collected";
    }

    private async Task Take(LocalDate today, string name, Stream content, CancellationToken cancel)
    {
        using var bytes = new MemoryStream();
        await content.CopyToAsync(bytes, cancel);
        var digest = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(bytes.ToArray()), 0, 4);
        var path = Path.Combine(dataFolder.Path, "bank", "received", today.Iso(), $"{digest}-{name}");
        await WholeFile.Write(path, bytes.ToArray(), cancel);

        var report = await importer.Files(Bank, InputFile.Of(name, bytes.ToArray()));
        if (report.Files.SelectMany(file => file.Refusals).FirstOrDefault() is { } refusal)
            await alerts.Raise(
                $"bank-download/{name}",
                $"Some or all of the bank's file was refused. It is at {path}. {refusal}"
            );
    }
}
