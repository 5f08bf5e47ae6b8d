namespace Rep.Storage.Access;

public static class UserQueries
{
    public static Task<List<string>> ProtectionKeys(this Reader reader) =>
        reader.Query<string>($"SELECT xml FROM protection_keys");

    public static Task<int> AddProtectionKey(this Writer writer, string name, string xml) =>
        writer.Execute($"INSERT INTO protection_keys (name, xml) VALUES ({name}, {xml})");

    public static Task<User?> UserOf(this Reader reader, string id) =>
        reader.First<User>($"SELECT * FROM users WHERE id = {id}");

    public static Task<List<Group>> StaffGroups(this Reader reader) =>
        reader.Query<Group>($"SELECT * FROM staff_groups ORDER BY name");

    public static Task<List<Group>> GroupsOfUser(this Reader reader, string userId) =>
        reader.Query<Group>(
            $"""
            SELECT g.*
            FROM staff_groups g
            JOIN memberships m ON m.group_name = g.name
            WHERE m.user_id = {userId}
            ORDER BY g.name
            """
        );

    public static Task<string?> OtherUserSignedOnAs(this Reader reader, string? providerSubject, string id) =>
        reader.First<string>($"SELECT name FROM users WHERE provider_subject = {providerSubject} AND id <> {id}");

    public static Task<int> ClearMemberships(this Writer writer, string userId) =>
        writer.Execute($"DELETE FROM memberships WHERE user_id = {userId}");

    public static Task<int> ChangeUser(
        this Writer writer,
        bool isDisabled,
        string? providerSubject,
        string stamp,
        string id
    ) =>
        writer.Execute(
            $"""
            UPDATE users
            SET disabled = {isDisabled}, provider_subject = {providerSubject}, stamp = {stamp}
            WHERE id = {id}
            """
        );

    public static Task<int> ResetUser(this Writer writer, string passwordHash, string stamp, string id) =>
        writer.Execute(
            $"""
            UPDATE users
            SET password_hash = {passwordHash}, stamp = {stamp}, failures = 0, locked_until = NULL,
                authenticator = NULL, two_factor = FALSE, recovery_codes = NULL
            WHERE id = {id}
            """
        );

    public static Task<int> RestampUser(this Writer writer, string stamp, string id) =>
        writer.Execute($"UPDATE users SET stamp = {stamp} WHERE id = {id}");

    public static Task<int> CountTry(this Writer writer, string name, Instant until, Instant now) =>
        writer.First<int>(
            $"""
            INSERT INTO tries (name, count, until) VALUES ({name}, 1, {until})
            ON CONFLICT (name) DO UPDATE SET
                count = CASE WHEN tries.until <= {now} THEN 1 ELSE tries.count + 1 END,
                until = CASE WHEN tries.until <= {now} THEN excluded.until ELSE tries.until END
            RETURNING count
            """
        );

    public static Task<int> ForgetTries(this Writer writer, string name) =>
        writer.Execute($"DELETE FROM tries WHERE name = {name}");

    public static Task<int> ForgetOldTries(this Writer writer, Instant now) =>
        writer.Execute($"DELETE FROM tries WHERE until < {now}");

    public static Task<User?> UserSignedOnAs(this Reader reader, string subject) =>
        reader.First<User>($"SELECT * FROM users WHERE provider_subject = {subject} AND NOT disabled");

    public static Task<string?> StampOfUser(this Reader reader, string id) =>
        reader.First<string>($"SELECT stamp FROM users WHERE id = {id}");

    public static Task<Instant?> LockoutOfUser(this Reader reader, string id) =>
        reader.First<Instant?>($"SELECT locked_until FROM users WHERE id = {id}");

    public static Task<int> CountFailedSignIn(this Writer writer, string id) =>
        writer.First<int>($"UPDATE users SET failures = failures + 1 WHERE id = {id} RETURNING failures");

    public static Task<string?> AuthenticatorOfUser(this Reader reader, string id) =>
        reader.First<string>($"SELECT authenticator FROM users WHERE id = {id}");

    public static Task<int> UseRecoveryCode(this Writer writer, string mark, string id, string pattern) =>
        writer.Execute(
            $"""
            UPDATE users SET recovery_codes = replace(recovery_codes, {mark}, '')
            WHERE id = {id} AND recovery_codes LIKE {pattern}
            """
        );

    public static Task<string?> RecoveryCodesOfUser(this Reader reader, string id) =>
        reader.First<string>($"SELECT recovery_codes FROM users WHERE id = {id}");

    public static Task<List<string>> ActiveUserNames(this Reader reader) =>
        reader.Query<string>($"SELECT name FROM users WHERE NOT disabled ORDER BY id");

    public static Task<bool> HasUsers(this Reader reader) => reader.First<bool>($"SELECT EXISTS (SELECT 1 FROM users)");

    public static Task<int> SetPassword(this Writer writer, string id, string? hash) =>
        writer.Execute($"UPDATE users SET password_hash = {hash} WHERE id = {id}");

    public static Task<int> SetLockout(this Writer writer, string id, Instant? until) =>
        writer.Execute($"UPDATE users SET locked_until = {until} WHERE id = {id}");

    public static Task<int> SetTwoFactor(this Writer writer, string id, bool isOn) =>
        writer.Execute($"UPDATE users SET two_factor = {isOn} WHERE id = {id}");

    public static Task<int> SetAuthenticator(this Writer writer, string id, string key) =>
        writer.Execute($"UPDATE users SET authenticator = {key} WHERE id = {id}");

    public static Task<int> SetRecoveryCodes(this Writer writer, string id, string? marks) =>
        writer.Execute($"UPDATE users SET recovery_codes = {marks} WHERE id = {id}");

    public static Task<int> ClearFailedSignIns(this Writer writer, string id) =>
        writer.Execute($"UPDATE users SET failures = 0 WHERE id = {id}");
}
