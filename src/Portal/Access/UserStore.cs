using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;

namespace Rep.Portal.Access;

/// <summary>
/// Identity's view of our users.
/// Each setter writes its own column at once, so wrong guesses that arrive together are all counted.
/// Users are added and changed by <see cref="Staff"/>.
/// </summary>
internal sealed class UserStore(Database database, IDataProtectionProvider keys)
    : IUserPasswordStore<User>,
        IUserLockoutStore<User>,
        IUserSecurityStampStore<User>,
        IUserTwoFactorStore<User>,
        IUserAuthenticatorKeyStore<User>,
        IUserTwoFactorRecoveryCodeStore<User>
{
    private readonly IDataProtector protector = keys.CreateProtector("authenticator");

    public Task<User?> FindByIdAsync(string userId, CancellationToken cancellationToken) =>
        FindByNameAsync(userId, cancellationToken);

    public async Task<User?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) =>
        await Staff.Find(database, normalizedUserName) is { Disabled: false } user ? user : null;

    public Task<string> GetUserIdAsync(User user, CancellationToken cancellationToken) => Task.FromResult(user.Id);

    public Task<string?> GetUserNameAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.Name);

    public Task<string?> GetNormalizedUserNameAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.Id);

    public Task SetNormalizedUserNameAsync(User user, string? normalizedName, CancellationToken cancellationToken) =>
        Task.CompletedTask;

    public Task<IdentityResult> UpdateAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult(IdentityResult.Success);

    public Task SetUserNameAsync(User user, string? userName, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<IdentityResult> CreateAsync(User user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<IdentityResult> DeleteAsync(User user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<string?> GetPasswordHashAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult(user.PasswordHash);

    public Task<bool> HasPasswordAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult(user.PasswordHash is not null);

    public Task SetPasswordHashAsync(User user, string? passwordHash, CancellationToken cancellationToken) =>
        database.SetPassword(user.Id, passwordHash);

    public Task<string?> GetSecurityStampAsync(User user, CancellationToken cancellationToken) =>
        database.StampOfUser(user.Id);

    public Task SetSecurityStampAsync(User user, string stamp, CancellationToken cancellationToken) =>
        database.RestampUser(stamp, user.Id);

    public Task<bool> GetLockoutEnabledAsync(User user, CancellationToken cancellationToken) => Task.FromResult(true);

    public Task SetLockoutEnabledAsync(User user, bool enabled, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public async Task<DateTimeOffset?> GetLockoutEndDateAsync(User user, CancellationToken cancellationToken) =>
        (await database.LockoutOfUser(user.Id))?.ToDateTimeOffset();

    public Task SetLockoutEndDateAsync(User user, DateTimeOffset? lockoutEnd, CancellationToken cancellationToken) =>
        database.SetLockout(user.Id, lockoutEnd is { } end ? Instant.FromDateTimeOffset(end) : null);

    public Task<int> GetAccessFailedCountAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Failures);

    public Task<int> IncrementAccessFailedCountAsync(User user, CancellationToken cancellationToken) =>
        database.Transact(transaction => transaction.CountFailedSignIn(user.Id));

    public Task ResetAccessFailedCountAsync(User user, CancellationToken cancellationToken) =>
        database.ClearFailedSignIns(user.Id);

    public Task<bool> GetTwoFactorEnabledAsync(User user, CancellationToken cancellationToken) =>
        Task.FromResult(user.TwoFactor);

    public Task SetTwoFactorEnabledAsync(User user, bool enabled, CancellationToken cancellationToken) =>
        database.SetTwoFactor(user.Id, enabled);

    public async Task<string?> GetAuthenticatorKeyAsync(User user, CancellationToken cancellationToken) =>
        await database.AuthenticatorOfUser(user.Id) is { } key ? protector.Unprotect(key) : null;

    public Task SetAuthenticatorKeyAsync(User user, string key, CancellationToken cancellationToken) =>
        database.SetAuthenticator(user.Id, protector.Protect(key));

    public Task ReplaceCodesAsync(User user, IEnumerable<string> recoveryCodes, CancellationToken cancellationToken) =>
        database.SetRecoveryCodes(user.Id, string.Concat(recoveryCodes.Select(code => MarkOf(user, code))));

    // One statement, so that a code which is sent twice at once works once.
    public async Task<bool> RedeemCodeAsync(User user, string code, CancellationToken cancellationToken) =>
        await database.UseRecoveryCode(MarkOf(user, code), user.Id, "%" + MarkOf(user, code) + "%") > 0;

    public async Task<int> CountCodesAsync(User user, CancellationToken cancellationToken) =>
        (await database.RecoveryCodesOfUser(user.Id) ?? "").Count(' '.Equals);

    private static string MarkOf(User user, string code) =>
        Operations.Integrators.ApiKeys.HashOf($"{user.Id} {Words.Letters(code)}") + " ";

    public void Dispose() { }
}
