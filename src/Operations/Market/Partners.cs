using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;
using Rep.Formats.Market;
using Rep.Formats.X12;
using Rep.Outside.Market;
using Rep.Outside.Market.Edm;

namespace Rep.Operations.Market;

/// <summary>
/// Who a partner is and how it is reached.
/// Passwords and private keys are never in the book: they come from the environment.
/// </summary>
public sealed class Partners(DataFolder dataFolder)
{
    // Worked out once for a group, and not for each of its transactions.
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<Formats.X12.Group, string> Senders =
    [];

    public static TradingPartner Of(string duns, Catalog catalogue) =>
        catalogue.Find<TradingPartner>(duns) ?? new TradingPartner(duns);

    public static string NameOf(string duns, Catalog catalogue) =>
        Of(duns, catalogue).Name ?? (duns == Ercot.Duns ? "ERCOT" : Tdsp.Find(duns)?.Name ?? duns);

    /// <summary>
    /// The DUNS of whoever sent a group. Its ids are mailbox names, which may be cut short or carry a suffix.
    /// </summary>
    public static string SenderOf(Formats.X12.Group group, Catalog catalogue) => Senders.GetValue(group, _ =>
        {
            var sender = Words.Letters(group.Sender);
            var partners = catalogue.All<TradingPartner>();
            var known = partners.Select(p => p.Duns).Concat(Tdsp.All.Select(t => t.Duns)).Append(Ercot.Duns);
            return partners.FirstOrDefault(p => (p.GroupId ?? p.Duns) == group.Sender)?.Duns
                ?? partners.FirstOrDefault(p => p.InterchangeId == group.Interchange.Sender)?.Duns
                ?? known.FirstOrDefault(duns => sender.StartsWith(duns[..9], StringComparison.Ordinal))
                ?? (string.Concat(sender.Where(char.IsAscii).Take(15)) is { Length: > 0 } plain ? plain : "UNKNOWN");
        });

    public static Mailbox MailboxOf(TradingPartner partner)
    {
        var usual = Mailbox.Of(partner.Duns);
        return new(
            partner.Qualifier ?? (partner.InterchangeId is { } id ? Mailbox.Of(id) : usual).Qualifier,
            partner.InterchangeId ?? usual.InterchangeId,
            partner.GroupId ?? usual.GroupId
        );
    }

    /// <exception cref="TransportFailure">A secret is missing or a key cannot be read.</exception>
    public IMarketTransport Transport(TradingPartner partner, Catalog catalogue)
    {
        if (partner.IsRemote)
            Shadow.ThrowIfShadow(catalogue, $"reach {partner.Duns}");
        try
        {
            return partner switch
            {
                { Sftp: { } sftp } => new SftpTransport(
                    new SftpServer(sftp.Host, sftp.User, sftp.HostKey, sftp.Inbound, sftp.Outbound)
                    {
                        Port = sftp.Port,
                        PrivateKey = Secret($"REP_SFTP_KEY_FILE_{partner.Duns}") is { } path
                            ? File.ReadAllText(path)
                            : null,
                        Password = Secret($"REP_SFTP_PASSWORD_{partner.Duns}"),
                    }
                ),
                { Ftps: { } ftps } => new FtpsTransport(FtpsServerOf(partner.Duns, ftps)),
                { Edm: { } edm } => new EdmTransport(
                    Us(catalogue),
                    EdmPartnerOf(partner),
                    new Uri(edm.Url),
                    new EdmLogin(edm.User, Needed($"REP_EDM_PASSWORD_{partner.Duns}"))
                ),
                _ => new FolderTransport(
                    Path.Combine(dataFolder.Path, partner.Folder?.Inbound ?? Path.Combine("inbound", partner.Duns)),
                    Path.Combine(dataFolder.Path, partner.Folder?.Outbound ?? Path.Combine("outbound", partner.Duns))
                ),
            };
        }
        catch (Exception fault)
            when (fault
                    is ArgumentException
                        or IOException
                        or UnauthorizedAccessException
                        or UriFormatException
                        or CryptographicException
            )
        {
            throw new TransportFailure(fault.Message, fault);
        }
    }

    /// <summary>Our NAESB mailbox, open to each partner that has a password here. Null if none has.</summary>
    public static EdmMailbox? EdmMailbox(Catalog catalogue)
    {
        var callers = (
            from partner in catalogue.All<TradingPartner>()
            where partner.Edm is not null
            let password = Secret($"REP_EDM_INBOUND_PASSWORD_{partner.Duns}")
            where password is not null
            select (EdmPartnerOf(partner), new EdmLogin(partner.Edm!.InboundUser ?? partner.Duns, password))
        ).ToList();
        return callers.Count == 0 || catalogue.IsShadow ? null : new EdmMailbox(Us(catalogue), callers);
    }

    private static FtpsServer FtpsServerOf(string duns, FtpsLink link) =>
        new(link.Host, link.Port, link.User, Needed($"REP_FTPS_PASSWORD_{duns}"), link.Inbound, link.Outbound)
        {
            Fingerprint = link.Fingerprint,
            ClientCertificate = Secret($"REP_FTPS_CERTIFICATE_FILE_{duns}") is { } path
                ? X509Certificate2.CreateFromPemFile(path)
                : null,
        };

    private static EdmPartner EdmPartnerOf(TradingPartner partner) =>
        new(partner.InterchangeId ?? partner.Duns, new PartnerKey(partner.Edm!.PublicKey));

    private static EdmIdentity Us(Catalog catalogue) =>
        new(
            catalogue.Company.Duns,
            Environment.MachineName,
            new OwnKey(File.ReadAllText(Needed("REP_EDM_KEY_FILE")), Secret("REP_EDM_KEY_PASSPHRASE") ?? "")
        );

    private static string? Secret(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static string Needed(string name) =>
        Secret(name) ?? throw new TransportFailure($"The environment variable {name} is not set.");
}
