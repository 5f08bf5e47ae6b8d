using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Operations.Catalogue;

namespace Rep.Operations.Market;

internal sealed class PartnersSection() : ListSection<TradingPartner>("partners")
{
    protected override IEnumerable<string> Faults(TradingPartner entry, Catalog catalogue)
    {
        foreach (var fault in CompanySection.DunsFaults(entry.Duns))
            yield return fault;
        if (new object?[] { entry.Folder, entry.Sftp, entry.Ftps, entry.Edm }.Count(link => link is not null) > 1)
            yield return "a partner has one of folder, sftp, ftps and edm.";
        if (entry.InterchangeId?.Length > 15 || entry.GroupId?.Length > 15 || entry.Qualifier is { Length: not 2 })
            yield return "a mailbox id has at most 15 characters, and its qualifier 2.";
        if (entry.Sftp is { } sftp && !sftp.HostKey.Contains("SHA256:", StringComparison.Ordinal))
            yield return "hostKey is the server's fingerprint, starting with SHA256:, as ssh-keygen -l prints it.";
        if (
            entry.Ftps?.Fingerprint?.Replace(":", "") is { } digits
            && !(digits.Length == 64 && digits.All(char.IsAsciiHexDigit))
        )
            yield return "fingerprint is the 64 hexadecimal digits of the certificate's SHA-256.";
        if (
            entry.Edm is { } edm
            && !(
                Uri.TryCreate(edm.Url, UriKind.Absolute, out var url)
                && (url.Scheme == "https" || (url.Scheme == "http" && url.IsLoopback))
            )
        )
            yield return $"'{edm.Url}' is not an https address.";
    }
}
