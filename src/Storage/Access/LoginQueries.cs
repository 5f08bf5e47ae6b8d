namespace Rep.Storage.Access;

public static class LoginQueries
{
    public static Task<Login?> LoginOf(this Reader reader, Role role, string subject) =>
        reader.First<Login>($"SELECT * FROM logins WHERE role = {role} AND subject = {subject}");

    public static Task<int> AddLoginIfNew(this Writer writer, Login login) =>
        writer.Execute(
            $"""
            INSERT INTO logins (role, subject, password, stamp)
            VALUES ({login.Role}, {login.Subject}, {login.Password}, {login.Stamp})
            ON CONFLICT DO NOTHING
            """
        );

    public static Task<int> ReplaceLogin(this Writer writer, Login login, string oldStamp) =>
        writer.Execute(
            $"""
            UPDATE logins SET password = {login.Password}, stamp = {login.Stamp}
            WHERE role = {login.Role} AND subject = {login.Subject} AND stamp = {oldStamp}
            """
        );

    /// <param name="name">An account, an agent's id or an e-mail address, in any case.</param>
    public static Task<List<SitePerson>> PeopleNamed(this Reader reader, Role role, string name, int limit)
    {
        var upper = name.ToUpperInvariant();
        Sql customers = $"""
            SELECT account AS subject, name, email, language
            FROM customers
            WHERE account IN ({name}, {upper}) OR email_key = {upper}
            """;
        Sql agents =
            $"SELECT agent AS subject, name, email FROM agents WHERE upper(agent) = {upper} OR upper(email) = {upper}";
        return reader.Query<SitePerson>($"{(role == Role.Customer ? customers : agents)} ORDER BY 1 LIMIT {limit}");
    }
}
