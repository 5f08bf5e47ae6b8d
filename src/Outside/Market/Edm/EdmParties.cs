namespace Rep.Outside.Market.Edm;

/// <summary>Us: our mailbox id (a DUNS), the host name that our receipts give, and our key.</summary>
public sealed record EdmIdentity(string Id, string ServerId, OwnKey Key);

/// <summary>A trading partner's mailbox id and public key.</summary>
public sealed record EdmPartner(string Id, PartnerKey Key);

/// <summary>A user name and password for HTTP Basic authentication.</summary>
public sealed record EdmLogin(string User, string Password)
{
    public string Encoded() => Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"{User}:{Password}"));

    public override string ToString() => User;
}

/// <summary>A reason not to take a file, worded as a receipt's <c>request-status</c>.</summary>
internal sealed class EdmRefusal(int code, string reason) : Exception($"EEDM{code}: {reason}")
{
    public static EdmRefusal TooLarge(int maxBytes) =>
        new(999, $"The file is larger than the limit of {maxBytes} bytes");
}
