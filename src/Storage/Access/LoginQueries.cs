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

    public static Task<List<SitePerson>> PeopleNamed(
        this Reader reader,
        Role role,
        Role customer,
        IEnumerable<string> accounts,
        string emailKey,
        int limit
    ) =>
        reader.Query<SitePerson>(
            role == customer
                ? (Sql)
                    $"SELECT account AS subject, name, email, language FROM customers WHERE account {Sql.In(accounts)} OR email_key = {emailKey} LIMIT {limit}"
                : (Sql)
                    $"SELECT agent AS subject, name, email FROM agents WHERE upper(agent) = {emailKey} OR upper(email) = {emailKey} LIMIT {limit}"
        );

    public static Task<int> ForgetExpiredLinks(this Writer writer, Instant now) =>
        writer.Execute($"DELETE FROM login_links WHERE expires < {now}");
}
