using Microsoft.AspNetCore.Identity;
using Rep.Storage.Access;

namespace Rep.Operations.Access;

/// <summary>
/// Identity's view of customers' and agents' sign-ins. Of two changes made at once, only the first is saved.
/// </summary>
public sealed class SiteUserStore(Database database) : IUserPasswordStore<SiteUser>, IUserSecurityStampStore<SiteUser>
{
    public async Task<SiteUser> Find(Role role, string subject) =>
        new(role, subject, await database.LoginOf(role, subject));

    public async Task<SiteUser?> FindByIdAsync(string userId, CancellationToken cancellationToken) =>
        userId.Split('/', 2) is [var word, var subject] && Words.Meaning<Role>(word) is { } role
            ? await Find(role, subject)
            : null;

    public async Task<IdentityResult> UpdateAsync(SiteUser user, CancellationToken cancellationToken)
    {
        var login = new Login(user.Role, user.Subject, user.PasswordHash!, user.Stamp);
        var saved = user.Stored is { } before
            ? await database.ReplaceLogin(login, before.Stamp)
            : await database.AddLoginIfNew(login);
        return saved > 0
            ? IdentityResult.Success
            : IdentityResult.Failed(new IdentityErrorDescriber().ConcurrencyFailure());
    }

    public Task<string> GetUserIdAsync(SiteUser user, CancellationToken cancellationToken) => Task.FromResult(user.Id);

    public Task<string?> GetUserNameAsync(SiteUser user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.Subject);

    public Task<string?> GetPasswordHashAsync(SiteUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.PasswordHash);

    public Task<bool> HasPasswordAsync(SiteUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.PasswordHash is not null);

    public Task SetPasswordHashAsync(SiteUser user, string? passwordHash, CancellationToken cancellationToken) =>
        Task.FromResult(user.PasswordHash = passwordHash);

    public Task<string?> GetSecurityStampAsync(SiteUser user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.Stamp);

    public Task SetSecurityStampAsync(SiteUser user, string stamp, CancellationToken cancellationToken) =>
        Task.FromResult(user.Stamp = stamp);

    public Task SetNormalizedUserNameAsync(
        SiteUser user,
        string? normalizedName,
        CancellationToken cancellationToken
    ) => Task.CompletedTask;

    // Who exists, and under what name, is decided by the book's customers and agents.
    public Task<SiteUser?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<string?> GetNormalizedUserNameAsync(SiteUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task SetUserNameAsync(SiteUser user, string? userName, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<IdentityResult> CreateAsync(SiteUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<IdentityResult> DeleteAsync(SiteUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public void Dispose() { }
}
