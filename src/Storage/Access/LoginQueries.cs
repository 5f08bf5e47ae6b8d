namespace Rep.Storage.Access;

internal static class LoginQueries
{
    public static Task<Login?> LoginOf(this Reader reader, Role role, string subject) =>
        reader.First<Login>($"SELECT * FROM logins WHERE role = {role} AND subject = {subject}");

    public static Task<int> AddLoginIfNew(
        this Writer writer,
        Role role,
        string subject,
        string passwordHash,
        string stamp
    ) =>
        writer.Execute(
            $"""
            INSERT INTO logins (role, subject, password, stamp) VALUES ({role}, {subject}, {passwordHash}, {stamp}) ON CONFLICT DO NOTHING
            """
        );

    public static Task<int> RestampLogin(this Writer writer, string stamp, Role role, string subject) =>
        writer.Execute($"UPDATE logins SET stamp = {stamp} WHERE role = {role} AND subject = {subject}");

    public static Task<int> AddLoginLink(this Writer writer, string hash, Role role, string subject, Instant expires) =>
        writer.Execute(
            $"INSERT INTO login_links (hash, role, subject, expires) VALUES ({hash}, {role}, {subject}, {expires})"
        );

    public static Task<List<string>> UseLoginLinks(this Writer writer, Role role, string hash, Instant now) =>
        writer.Query<string>(
            $"""
            DELETE FROM login_links WHERE role = {role} AND subject = (SELECT subject FROM login_links WHERE hash = {hash} AND role = {role} AND expires > {now})
            RETURNING subject
            """
        );

    /// <param name="name">An account, an agent's id or an e-mail address, in any case.</param>
    public static Task<List<SitePerson>> PeopleNamed(this Reader reader, Role role, string name, int limit)
    {
        var upper = name.ToUpperInvariant();
        Sql customers =
            $"SELECT account AS subject, name, email, language FROM customers WHERE account IN ({name}, {upper}) OR email_key = {upper}";
        Sql agents =
            $"SELECT agent AS subject, name, email FROM agents WHERE upper(agent) = {upper} OR upper(email) = {upper}";
        return reader.Query<SitePerson>($"{(role == Role.Customer ? customers : agents)} LIMIT {limit}");
    }

    public static Task<int> ForgetExpiredLinks(this Writer writer, Instant now) =>
        writer.Execute($"DELETE FROM login_links WHERE expires < {now}");
}
