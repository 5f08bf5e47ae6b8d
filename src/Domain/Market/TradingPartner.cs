using Rep.Domain.Catalogue;

namespace Rep.Domain.Market;

/// <summary>
/// How to reach ERCOT or a utility.
/// One that is not set up has a folder in the data folder, and its DUNS as its mailbox.
/// </summary>
public sealed record TradingPartner(string Duns) : Entry
{
    public string? Name { get; init; }

    /// <summary>With none, that of the accounts which name its DUNS.</summary>
    public RetailMarket? Market { get; init; }

    /// <summary>ISA07.</summary>
    public string? Qualifier { get; init; }

    /// <summary>ISA08.</summary>
    public string? InterchangeId { get; init; }

    /// <summary>GS03.</summary>
    public string? GroupId { get; init; }

    /// <summary>Marks our files as test data.</summary>
    public bool Test { get; init; }

    /// <summary>The utility's 24-hour number, for bills.</summary>
    public string? OutagePhone { get; init; }

    public string? GasEmergencyPhone { get; init; }

    public string? PriorityCode { get; init; }

    /// <summary>A municipal or co-op utility that puts our charges on its own bill.</summary>
    public bool BillsForUs { get; init; }

    /// <summary>
    /// The segment by which its usage is known as a bulk adjustment, such as <c>REF*ZZ*BULK</c>.
    /// An empty element matches anything.
    /// </summary>
    public string? BulkMarker { get; init; }

    public FolderLink? Folder { get; init; }

    public SftpLink? Sftp { get; init; }

    public FtpsLink? Ftps { get; init; }
    public EdmLink? Edm { get; init; }

    public override string Key => Duns;

    /// <summary>Whether reaching it leaves this machine.</summary>
    public bool IsRemote => Sftp is not null || Ftps is not null || Edm is not null;
}

public sealed record FolderLink(string Inbound, string Outbound);

/// <param name="HostKey">The pinned fingerprint.</param>
public sealed record SftpLink(string Host, string User, string HostKey, string Inbound, string Outbound)
{
    public int Port { get; init; } = 22;
}

public sealed record FtpsLink(string Host, string User, string Inbound)
{
    /// <summary>990 is TLS from the start. On any other port it is asked for before the login.</summary>
    public int Port { get; init; } = 21;

    /// <summary>With none, files are only collected.</summary>
    public string? Outbound { get; init; }

    /// <summary>
    /// The SHA-256 fingerprint of the server's certificate, for one that no public authority has signed.
    /// </summary>
    public string? Fingerprint { get; init; }
}

/// <param name="User">Our login at the partner.</param>
/// <param name="PublicKey">The partner's PGP key, armoured.</param>
public sealed record EdmLink(string Url, string User, string PublicKey)
{
    /// <summary>The partner's login here. By default its DUNS.</summary>
    public string? InboundUser { get; init; }
}
