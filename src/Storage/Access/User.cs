namespace Rep.Storage.Access;

/// <summary>A member of staff.</summary>
/// <param name="Id">The name in capitals, so that it is found in any case.</param>
/// <param name="Stamp">Changed to end every open session.</param>
/// <param name="ProviderSubject">Who they are at the OpenID Connect provider.</param>
[Table("users", Write.InsertIfNew)]
public sealed record User(
    string Id,
    string Name,
    string? PasswordHash,
    string Stamp,
    bool Disabled = false,
    int Failures = 0,
    Instant? LockedUntil = null,
    string? Authenticator = null,
    bool TwoFactor = false,
    string? ProviderSubject = null
) : Row
{
    public static string IdOf(string name) => name.Trim().ToUpperInvariant();
}
